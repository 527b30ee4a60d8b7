//! A great or small circle.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::{Angle, Point};

/// The circle of points at `radius` from `center`, measured along the sphere.
///
/// ```
/// use cocircle::{Angle, Circle, Point};
///
/// let equator = Circle::new(Point::from_lat_lon(90.0, 0.0)?, Angle::RIGHT);
/// let quito = Point::from_lat_lon(-0.1807, -78.4678)?;
/// assert!((equator.residual(quito).degrees() - 0.1807).abs() < 1e-9);
/// # Ok::<(), cocircle::PointError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Circle {
    center: Point,
    radius: Angle,
}

impl Circle {
    /// The circle around `center`.
    pub fn new(center: Point, radius: Angle) -> Self {
        Self { center, radius }
    }

    /// The centre; for a great circle, one of its two poles.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The angular radius ρ.
    pub fn radius(&self) -> Angle {
        self.radius
    }

    /// How far `point` lies outside the circle; negative inside.
    pub fn residual(&self, point: Point) -> Angle {
        self.center.distance(point) - self.radius
    }

    /// How far around the circle `point` lies: counter-clockwise from north of the centre, seen
    /// from outside the sphere, in [0°, 360°].
    pub(crate) fn along(&self, point: Point) -> Angle {
        Angle::from_radians((-self.center.bearing(point).radians()).rem_euclid(TAU))
    }

    /// The point of the circle at `along`.
    pub(crate) fn point_at(&self, along: Angle) -> Point {
        self.center.travel(-along, self.radius)
    }

    /// A test for "within `tolerance` of the circle", much quicker than `residual` over many
    /// points. It compares squared chords, which stay accurate for tiny circles.
    pub(crate) fn band(&self, tolerance: Angle) -> impl Fn(Point) -> bool + use<> {
        let squared_chord = |angle: Angle| match angle.radians() {
            radians if radians >= TAU / 2.0 => f64::INFINITY,
            radians => (2.0 * (radians.max(0.0) / 2.0).sin()).powi(2),
        };
        let chords =
            squared_chord(self.radius - tolerance)..=squared_chord(self.radius + tolerance);
        let center = self.center.vector();
        move |point| chords.contains(&center.distance_squared(point.vector()))
    }
}
