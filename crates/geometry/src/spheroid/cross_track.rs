//! The side of a point from a geodesic.
//!
//! A geodesic neither lies in a plane nor closes. The line is therefore followed both ways from the
//! middle of the segment for as long as it is the shortest way, and at its nearest point the
//! bearing to the third point is compared with its own.

use super::{Geodesic, Geodesics};
use crate::{Angle, CrossTrack, LINE_POINTS, Metric, Point, SideError, great_circle};

/// The line is searched at every so many of its drawn points before the best one is refined.
const STRIDE: usize = 6;
/// Golden-section steps, which find the closest point to 1e-8 of the line. The distance is then
/// exact, as it changes only in the second order.
const REFINEMENTS: usize = 34;

pub fn cross_track(
    on: &Geodesics,
    from: Point,
    to: Point,
    point: Point,
) -> Result<CrossTrack, SideError> {
    great_circle(from, to)?;
    let segment = on.inverse(from, to);
    if has_twin(on, from, to, segment) {
        return Err(SideError::Opposite);
    }
    let (middle, bearing) = on.direct(from, segment.start, segment.km / 2.0);
    let first = -on.cut_distance_km(middle, bearing + Angle::RIGHT * 2.0);
    let last = on.cut_distance_km(middle, bearing);
    let step = (last - first) / f64::from(LINE_POINTS);
    let stops = (0..=LINE_POINTS).map(|i| first + step * f64::from(i));
    let at = |km| on.direct(middle, bearing, km);
    let distance = |km| on.inverse(at(km).0, point).km;

    let sampled = stops.clone().step_by(STRIDE).map(|km| (distance(km), km));
    let (_, near) = sampled.fold((f64::INFINITY, 0.0), |a, b| if b.0 < a.0 { b } else { a });
    let reach = step * STRIDE as f64;
    let (closest_point, heading) =
        at(golden_section_min(first.max(near - reach), last.min(near + reach), distance));
    let away = on.inverse(closest_point, point);
    let left_km = away.km * (heading - away.start).radians().sin();
    let left = Angle::RIGHT * (2.0 * left_km / on.half_meridian_km());
    let line = stops.map(|km| at(km).0).collect();
    Ok(CrossTrack::new([from, to, point], left, on.km_per_radian(), closest_point, line))
}

/// Whether a symmetry of the spheroid keeps the ends of `segment` but moves the way between them.
fn has_twin(on: &Geodesics, from: Point, to: Point, segment: Geodesic) -> bool {
    let (from, to) = (from.vector(), to.vector());
    if on.spheroid().flattening() > 0.0 {
        let turn = segment.start.radians().cos() - segment.end.radians().cos();
        (from.z + to.z).abs() < 1e-14 && turn.abs() > 1e-6 && segment.km > on.spheroid().b()
    } else {
        let (from, to) = (from.truncate(), to.truncate());
        let leaves_meridian = (segment.start.radians().sin() * from.length()).abs() > 1e-6;
        from.perp_dot(to).abs() < 1e-14 && leaves_meridian && segment.km > on.spheroid().a() * 1e-6
    }
}

/// Where `function` is least between two values, by golden section.
fn golden_section_min(mut near: f64, mut far: f64, function: impl Fn(f64) -> f64) -> f64 {
    let share = (3.0 - 5f64.sqrt()) / 2.0;
    let mut best = near + share * (far - near);
    let mut lowest = function(best);
    for _ in 0..REFINEMENTS {
        let trial = best + share * (far - best);
        match function(trial) {
            value if value < lowest => (near, best, lowest) = (best, trial, value),
            _ => (near, far) = (trial, near),
        }
    }
    best
}
