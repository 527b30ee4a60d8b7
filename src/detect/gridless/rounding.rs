//! Noticing coordinates that were rounded, which lines points up on parallels and meridians.

use crate::sphere::{Angle, Point, Random};

/// In degrees, coarsest first.
const STEPS: [f64; 14] =
    [5.0, 2.5, 2.0, 1.0, 0.5, 0.25, 0.2, 1.0 / 6.0, 0.1, 0.05, 1.0 / 60.0, 0.01, 0.001, 0.0001];
const PAIRS: usize = 256;
/// This share of the pairs is about a third of the points.
const LEAST_SHARE: f64 = 0.1;

/// The step of the coarsest lattice that many of the points were rounded to, or zero.
///
/// Differences are tested, so that the centres of a grid's cells count as well as its corners.
pub(super) fn rounding(points: &[Point]) -> Angle {
    let mut random = Random::new(0);
    let pairs = (0..PAIRS.min(PAIRS * points.len())).map(|_| [(); 2].map(|()| random.pick(points)));
    let differences: Vec<[f64; 2]> = (pairs.filter(|[a, b]| a != b))
        .map(|[a, b]| [a.lat() - b.lat(), a.lon() - b.lon()].map(f64::abs))
        .collect();
    let shares = STEPS.map(|step| {
        let is_whole = |&degrees: &f64| {
            let steps = degrees / step;
            (steps - steps.round()).abs() < 0.01 && (steps > 0.5 || degrees < 1e-9)
        };
        let on_lattice = differences.iter().filter(|pair| pair.iter().all(is_whole));
        (step, on_lattice.count() as f64 / differences.len().max(1) as f64)
    });
    // A finer lattice puts some of its points on a coarser one by accident.
    let is_real = |&(step, share): &(f64, f64)| {
        let finer = shares.iter().filter(|(finer, _)| 2.0 * finer <= step);
        let by_accident = finer.map(|(finer, share)| share * (finer / step).powi(2));
        share >= LEAST_SHARE.max(2.0 * by_accident.fold(0.0, f64::max))
    };
    Angle::from_degrees(shares.into_iter().find(is_real).map_or(0.0, |(step, _)| step))
}
