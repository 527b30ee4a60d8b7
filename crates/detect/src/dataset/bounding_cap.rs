//! How much of the sphere the data cover.
//!
//! The method is Bădoiu and Clarkson's iteration for the smallest enclosing ball ("Smaller core-sets
//! for balls", 2003), whose error falls with the number of steps, after up to 2% of the points are
//! dropped as outliers. The radius only scales defaults, so a few percent are close enough.

use glam::DVec3;

use cocircle_geometry::{Angle, Circle, Point, math};

/// The cap's centre is found from this many points; its radius on all.
const SAMPLE_SIZE: usize = 2048;
/// An outlier lies this many times farther out than the bulk of the data reaches.
const OUTLIER_FACTOR: f64 = 2.5;

/// A cap that holds all the points but a few far outliers. It is within a few percent of the
/// smallest such cap where that is less than a hemisphere, and the whole sphere for no points.
pub fn bounding_cap(points: &[Point]) -> Circle {
    let Some(&first) = points.first() else {
        return Circle::new(Point::NORTH_POLE, Angle::RIGHT * 2.0);
    };
    let stride = points.len().div_ceil(SAMPLE_SIZE);
    let mut sample: Vec<DVec3> = points.iter().step_by(stride).map(|p| p.vector()).collect();
    let median = |axis: usize| ranked(sample.iter().map(|v| v[axis]), sample.len() / 2);
    let middle = Point::from_vector(DVec3::new(median(0), median(1), median(2))).unwrap_or(first);

    let outliers = (sample.len() / 50).max((sample.len() / 10).min(5));
    let chords = sample.iter().map(|v| v.distance(middle.vector()));
    let bulk = ranked(chords, sample.len() - 1 - outliers);
    let reach = if bulk > 0.0 { math::square(bulk * OUTLIER_FACTOR) } else { f64::INFINITY };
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

#[cfg(test)]
mod tests {
    use cocircle_geometry::SeededRng;

    use super::*;

    #[test]
    fn cap_is_the_data_s_cap_whatever_a_few_outliers_do() {
        let mut random = SeededRng::new(15);
        for (radius, count) in [(0.01, 60), (5.0, 5000), (70.0, 500)] {
            let cap = Circle::new(random.point(), Angle::from_degrees(radius));
            let mut points = random.points_on(cap, Angle::RIGHT * 4.0, Angle::ZERO, 30);
            // A crowd at the edge would drag a mean.
            points.extend(vec![points[0]; count / 3]);
            points.extend((0..count).map(|_| random.point_within(cap)));
            if radius < 10.0 {
                let far = Circle::new(cap.center().antipode(), Angle::from_degrees(140.0));
                points.extend((0..3).map(|_| random.point_within(far)));
            }
            let found = bounding_cap(&points);
            assert!(
                (0.95..1.1).contains(&(found.radius().degrees() / radius)),
                "{radius}: {found:?}"
            );
        }
        assert!(
            bounding_cap(&[(); 500].map(|()| random.point())).radius() > Angle::from_degrees(165.0)
        );
    }
}
