//! Which way is up, and how the camera was held.

use cocircle_geometry::{Angle, Circle, Point, math};
use serde::{Deserialize, Serialize};

/// The direction of the zenith in a photo.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertical {
    /// Where the zenith is.
    pub up: Point,
    /// Its standard error, in the direction where that is greatest. It says how well the lines fix
    /// the point, not whether the walls are plumb.
    pub sigma: Angle,
}

impl Vertical {
    /// How far the top of the photo is from the zenith.
    pub fn tilt(self) -> Angle {
        self.up.theta()
    }

    /// How far the middle of the photo is above the horizon.
    pub fn pitch(self) -> Angle {
        Angle::from_radians(math::asin(self.up.vector().x.clamp(-1.0, 1.0)))
    }

    /// How far the camera was turned clockwise about the middle of the photo, seen from behind.
    pub fn roll(self) -> Angle {
        Angle::from_radians(math::atan2(-self.up.vector().y, self.up.vector().z))
    }

    /// Where the horizon is highest in the photo.
    pub fn highest(self) -> Point {
        let upper = self.up.facing(Point::NORTH_POLE);
        Point::from_polar(Angle::RIGHT - upper.theta(), upper.phi() + Angle::RIGHT * 2.0)
    }

    /// The great circle of all level directions.
    pub fn horizon(self) -> Circle {
        Circle::new(self.up, Angle::RIGHT)
    }
}
