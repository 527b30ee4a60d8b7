//! Measurements as they are written in sentences and in JSON.

use serde::Serializer;

use super::{Angle, LatLon, Point, math, tidy};

/// Three significant digits, or all those before the decimal point.
fn rounded(number: f64) -> String {
    let decimals = if number == 0.0 { 0.0 } else { 2.0 - math::log10(number.abs()).floor() };
    format!("{number:.*}", decimals.clamp(0.0, 12.0) as usize)
}

/// A length in the unit that suits it, as in `1.13 cm`.
pub fn km_in_words(km: f64) -> String {
    let units = [(1.0, "km"), (1e-3, "m"), (1e-5, "cm"), (1e-6, "mm"), (1e-9, "µm")];
    match units.into_iter().find(|&(size, _)| km.abs() >= size) {
        Some((size, unit)) => format!("{} {unit}", rounded(km / size)),
        None => "under 1 µm".into(),
    }
}

/// An arc as a length on a sphere of this radius, or in degrees on the sky.
pub fn arc_in_words(arc: Angle, radius_km: Option<f64>) -> String {
    match radius_km {
        Some(radius) => km_in_words(arc.radians() * radius),
        None => format!("{}°", rounded(tidy(arc.degrees()))),
    }
}

pub(crate) fn degrees<S: Serializer>(angle: &Angle, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_f64(tidy(angle.degrees()))
}

pub(crate) fn each_in_degrees<S: Serializer>(angles: &[Angle], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(angles.iter().map(|angle| tidy(angle.degrees())))
}

pub(crate) fn positions<S: Serializer>(points: &[Point], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(points.iter().copied().map(LatLon::from))
}
