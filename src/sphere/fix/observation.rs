//! What was measured at a station, and how far a position is from agreeing with it.

use std::f64::consts::PI;

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::sphere::geometry::Geometry;
use crate::sphere::solver::Row;
use crate::sphere::{Angle, Circle, LatLon, Point, math};

/// Within this many radians of a station (6 mm on Earth), a position has no bearing from it.
const AT_STATION: f64 = 1e-9;

/// Links store this as `{"station": {"lat", "lon"}, "reading": {"distance_km": 12.5}}`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Observation {
    pub station: LatLon,
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reading {
    DistanceKm(f64),
    DistanceDeg(f64),
    /// From the station towards the position, clockwise from north.
    BearingDeg(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum ReadingError {
    #[error("km mean nothing on the sky; give distance_deg")]
    KmOnSky,
    #[error("degrees of arc have no one length on a spheroid; give distance_km")]
    DegreesOnSpheroid,
    #[error("distance {0} is outside 0 to {1:.3}, which is halfway round")]
    Distance(f64, f64),
    #[error("bearing {0} is outside -360 to 360")]
    Bearing(f64),
}

/// An observation checked against its surface: the line on which the position lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Locus {
    Around(Point, Angle),
    /// From the station to the far side of the globe, and not behind it.
    Ahead(Point, Angle),
}

impl Locus {
    pub fn new(observation: Observation, geometry: &dyn Geometry) -> Result<Self, ReadingError> {
        let station = observation.station.point();
        let around = |distance: f64, half_turn: f64| match distance / half_turn {
            share @ 0.0..=1.0 => Ok(Self::Around(station, Angle::from_radians(share * PI))),
            _ => Err(ReadingError::Distance(distance, half_turn)),
        };
        match observation.reading {
            Reading::DistanceKm(km) => {
                around(km, PI * geometry.km_per_radian().ok_or(ReadingError::KmOnSky)?)
            }
            Reading::DistanceDeg(degrees) if geometry.is_sphere() => around(degrees, 180.0),
            Reading::DistanceDeg(_) => Err(ReadingError::DegreesOnSpheroid),
            Reading::BearingDeg(degrees @ -360.0..=360.0) => {
                Ok(Self::Ahead(station, Angle::from_degrees(degrees)))
            }
            Reading::BearingDeg(degrees) => Err(ReadingError::Bearing(degrees)),
        }
    }

    /// The whole circle that holds this line on a sphere.
    pub fn circle(self) -> Circle {
        match self {
            Self::Around(station, distance) => Circle::new(station, distance),
            Self::Ahead(station, bearing) => {
                Circle::new(station.travel(bearing - Angle::RIGHT, Angle::RIGHT), Angle::RIGHT)
            }
        }
    }

    /// How far `point` lies outside the circle or right of the bearing, with the gradient for
    /// lengths on the surface. Behind a station, that is the distance to the end of its line.
    pub fn row(self, geometry: &dyn Geometry, point: Point) -> Row {
        let (Self::Around(station, reading) | Self::Ahead(station, reading)) = self;
        let path = geometry.path(station, point);
        let outwards = DVec2::from(path.end.sin_cos());
        if let Self::Around(..) = self {
            return Row { residual: (path.length - reading).radians(), gradient: outwards };
        }
        let (sin, cos) = path.length.sin_cos();
        let (right, ahead) = (path.start - reading).sin_cos();
        if ahead < 0.0 {
            let residual = math::atan2(sin, cos.abs()) * right.signum();
            return Row { residual, gradient: outwards * cos.signum() * right.signum() };
        }
        let residual = math::atan2(sin * right, math::hypot(cos, sin * ahead));
        let spread = if path.reduced_length > AT_STATION { sin / path.reduced_length } else { 1.0 };
        let gradient = outwards * cos * right - outwards.perp() * ahead * spread;
        Row { residual, gradient: gradient / math::cos(residual) }
    }

    pub fn has_behind_it(self, geometry: &dyn Geometry, point: Point) -> bool {
        let Self::Ahead(station, bearing) = self else { return false };
        let path = geometry.path(station, point);
        path.length.radians() > AT_STATION && (path.start - bearing).cos() < 0.0
    }
}
