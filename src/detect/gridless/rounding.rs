//! Noticing coordinates that were rounded, which lines points up on parallels and meridians.

use super::extent::sample;
use crate::sphere::{Angle, Point};

/// In degrees, coarsest first.
const STEPS: [f64; 14] =
    [5.0, 2.5, 2.0, 1.0, 0.5, 0.25, 0.2, 1.0 / 6.0, 0.1, 0.05, 1.0 / 60.0, 0.01, 0.001, 0.0001];
/// A lattice twice as coarse as the true one fits a quarter of the pairs.
const SHARE: f64 = 0.4;

/// The step of the lattice that most points lie on, or zero.
///
/// Differences are tested, so that the centres of a grid's cells count as well as its corners.
pub(super) fn rounding(points: &[Point]) -> Angle {
    let sample: Vec<_> = sample(points, 256).map(|p| [p.lat(), p.lon()]).collect();
    // Far apart in the file, since neighbours in a sorted one share a coordinate.
    let (early, late) = sample.split_at(sample.len() / 2);
    let pairs = early.iter().zip(late).filter(|(a, b)| a != b);
    let differences: Vec<_> = pairs.map(|(a, b)| [a[0] - b[0], a[1] - b[1]]).collect();
    let fits = |step: &f64| {
        let is_whole = |degrees: &f64| {
            let steps = degrees / step;
            (steps - steps.round()).abs() < 0.01 && (steps.round() != 0.0 || *degrees < 1e-9)
        };
        let on_lattice = differences.iter().filter(|pair| pair.map(f64::abs).iter().all(is_whole));
        on_lattice.count() as f64 > SHARE * differences.len() as f64
    };
    Angle::from_degrees(STEPS.into_iter().find(fits).unwrap_or(0.0))
}
