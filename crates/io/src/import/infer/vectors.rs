//! Whether x, y and z are a vector, or a map position with a height.

use glam::DVec3;

pub enum Verdict {
    /// Of one length: unit vectors, or positions on a globe.
    Sphere,
    /// Of many lengths, in all directions.
    Directions,
    LonLatHeight,
    Projected,
}

/// The Earth's polar and equatorial radii in km, with room for mountains and trenches.
const EARTH_KM: std::ops::Range<f64> = 6340.0..6400.0;

pub fn verdict(vectors: &[DVec3]) -> Verdict {
    // One row in ten may be a stray.
    let nearly_all = |test: &dyn Fn(&DVec3) -> bool| {
        10 * vectors.iter().filter(|vector| !test(vector)).count() <= vectors.len()
    };
    let mut lengths: Vec<f64> = vectors.iter().map(|vector| vector.length()).collect();
    lengths.sort_by(f64::total_cmp);
    let Some(&length) = lengths.get(lengths.len() / 2) else { return Verdict::Sphere };
    let even = nearly_all(&|vector| (vector.length() / length - 1.0).abs() < 0.015);
    // A small map keeps its distance from the origin too, but not across many directions.
    let spread = vectors
        .iter()
        .any(|vector| vector.normalize_or_zero().dot(vectors[0].normalize_or_zero()) < 0.94);
    let flat = nearly_all(&|vector| vector.z.abs() < 0.01 * length);
    let positive = nearly_all(&|vector| vector.x > 0.0 && vector.y > 0.0);
    let on_earth =
        [length, length / 1e3].iter().any(|km| EARTH_KM.contains(km)) && !(flat && positive);
    let in_degrees = nearly_all(&|vector| vector.x.abs() <= 360.0 && vector.y.abs() <= 90.0);
    let exact = nearly_all(&|vector| (vector.length() / length - 1.0).abs() < 1e-3);
    // Heights of one kind are all above the ground, or else all below it.
    let two_sided = [1.0, -1.0]
        .iter()
        .all(|sign| vectors.iter().any(|vector| sign * vector.z > 0.2 * vector.length()));

    if even && (length - 1.0).abs() < 0.015 || even && spread && (exact || !in_degrees && !flat) {
        Verdict::Sphere
    } else if in_degrees && !nearly_all(&|vector| vector.abs().max_element() <= 1.0) {
        Verdict::LonLatHeight
    } else if even && on_earth {
        Verdict::Sphere
    } else if in_degrees || two_sided || spread && !flat && !positive {
        Verdict::Directions
    } else {
        Verdict::Projected
    }
}
