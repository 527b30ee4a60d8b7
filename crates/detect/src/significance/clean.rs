//! The significance of a circle that holds all the points, which leaves no side bands to compare.
//!
//! The method is Mauchly's test of sphericity (1940). The scatter of n points of a round normal heap
//! is thinner than q times its length with a probability of (2q / (1 + q²)) to the power of n − 2.

use std::f64::consts::{LN_10, TAU};

use cocircle_geometry::{Angle, Fit, Point, math, sorted_by};
use glam::DVec3;

/// In place of that 2. A flat disc is a ring with q = 1/3, which must not count for a small circle.
const GREAT_FACTOR: f64 = 2.0;
const SMALL_FACTOR: f64 = 4.0;
/// Up to this share of the points may lie off the circle.
const MAX_STRAY_SHARE: f64 = 0.15;

/// The logarithm of the false alarms of `fit`, whose `members` are nearly all of `total` points that
/// were rounded to `step`.
pub(crate) fn clean_false_alarms(
    fit: &Fit,
    members: &[Point],
    total: usize,
    step: Angle,
) -> Option<f64> {
    let count = members.len() as f64;
    let strays = total as f64 - count;
    if strays > MAX_STRAY_SHARE * total as f64 {
        return None;
    }
    let mean = members.iter().map(|point| point.vector()).sum::<DVec3>() / count;
    let spread =
        members.iter().map(|point| point.vector().distance_squared(mean)).sum::<f64>() / count;
    let thickness = fit.rms.radians().max(step.radians() / 12f64.sqrt()).max(1e-15);
    let length = (spread - thickness * thickness).max(0.0).sqrt();
    let is_great = fit.radius_sigma.is_none() && fit.circle.radius() == Angle::RIGHT;
    let chance = if is_great { GREAT_FACTOR } else { SMALL_FACTOR } * thickness / length;

    // Points within a thickness of each other along the circle may be one heap, and count once.
    let angles =
        Vec::from_iter(members.iter().map(|&point| fit.circle.position_angle(point).radians()));
    let resolution = (thickness / fit.circle.radius().sin()).min(TAU);
    let mut places = sorted_by(&angles, |&angle| angle);
    places.dedup_by(|next, kept| *next - *kept < resolution);
    let unknowns = if fit.radius_sigma.is_some() { 3.0 } else { 2.0 };

    let ln_choices = math::ln_gamma(total as f64 + 1.0)
        - math::ln_gamma(count + 1.0)
        - math::ln_gamma(strays + 1.0);
    let spare = places.len() as f64 - unknowns;
    // Any heap that is not quite round would pass with points enough.
    (chance < 0.5 && spare > 0.0).then(|| (ln_choices + spare * math::ln(chance)) / LN_10)
}
