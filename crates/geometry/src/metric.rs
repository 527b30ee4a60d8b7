//! What a position fix needs to know of the surface, so that one solver serves sphere and spheroid.

use glam::DVec2;

use crate::{Angle, Body, Point};

/// The shortest way from one point to another. Lengths are in units of the surface's radius.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GeodesicSegment {
    pub length: Angle,
    /// The bearing on leaving.
    pub start: Angle,
    /// The bearing on arriving.
    pub end: Angle,
    /// How far the end moves to the right for each radian that `start` grows.
    pub reduced_length: f64,
}

pub(crate) trait Metric {
    /// The km in a radian of length. Half a turn is the greatest distance on the surface.
    fn km_per_radian(&self) -> Option<f64>;

    fn is_sphere(&self) -> bool;

    fn path(&self, from: Point, to: Point) -> GeodesicSegment;

    /// The lengths covered as the unit vector of `point` turns by a radian east and north.
    fn scale(&self, point: Point) -> DVec2;
}

impl Metric for Body {
    fn km_per_radian(&self) -> Option<f64> {
        self.radius_km()
    }

    fn is_sphere(&self) -> bool {
        true
    }

    fn path(&self, from: Point, to: Point) -> GeodesicSegment {
        let length = from.distance(to);
        let end = to.bearing(from) + Angle::RIGHT * 2.0;
        GeodesicSegment { length, start: from.bearing(to), end, reduced_length: length.sin() }
    }

    fn scale(&self, _: Point) -> DVec2 {
        DVec2::ONE
    }
}
