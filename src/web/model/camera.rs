//! The point in the middle of the view, and how close it is.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use cocircle_geometry::{Angle, Circle, Point};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Camera {
    pub lat: f64,
    pub lon: f64,
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { lat: 38.0, lon: -38.0, zoom: 1.0 }
    }
}

impl Camera {
    /// Beyond this, f32 in the shaders moves things by more than half a pixel.
    const MAX_ZOOM: f64 = 10_000.0;

    pub fn over(point: Point, zoom: f64) -> Self {
        Self { lat: point.lat(), lon: point.lon(), zoom }.clamped()
    }

    /// The view that `cap` just fills.
    pub fn framing(cap: Circle) -> Self {
        let radius = cap.radius().radians().min(PI / 2.0).sin();
        Self::over(cap.center(), if radius > 1e-9 { (0.9 / radius).max(1.0) } else { 1.0 })
    }

    /// The view of `circle` that shows most of its `members`.
    pub fn showing(circle: Circle, members: &[Point]) -> Self {
        let extent = cocircle_detect::bounding_cap(members);
        let middle = Point::from_vector(members.iter().map(|member| member.vector()).sum());
        match middle {
            _ if circle.radius().degrees() < 60.0 && extent.radius() > circle.radius() / 2.0 => {
                Self::framing(Circle::new(circle.center(), circle.radius() * 1.2))
            }
            _ if extent.radius().degrees() < 60.0 => {
                Self::framing(Circle::new(extent.center(), extent.radius() * 1.4))
            }
            // A little towards the centre, so that a great circle does not look like a line.
            Some(middle) => Self::over(
                circle.center().destination(circle.center().bearing(middle), circle.radius() * 0.7),
                1.0,
            ),
            None => Self::over(circle.center(), 1.0),
        }
    }

    pub fn clamped(self) -> Self {
        let lon = if self.lon.abs() > 180.0 {
            (self.lon + 180.0).rem_euclid(360.0) - 180.0
        } else {
            self.lon
        };
        Self { lat: self.lat.clamp(-90.0, 90.0), lon, zoom: self.zoom.clamp(0.5, Self::MAX_ZOOM) }
    }

    pub fn center(self) -> Point {
        Point::from_polar(Angle::from_degrees(90.0 - self.lat), Angle::from_degrees(self.lon))
    }

    /// The view `fraction` of the way to `goal`. It draws back on a long flight.
    pub fn towards(self, goal: Self, fraction: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * fraction;
        let turn = (goal.lon - self.lon + 540.0).rem_euclid(360.0) - 180.0;
        let distance = self.center().distance(goal.center()).radians().min(1.0);
        let width = mix(1.0 / self.zoom, 1.0 / goal.zoom).max(distance * (PI * fraction).sin());
        Self { lat: mix(self.lat, goal.lat), lon: self.lon + turn * fraction, zoom: 1.0 / width }
            .clamped()
    }
}
