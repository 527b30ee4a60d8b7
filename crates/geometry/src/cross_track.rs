//! The side of a point, seen going along a line.

use serde::Serialize;

use crate::{Angle, Body, Circle, Point, format_arc, serde_helpers};

/// The rounding error of a written position, in radians (0.6 µm on Earth).
const ROUNDING: f64 = 1e-13;
/// Points within this many radians of each other, or of being opposite, give no direction.
const NO_DIRECTION: f64 = 1e-11;
/// How many points the drawn line has.
pub(crate) const LINE_POINTS: u32 = 180;

/// The side of a line, seen going along it from outside the sphere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// To the left.
    Left,
    /// To the right.
    Right,
    /// On the line, to within rounding.
    On,
}

/// Where a point lies from a line.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::measure::Surface;
/// use cocircle::{Body, Point};
///
/// let libreville = Point::from_lat_lon(0.0, 9.45)?;
/// let kisumu = Point::from_lat_lon(0.0, 34.77)?;
/// let kinshasa = Point::from_lat_lon(-4.32, 15.31)?;
/// let answer = Surface::Sphere(Body::Earth).cross_track(libreville, kisumu, kinshasa)?;
/// assert_eq!(answer.explanation, "The point is 480 km right of the line.");
/// assert!((answer.closest_point.lon() - 15.31).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CrossTrack {
    /// The side that the point is on.
    pub side: Side,
    /// The distance from the line, positive on the left.
    #[serde(rename = "distance_deg", serialize_with = "serde_helpers::degrees")]
    pub distance: Angle,
    /// The same in km, which the sky lacks.
    pub distance_km: Option<f64>,
    /// On a spheroid, `distance_km` as the sphere of the same mean radius has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sphere_distance_km: Option<f64>,
    /// The answer in a sentence or two.
    pub explanation: String,
    /// The nearest point of the line.
    #[serde(skip)]
    pub closest_point: Point,
    /// The line, all the way round, with the left side on its left. On a spheroid its ends need
    /// not meet.
    #[serde(skip)]
    pub line: Vec<Point>,
}

/// Why two points give no line.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SideError {
    /// They are one point.
    #[error("the first two points are the same, so they give no direction; move one of them")]
    Same,
    /// More than one shortest line joins them.
    #[error(
        "the first two points are so nearly opposite that more than one shortest line joins them; \
         give a point part of the way as the second"
    )]
    Opposite,
}

/// The great circle from `from` through `to`, with its centre on the left.
pub fn great_circle(from: Point, to: Point) -> Result<Circle, SideError> {
    let normal = from.vector().cross(to.vector() - from.vector());
    match Point::from_vector(normal) {
        Some(pole) if normal.length() > NO_DIRECTION => Ok(Circle::new(pole, Angle::RIGHT)),
        _ if from.distance(to) < Angle::RIGHT => Err(SideError::Same),
        _ => Err(SideError::Opposite),
    }
}

/// On a sphere, where the side is the sign of (from × to) · point.
pub(crate) fn cross_track(
    body: Body,
    from: Point,
    to: Point,
    point: Point,
) -> Result<CrossTrack, SideError> {
    let circle = great_circle(from, to)?;
    let step = Angle::RIGHT * 4.0 / f64::from(LINE_POINTS);
    let line = (0..=LINE_POINTS).map(|i| circle.point_at(step * f64::from(i))).collect();
    let closest_point = circle.point_at(circle.position_angle(point));
    Ok(CrossTrack::new(
        [from, to, point],
        -circle.residual(point),
        body.radius_km(),
        closest_point,
        line,
    ))
}

impl CrossTrack {
    pub(crate) fn new(
        [from, to, point]: [Point; 3],
        distance: Angle,
        km_per_radian: Option<f64>,
        closest_point: Point,
        line: Vec<Point>,
    ) -> Self {
        // Rounding in the ends of a short segment swings the line widely far from them.
        let sine = |a: Point, b: Point| a.vector().cross(b.vector()).length();
        let lever = (sine(from, point) + sine(to, point)) / sine(from, to).max(NO_DIRECTION);
        let words = format_arc(distance.abs(), km_per_radian);
        let (side, distance, explanation) = match distance.radians() {
            radians if radians.abs() <= ROUNDING * lever.max(1.0) => {
                (Side::On, Angle::ZERO, "The point is on the line.".into())
            }
            0.0.. => (Side::Left, distance, format!("The point is {words} left of the line.")),
            _ => (Side::Right, distance, format!("The point is {words} right of the line.")),
        };
        let distance_km = km_per_radian.map(|km| km * distance.radians());
        Self {
            side,
            distance,
            distance_km,
            sphere_distance_km: None,
            explanation,
            closest_point,
            line,
        }
    }
}
