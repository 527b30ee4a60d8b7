//! A straight edge of the scene.

use cocircle_geometry::{Angle, Circle, Point, math};
use serde::{Deserialize, Serialize};

/// An arc of a great circle along which edge points lie.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// On its bright side. The arc runs counter-clockwise about it, seen from outside.
    pub pole: Point,
    /// The middle of the arc.
    pub middle: Point,
    /// From end to end.
    pub length: Angle,
    /// How many edge points it has.
    pub points: u32,
    /// The standard error of its position across itself, at the middle.
    pub sigma: Angle,
    /// The index of its vanishing point.
    pub vanishing_point: Option<usize>,
}

impl Line {
    /// The whole great circle.
    pub fn circle(&self) -> Circle {
        Circle::new(self.pole, Angle::RIGHT)
    }

    /// The point that lies `share` of the way from its start to its end.
    pub fn at(&self, share: f64) -> Point {
        let (sin, cos) = (self.length * (share - 0.5)).sin_cos();
        let middle = self.middle.vector();
        Point::from_unit(middle * cos + self.pole.vector().cross(middle) * sin)
    }

    /// The point of the arc that is nearest to `point`.
    pub fn nearest(&self, point: Point) -> Point {
        let ahead = self.pole.vector().cross(self.middle.vector()).dot(point.vector());
        let along = math::atan2(ahead, self.middle.vector().dot(point.vector()));
        self.at((along / self.length.radians() + 0.5).clamp(0.0, 1.0))
    }
}
