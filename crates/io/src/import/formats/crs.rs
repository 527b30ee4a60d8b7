//! Coordinate reference systems that a file declares. Nothing is converted: a system is either
//! WGS84 to within metres, or refused by name.

use super::raw_json::{children, is_container, members, text};
use crate::import::notation::wkb_srid;
use crate::import::{ImportErrorKind, MAX_DEPTH};

/// The EPSG codes of geographic systems in degrees from Greenwich whose datum is a realisation of
/// the International Terrestrial Reference System.
const CODES: &[u32] = &[
    4326, 4327, 4329, 4979, 9053, 9054, 9055, 9056, 9057, 9518, 9707, 9755, // WGS84
    7912, 8997, 8998, 8999, 9000, 9989, 9990, // ITRF
    4140, 4152, 4269, 4617, 4759, 5498, 6318, 6319, 6349, 6783, 8252, // NAD83
    4258, 4937, 9067, 9069, // ETRS89
    4081, 4151, 4171, 4173, 4180, 4619, 4659, 4661, 4669, 4761, 4765, 5252, 5324, 6706, 8086, 9702,
    9777, // National frames of Europe
    4167, 4283, 4939, 4959, 7843, 7844, // Australia and New Zealand
    3824, 4490, 4612, 4737, 4742, 4755, 6668, // Asia
    4170, 4674, 4686, 4989, 5340, 6365, // Latin America
    4148, // South Africa
];
/// Names of the same systems, in lower case and with letters and digits alone.
const NAMES: &str = "wgs84 wgs1984 worldgeodeticsystem1984 crs84 crs84h crs83 nad83 nad1983 \
    northamerican1983 nad832011 nad83harn nad83csrs etrs89 etrs1989 gda94 gda1994 gda2020 \
    nzgd2000 jgd2000 jgd2011 sirgas2000 cgcs2000 itrf2008 itrf2014 itrf2020";
/// Bodies whose longitudes and latitudes have no other datum to be mistaken for.
const BODIES: &str = "moon mercury venus mars ceres vesta io europa ganymede callisto titan \
    enceladus triton pluto charon";
/// A definition in WKT runs to pages, and starts with its name.
const MAX_NAME_CHARS: usize = 120;

/// Refuses GeoJSON that declares, at any level, a system that is not WGS84 to within metres.
/// `json` is one JSON value.
pub fn check_crs(json: &str) -> Result<(), ImportErrorKind> {
    check_level(json.trim_start_matches('\u{feff}').trim(), 0)
}

fn check_level(value: &str, depth: usize) -> Result<(), ImportErrorKind> {
    if depth > MAX_DEPTH || !is_container(value) || !value.contains("\"crs\"") {
        return Ok(());
    }
    let mut declared = None;
    // In other objects, such as a foreign member of metadata, a `crs` is only a remark.
    let mut holds_geometry = depth == 0;
    children(value, &mut |key, member| {
        holds_geometry |= matches!(key, "features" | "geometry" | "geometries" | "coordinates");
        match key {
            "crs" => declared = Some(member),
            "properties" | "coordinates" => {}
            _ => check_level(member, depth + 1)?,
        }
        Ok(())
    })?;
    match declared.filter(|_| holds_geometry) {
        Some(crs) => check_name(&name_of(crs)?),
        None => Ok(()),
    }
}

/// What a `crs` member calls its system, in the forms of GeoJSON 2008 and of its drafts.
fn name_of(crs: &str) -> Result<String, ImportErrorKind> {
    let [properties] = members(crs, ["properties"])?;
    let found = members(properties.unwrap_or(crs), ["name", "code", "urn", "href"])?;
    let name = text(found.into_iter().flatten().next().unwrap_or(crs));
    Ok(match name.parse::<u32>() {
        Ok(code) => format!("EPSG:{code}"),
        Err(_) if name == "{}" => String::new(),
        Err(_) => name.into(),
    })
}

/// Refuses a position in a cell that declares another system, as EWKT, EWKB or GeoJSON.
pub fn check_cell(cell: &str) -> Result<(), ImportErrorKind> {
    if cell.starts_with('{') {
        // A cell that is not strict JSON may still be a position.
        return match check_crs(cell) {
            Err(cause @ ImportErrorKind::OtherCrs(_)) => Err(cause),
            _ => Ok(()),
        };
    }
    if let Some(code @ 1..) = wkb_srid(cell) {
        return check_name(&format!("EPSG:{code}"));
    }
    match cell.strip_prefix("SRID=").and_then(|rest| rest.split_once(';')) {
        // PostGIS writes these for a system that it does not know.
        None | Some(("0" | "-1", _)) => Ok(()),
        Some((code, _)) => check_name(&format!("EPSG:{code}")),
    }
}

/// Refuses a system by its name, its code, or its definition in WKT or PROJ's words.
pub fn check_name(name: &str) -> Result<(), ImportErrorKind> {
    if name.trim().is_empty() || is_wgs84(&name.trim().to_lowercase()) {
        return Ok(());
    }
    let own_name = name.split('"').nth(1).filter(|_| name.len() > MAX_NAME_CHARS);
    let name = own_name.unwrap_or(name);
    Err(ImportErrorKind::OtherCrs(name.chars().take(MAX_NAME_CHARS).collect()))
}

fn is_wgs84(name: &str) -> bool {
    if let Some((kind, definition)) = name.split_once("[\"") {
        let own_name = definition.split('"').next().unwrap_or_default();
        let mut words = own_name.split(|c: char| !c.is_ascii_alphabetic());
        let is_other_body = words.any(|word| BODIES.split(' ').any(|body| body == word));
        return kind.starts_with("geog") && (is_known_name(own_name) || is_other_body);
    }
    if name.contains("+proj=") {
        return is_wgs84_in_proj(name);
    }
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    if words.clone().any(|word| word == "epsg") {
        // A version such as 6.6 may stand before the code, and a system of heights after it.
        let mut numbers =
            words.skip_while(|&word| word != "epsg").filter_map(|word| word.parse().ok());
        return numbers.find(|&code| code >= 1000).is_some_and(|code| CODES.contains(&code));
    }
    let is_address = ["urn:", "http", "ogc:"].iter().any(|start| name.starts_with(start));
    let last = words.clone().next_back().unwrap_or_default();
    is_known_name(name) || is_address && (last == "84" || is_known_name(last))
}

fn is_known_name(name: &str) -> bool {
    let bare = name.replace(|c: char| !c.is_ascii_alphanumeric(), "");
    NAMES.split(' ').any(|known| known == bare.trim_start_matches("gcs"))
}

/// A PROJ string with no parameter that moves the datum or the prime meridian.
fn is_wgs84_in_proj(definition: &str) -> bool {
    let is_harmless = |parameter: &str| match parameter.split_once('=') {
        Some(("+proj", kind)) => matches!(kind, "longlat" | "latlong" | "lonlat" | "latlon"),
        Some(("+datum" | "+ellps", name)) => matches!(name, "wgs84" | "nad83" | "grs80"),
        Some(("+towgs84", shifts)) => shifts.split(',').all(|shift| shift.parse() == Ok(0.0)),
        _ => matches!(parameter, "+no_defs" | "+type=crs"),
    };
    definition.split_whitespace().all(is_harmless)
}
