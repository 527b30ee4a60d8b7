//! Where an equirectangular image's pixels lie on the sphere.

use std::f64::consts::{PI, TAU};

use cocircle_geometry::{Angle, Point};
use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::fast_angles;

/// The part of the sphere that a photo shows, in shares of the whole panorama from its top left.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// Its top left corner.
    pub corner: DVec2,
    /// Its width and height. It may run past the right edge, and then goes on at the left.
    pub size: DVec2,
}

impl Coverage {
    /// The whole sphere.
    pub const WHOLE: Self = Self { corner: DVec2::ZERO, size: DVec2::ONE };

    /// Whether the left and right edges meet.
    pub fn wraps(self) -> bool {
        self.size.x == 1.0
    }
}

/// Columns and rows over a coverage. The pixel in column `i` reaches from x = `i` to `i + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Raster {
    /// Columns.
    pub width: usize,
    /// Rows.
    pub height: usize,
    /// What they show.
    pub coverage: Coverage,
}

impl Raster {
    /// The height of a pixel, which is also its width on the equator.
    pub fn pixel(self) -> Angle {
        Angle::from_radians(PI * self.coverage.size.y / self.height as f64)
    }

    /// The width of a pixel on the equator.
    pub(crate) fn column(self) -> Angle {
        Angle::from_radians(TAU * self.coverage.size.x / self.width as f64)
    }

    /// The polar angle at `y`.
    pub(crate) fn theta(self, y: f64) -> Angle {
        Angle::from_radians(PI * self.coverage.corner.y) + self.pixel() * y
    }

    /// The longitude at `x`.
    pub(crate) fn lon(self, x: f64) -> Angle {
        Angle::from_radians(TAU * self.coverage.corner.x - PI) + self.column() * x
    }

    /// The point at a position.
    pub fn point_at(self, position: DVec2) -> Point {
        Point::from_polar(self.theta(position.y), self.lon(position.x))
    }

    /// A quick way from a unit vector to its position, which may lie outside the image.
    pub(crate) fn locator(self) -> impl Fn([f32; 3]) -> [f32; 2] + use<> {
        let west = self.lon(0.0).radians() as f32;
        let north = self.theta(0.0).radians() as f32;
        let columns = self.column().radians().recip() as f32;
        let rows = self.pixel().radians().recip() as f32;
        move |vector| {
            let (theta, lon) = fast_angles::polar(vector);
            let east = if lon < west { lon - west + TAU as f32 } else { lon - west };
            [east * columns, (theta - north) * rows]
        }
    }

    /// The same coverage with at most `max_pixels`.
    pub(crate) fn shrunk_to(self, max_pixels: usize) -> Self {
        let factor = (max_pixels as f64 / (self.width * self.height) as f64).sqrt().min(1.0);
        self.scaled(factor)
    }

    /// The same coverage with `factor` times as many columns and rows.
    pub(crate) fn scaled(self, factor: f64) -> Self {
        let scale = |count: usize| ((count as f64 * factor).round() as usize).max(1);
        Self { width: scale(self.width), height: scale(self.height), ..self }
    }
}
