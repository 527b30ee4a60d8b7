//! How much of the sphere the data cover.

use glam::DVec3;

use crate::sphere::{Angle, Circle, Point, math};

/// The cap's centre is settled on this many points; its radius on all.
const SAMPLE: usize = 2048;
/// A stray lies this many times farther out than the bulk of the data reaches.
const STRAY_FACTOR: f64 = 2.5;

/// A cap that holds all the points but a few far strays. It is within a few percent of the
/// smallest such cap where that is less than a hemisphere, and the whole sphere for no points.
pub fn extent(points: &[Point]) -> Circle {
    let Some(&first) = points.first() else {
        return Circle::new(Point::NORTH_POLE, Angle::RIGHT * 2.0);
    };
    let stride = points.len().div_ceil(SAMPLE);
    let mut sample: Vec<DVec3> = points.iter().step_by(stride).map(|p| p.vector()).collect();
    let median = |axis: usize| ranked(sample.iter().map(|v| v[axis]), sample.len() / 2);
    let middle = Point::from_vector(DVec3::new(median(0), median(1), median(2))).unwrap_or(first);

    let strays = (sample.len() / 50).max((sample.len() / 10).min(5));
    let chords = sample.iter().map(|v| v.distance(middle.vector()));
    let bulk = ranked(chords, sample.len() - 1 - strays);
    let reach = if bulk > 0.0 { math::square(bulk * STRAY_FACTOR) } else { f64::INFINITY };
    let is_kept = |v: &DVec3| v.distance_squared(middle.vector()) <= reach;
    sample.retain(is_kept);

    // Bădoiu and Clarkson: ever shorter steps towards the farthest point end in the smallest ball.
    let mut ball = middle.vector();
    for step in 2..64 {
        ball += (farthest(sample.iter().copied(), ball) - ball) / f64::from(step);
    }
    // Once the ball is the sphere itself, its centre has no direction worth following.
    let center = Point::from_vector(ball).filter(|_| ball.length() > 0.1).unwrap_or(middle);
    let rim = farthest(points.iter().map(|p| p.vector()).filter(is_kept), center.vector());
    Circle::new(center, center.distance(Point::from_vector(rim).unwrap_or(center)))
}

fn ranked(values: impl Iterator<Item = f64>, rank: usize) -> f64 {
    *values.collect::<Vec<_>>().select_nth_unstable_by(rank, f64::total_cmp).1
}

fn farthest(vectors: impl Iterator<Item = DVec3>, from: DVec3) -> DVec3 {
    let measured = vectors.map(|v| (v.distance_squared(from), v));
    measured.fold((0.0, from), |best, next| if next.0 > best.0 { next } else { best }).1
}
