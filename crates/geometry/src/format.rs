//! Measurements as they are written in sentences.

use crate::{Angle, decimals_for, round_degrees};

/// Three significant digits, or all those before the decimal point.
fn rounded(number: f64) -> String {
    let decimals = if number == 0.0 { 0 } else { decimals_for(number, 3).clamp(0, 12) };
    format!("{number:.*}", decimals as usize)
}

/// A length in the unit that suits it, as in `1.13 cm`.
pub fn format_km(km: f64) -> String {
    let units = [(1.0, "km"), (1e-3, "m"), (1e-5, "cm"), (1e-6, "mm"), (1e-9, "µm")];
    match units.into_iter().find(|&(size, _)| km.abs() >= size) {
        Some((size, unit)) => format!("{} {unit}", rounded(km / size)),
        None => "under 1 µm".into(),
    }
}

/// An arc as a length on a sphere of this radius, or in degrees on the sky.
pub fn format_arc(arc: Angle, radius_km: Option<f64>) -> String {
    match radius_km {
        Some(radius) => format_km(arc.radians() * radius),
        None => format!("{}°", rounded(round_degrees(arc.degrees()))),
    }
}

/// `1 point`, `425 points`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
