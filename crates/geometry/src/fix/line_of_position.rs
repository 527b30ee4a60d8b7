//! What was measured at a station, and how far a position is from agreeing with it.

use std::f64::consts::PI;

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::metric::Metric;
use crate::solver::Residual;
use crate::{Angle, Circle, LatLon, Point, math};

/// Within this many radians of a station (6 mm on Earth), a position has no bearing from it.
const AT_STATION: f64 = 1e-9;

/// A measurement at a known place.
///
/// In JSON it is `{"station": {"lat", "lon"}, "reading": {"distance_km": 12.5}}`.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::Body;
/// use cocircle::measure::{Measurement, Observation, Surface};
///
/// let from_london = Observation::new("51.51,-0.13".parse()?, Measurement::BearingDeg(148.1));
/// let from_madrid = Observation::new("40.42,-3.70".parse()?, Measurement::BearingDeg(25.0));
/// let fix = Surface::Sphere(Body::Earth).fix(&[from_london, from_madrid])?;
/// assert!((fix.solutions[0].position.lat() - 48.86).abs() < 0.1, "Paris");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Observation {
    /// Where it was made.
    pub station: LatLon,
    /// What was measured.
    pub reading: Measurement,
}

impl Observation {
    /// The `reading` that was taken at `station`.
    pub fn new(station: LatLon, reading: Measurement) -> Self {
        Self { station, reading }
    }
}

/// A distance or a bearing from a station to the unknown position.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Measurement {
    /// Along the surface.
    DistanceKm(f64),
    /// In degrees of arc, on a sphere.
    DistanceDeg(f64),
    /// From the station towards the position, clockwise from north.
    BearingDeg(f64),
}

/// Why a measurement does not suit a surface.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasurementError {
    /// The sky has no km.
    #[error("km mean nothing on the sky; give distance_deg")]
    KmOnSky,
    /// A spheroid takes no distance in degrees.
    #[error("degrees of arc have no one length on a spheroid; give distance_km")]
    DegreesOnSpheroid,
    /// A distance that is negative, or longer than the second number.
    #[error("distance {0} is outside 0 to {1:.3}, which is halfway round")]
    Distance(f64, f64),
    /// A bearing of more than a turn.
    #[error("bearing {0} is outside -360 to 360")]
    Bearing(f64),
}

/// An observation checked against its surface: the line on which the position lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LineOfPosition {
    Range(Point, Angle),
    /// From the station to the far side of the globe, and not behind it.
    Bearing(Point, Angle),
}

impl LineOfPosition {
    pub fn new(observation: Observation, metric: &dyn Metric) -> Result<Self, MeasurementError> {
        let station = observation.station.point();
        let around = |distance: f64, half_turn: f64| match distance / half_turn {
            share @ 0.0..=1.0 => Ok(Self::Range(station, Angle::from_radians(share * PI))),
            _ => Err(MeasurementError::Distance(distance, half_turn)),
        };
        match observation.reading {
            Measurement::DistanceKm(km) => {
                around(km, PI * metric.km_per_radian().ok_or(MeasurementError::KmOnSky)?)
            }
            Measurement::DistanceDeg(degrees) if metric.is_sphere() => around(degrees, 180.0),
            Measurement::DistanceDeg(_) => Err(MeasurementError::DegreesOnSpheroid),
            Measurement::BearingDeg(degrees @ -360.0..=360.0) => {
                Ok(Self::Bearing(station, Angle::from_degrees(degrees)))
            }
            Measurement::BearingDeg(degrees) => Err(MeasurementError::Bearing(degrees)),
        }
    }

    /// The whole circle that holds this line on a sphere.
    pub fn circle(self) -> Circle {
        match self {
            Self::Range(station, distance) => Circle::new(station, distance),
            Self::Bearing(station, bearing) => {
                Circle::new(station.destination(bearing - Angle::RIGHT, Angle::RIGHT), Angle::RIGHT)
            }
        }
    }

    /// How far `point` lies outside the circle or right of the bearing, with the gradient for
    /// lengths on the surface. Behind a station, that is the distance to the end of its line.
    pub fn row(self, metric: &dyn Metric, point: Point) -> Residual {
        let (Self::Range(station, reading) | Self::Bearing(station, reading)) = self;
        let path = metric.path(station, point);
        let outwards = DVec2::from(path.end.sin_cos());
        if let Self::Range(..) = self {
            return Residual { value: (path.length - reading).radians(), gradient: outwards };
        }
        let (sin, cos) = path.length.sin_cos();
        let (right, ahead) = (path.start - reading).sin_cos();
        if ahead < 0.0 {
            let residual = math::atan2(sin, cos.abs()) * right.signum();
            return Residual {
                value: residual,
                gradient: outwards * cos.signum() * right.signum(),
            };
        }
        let residual = math::atan2(sin * right, math::hypot(cos, sin * ahead));
        let spread = if path.reduced_length > AT_STATION { sin / path.reduced_length } else { 1.0 };
        let gradient = outwards * cos * right - outwards.perp() * ahead * spread;
        Residual { value: residual, gradient: gradient / math::cos(residual) }
    }

    pub fn has_behind_it(self, metric: &dyn Metric, point: Point) -> bool {
        let Self::Bearing(station, bearing) = self else { return false };
        let path = metric.path(station, point);
        path.length.radians() > AT_STATION && (path.start - bearing).cos() < 0.0
    }
}
