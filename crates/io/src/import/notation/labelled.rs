//! A cell that says which of its angles is which: `Lat: 64.1, Lon: -21.9`, or JSON inside a table.

use serde::Deserialize;

use super::{Written, angle};

/// Longer cells hold more than a position.
const LONGEST: usize = 200;
const LATITUDE: [&str; 2] = ["latitude", "lat"];
const LONGITUDE: [&str; 4] = ["longitude", "long", "lon", "lng"];

/// The latitude and the longitude, in that order.
pub fn labelled(cell: &str) -> Option<[Written; 2]> {
    (cell.len() <= LONGEST).then(|| keyed(cell).or_else(|| geojson_point(cell))).flatten()
}

fn keyed(cell: &str) -> Option<[Written; 2]> {
    let text = cell.trim_start_matches(['{', '(', '"', '\'', ' ']);
    if !text.starts_with(['l', 'L']) {
        return None;
    }
    let lower = text.to_ascii_lowercase();
    let find = |keys: &[&str]| keys.iter().find_map(|key| Some((lower.find(key)?, key.len())));
    let (lat, lon) = (find(&LATITUDE)?, find(&LONGITUDE)?);
    let value = |(start, length): (usize, usize), (other, _): (usize, usize)| {
        let end = if other > start { other } else { text.len() };
        let value = text.get(start + length..end)?.trim_start_matches(['.', ':', '=', '"', '\'']);
        angle(value.trim_matches(|c: char| c.is_whitespace() || ":=,;/\"'})".contains(c))).ok()
    };
    (lat.0 == 0 || lon.0 == 0).then_some([value(lat, lon)?, value(lon, lat)?])
}

fn geojson_point(cell: &str) -> Option<[Written; 2]> {
    #[derive(Deserialize)]
    struct Geometry {
        coordinates: Vec<f64>,
    }
    let json = cell.starts_with('{').then_some(cell)?;
    match serde_json::from_str::<Geometry>(json).ok()?.coordinates[..] {
        [lon, lat] | [lon, lat, _] => Some([lat, lon].map(Written::decimal)),
        _ => None,
    }
}
