//! A cell that says which of its angles is which: `Lat: 64.1, Lon: -21.9`, or JSON inside a table.

use std::ops::Range;

use serde::Deserialize;

use super::angle::{ParsedAngle, angle};

/// Longer cells hold more than a position.
const MAX_CELL_BYTES: usize = 200;
const LATITUDE: [&str; 2] = ["latitude", "lat"];
const LONGITUDE: [&str; 4] = ["longitude", "long", "lon", "lng"];

/// The latitude and the longitude, in that order.
pub fn labelled(cell: &str) -> Option<[ParsedAngle; 2]> {
    (cell.len() <= MAX_CELL_BYTES).then(|| keyed(cell).or_else(|| geojson_point(cell))).flatten()
}

fn keyed(cell: &str) -> Option<[ParsedAngle; 2]> {
    let text = cell.trim_start_matches(['{', '(', '"', '\'', ' ']);
    if !text.starts_with(['l', 'L']) {
        return None;
    }
    let lower = text.to_ascii_lowercase();
    let find = |keys: &[&str]| {
        keys.iter().find_map(|key| lower.find(key).map(|start| start..start + key.len()))
    };
    let lat = find(&LATITUDE)?;
    let lon = find(&LONGITUDE)?;
    let value = |key: &Range<usize>, other: &Range<usize>| {
        let end = if other.start > key.start { other.start } else { text.len() };
        let value = text.get(key.end..end)?.trim_start_matches(['.', ':', '=', '"', '\'']);
        angle(value.trim_matches(|c: char| c.is_whitespace() || ":=,;/\"'})".contains(c))).ok()
    };
    (lat.start == 0 || lon.start == 0).then_some([value(&lat, &lon)?, value(&lon, &lat)?])
}

fn geojson_point(cell: &str) -> Option<[ParsedAngle; 2]> {
    #[derive(Deserialize)]
    struct Geometry {
        coordinates: Vec<f64>,
    }
    let json = cell.starts_with('{').then_some(cell)?;
    match serde_json::from_str::<Geometry>(json).ok()?.coordinates[..] {
        [lon, lat] | [lon, lat, _] => Some([lat, lon].map(ParsedAngle::decimal)),
        _ => None,
    }
}
