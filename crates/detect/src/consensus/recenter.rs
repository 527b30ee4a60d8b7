//! Chooses among the centres that hold the same members.

use cocircle_geometry::{Angle, Circle, Point};

/// Many centres hold the same members. This moves towards `target`, the least-squares one, for as
/// long as they all stay, so that points on an exact circle give that circle.
pub(crate) fn recenter(
    circle: Circle,
    target: Circle,
    members: impl Iterator<Item = Point> + Clone,
    tolerance: Angle,
) -> Circle {
    let (from, to) = (circle.center().vector(), target.center().vector());
    let moved = |fraction: f64| {
        let moved = Circle::new(Point::from_vector(from.lerp(to, fraction))?, circle.radius());
        members.clone().all(moved.within_band(tolerance)).then_some(moved)
    };
    let (mut best, mut fraction, mut step) = (circle, 0.0, 1.0);
    while fraction < 1.0 && step > 0.01 {
        if let Some(moved) = moved(fraction + step) {
            (best, fraction) = (moved, fraction + step);
        }
        step /= 2.0;
    }
    best
}
