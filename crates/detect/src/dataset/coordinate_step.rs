//! Noticing coordinates that were rounded, which lines points up on parallels and meridians.
//!
//! The method is a lattice test on random pairs of points. Unrounded pairs pass it in both
//! coordinates 4 times in 10,000, so a tenth of `PAIRS` is far beyond chance.

use cocircle_geometry::{Angle, Point, SeededRng, math};

const MINUTE: f64 = 1.0 / 60.0;
const SECOND: f64 = MINUTE / 60.0;
/// In degrees, coarsest first: the decimals of degrees, minutes and seconds, and the usual grids.
#[rustfmt::skip]
const STEPS: [f64; 22] = [
    5.0, 2.5, 2.0, 1.0, 0.5, 0.25, 0.2, 10.0 * MINUTE, 0.1, 0.05, MINUTE, 0.01, 0.1 * MINUTE, 0.001,
    SECOND, 0.01 * MINUTE, 1e-4, 0.1 * SECOND, 0.001 * MINUTE, 1e-5, 0.01 * SECOND, 1e-6,
];
const PAIRS: usize = 256;
/// A third of the points make about this share of the pairs.
const MIN_SHARE: f64 = 0.1;

/// The step of the coarsest lattice that many of the points were rounded to, or zero.
///
/// Differences are tested, so that the centres of a grid's cells count as well as its corners.
pub(crate) fn coordinate_step(points: &[Point]) -> Angle {
    let mut random = SeededRng::new(0);
    let pairs =
        (0..PAIRS.min(PAIRS * points.len())).map(|_| [(); 2].map(|()| random.choose(points)));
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
        let by_accident = finer.map(|(finer, share)| share * math::square(finer / step));
        share >= MIN_SHARE.max(2.0 * by_accident.fold(0.0, f64::max))
    };
    Angle::from_degrees(shares.into_iter().find(is_real).map_or(0.0, |(step, _)| step))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_is_the_step_of_the_coordinates_even_off_centre_and_zero_for_precise_ones() {
        let points = {
            let mut random = SeededRng::new(16);
            [(); 1000].map(|()| random.point())
        };
        assert_eq!(coordinate_step(&points), Angle::ZERO);
        for (step, offset) in [(1.0, 0.0), (1.0, 0.5), (0.25, 0.0), (1.0 / 60.0, 0.0), (0.01, 0.0)]
        {
            let snap = |degrees: f64| ((degrees / step).floor() + offset) * step;
            let snapped = points.iter().map(|p| Point::from_lat_lon(snap(p.lat()), snap(p.lon())));
            assert_eq!(
                coordinate_step(&snapped.map(Result::unwrap).collect::<Vec<_>>()),
                Angle::from_degrees(step)
            );
        }
    }

    #[test]
    fn rounding_is_noticed_in_a_survey_one_km_across() {
        let survey = |step: f64| {
            let mut random = SeededRng::new(1);
            let mut coordinate =
                |from: f64| (random.uniform(from, from + 0.01) / step).round() * step;
            let points = (0..500).map(|_| Point::from_lat_lon(coordinate(46.5), coordinate(7.25)));
            coordinate_step(&points.map(Result::unwrap).collect::<Vec<_>>()).degrees()
        };
        for step in [1.0 / 3600.0, 1.0 / 6000.0, 1e-4, 1.0 / 36_000.0, 1e-5, 1e-6] {
            assert!((survey(step) / step - 1.0).abs() < 1e-9, "{step}: {}", survey(step));
        }
        assert_eq!(survey(1e-11), 0.0);
    }
}
