//! Whether the columns hold places, directions or positions on the sky, and in which frame.

use cocircle_geometry::{Coordinates, Frame};

use super::headered::HeaderedTable;
use super::words::Role;
use crate::import::Layout;
use crate::import::mapping::ColumnMapping;

/// In a heading, these mean another frame than ours, or an equinox that is up to 2° from J2000's.
const OTHER_FRAMES: [&str; 7] = ["supergal", "sgb", "fk4", "1950", "1900", "1875", "1855"];

pub fn coordinates_of(headered: &HeaderedTable, mapping: &ColumnMapping) -> Coordinates {
    if let Some(directions) = mapping.layout.directions() {
        return directions;
    }
    let first = mapping.coordinates[0].column;
    let parsed = &headered.parsed_headers[first];
    let is_equatorial = matches!(mapping.layout, Layout::RaDec | Layout::RaDecCell)
        || parsed.role == Some(Role::Dec);
    // Astronomers write galactic l and b; surveyors write B and L.
    let is_b = parsed.role == Some(Role::B) && headered.headers[first].starts_with('b');
    let heading = headered.headers[first].to_lowercase() + " " + &parsed.system;
    let says = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    if !(is_equatorial || is_b || parsed.is_sky) {
        return Coordinates::LatLon;
    }
    let frame = if is_equatorial || says(&["icrs"]) {
        Frame::Equatorial
    } else if says(&["ecl", "elat"]) {
        Frame::Ecliptic
    } else {
        Frame::Galactic
    };
    Coordinates::Sky((!says(&OTHER_FRAMES)).then_some(frame))
}
