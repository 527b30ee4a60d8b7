//! The circle of points at one geodesic distance from a centre.

mod exact;
mod section;

use glam::{DVec2, DVec3};
use serde::{Serialize, Serializer};

use super::Geodesics;
use crate::{Angle, LatLon, LengthError, Point, format_km, serde_helpers};
pub use section::CuttingSpheroid;
use section::SpheroidSection;

/// The steps in half an outline.
const STEPS: u32 = 180;
/// The approximation holds while its error is below this share of the circle's half-width.
const MAX_RELATIVE_ERROR: f64 = 1e-3;

/// The points at one distance from a centre, after Ahn, Cui and Hoffmann.
///
/// Outlines run counter-clockwise round the centre, and do not repeat their first point.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::measure::{Spheroid, Surface};
/// use cocircle::{Length, Point};
///
/// let saint_helena = Point::from_lat_lon(-15.96, -5.71)?;
/// let economic_zone = Surface::Spheroid(Spheroid::WGS84).circle(saint_helena, Length::Km(370.4))?;
/// assert_eq!(economic_zone.outline.len(), 360);
/// assert!(economic_zone.sphere_error_km > Some(1.0), "a sphere would misplace the border");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GeodesicCircle {
    /// The approximation where it holds, and else the first loop of `exact`.
    #[serde(serialize_with = "serde_helpers::positions")]
    pub outline: Vec<Point>,
    /// The other loops of a circle that has parted around the tips of a prolate spheroid.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "loops")]
    pub other_outlines: Vec<Vec<Point>>,
    /// How far the circle is from lying in a plane. The sky has no km.
    pub thickness_km: Option<f64>,
    /// The most by which the true distance to a point of `outline` differs from the radius.
    pub max_error_km: Option<f64>,
    /// Absent at a pole and on a sphere, where a plane does the cutting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cutter: Option<CuttingSpheroid>,
    /// Whether the cutting spheroid traces the circle to a thousandth of its half-width.
    pub approximation_holds: bool,
    /// On a spheroid, `max_error_km` for the circle drawn on the sphere of the same mean radius.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sphere_error_km: Option<f64>,
    /// The answer in a sentence or two.
    pub explanation: String,
    /// The cutter's line, whether it holds or not. It is empty where that is no loop.
    #[serde(skip)]
    pub approximation: Vec<Point>,
    /// The loops of the true circle.
    #[serde(skip)]
    pub exact: Vec<Vec<Point>>,
}

/// Why there is no such circle.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeodesicCircleError {
    /// The radius does not suit the body.
    #[error(transparent)]
    Length(#[from] LengthError),
    /// A spheroid takes a radius in km only.
    #[error("deg and R have no one length on a spheroid; give the radius in km")]
    AngleOnSpheroid,
    /// The radius is not positive.
    #[error("the radius must be above 0")]
    NoRadius,
    /// No point is so far from the centre.
    #[error("no point is that far from the centre; give a smaller radius")]
    TooFar,
}

fn loops<S: Serializer>(loops: &[Vec<Point>], out: S) -> Result<S::Ok, S::Error> {
    let written =
        |points: &Vec<Point>| points.iter().copied().map(LatLon::from).collect::<Vec<_>>();
    out.collect_seq(loops.iter().map(written))
}

/// A circle's centre moved to longitude 0, where the circle is symmetric in y, and the way back.
struct Frame {
    center: Point,
    longitude: DVec2,
}

impl Frame {
    fn new(center: Point) -> Self {
        let longitude = DVec2::from_angle(center.phi().radians());
        Self { center: Point::from_polar(center.theta(), Angle::ZERO), longitude }
    }

    /// The whole loop of an eastern half, at the true longitude.
    fn close(&self, half: &[Point]) -> Vec<Point> {
        let west = half.iter().map(|point| point.vector() * DVec3::new(1.0, -1.0, 1.0));
        let east = half[1..half.len() - 1].iter().rev().map(|point| point.vector());
        let turn = |vector: DVec3| self.longitude.rotate(vector.truncate()).extend(vector.z);
        west.chain(east).map(turn).filter_map(Point::from_vector).collect()
    }
}

/// The loops of the true circle alone.
pub(super) fn exact_loops(on: &Geodesics, center: Point, km: f64) -> Vec<Vec<Point>> {
    let frame = Frame::new(center);
    exact::halves(on, frame.center, km).iter().map(|half| frame.close(half)).collect()
}

pub(super) fn range(
    on: &Geodesics,
    center: Point,
    km: f64,
) -> Result<GeodesicCircle, GeodesicCircleError> {
    if km.is_nan() || km <= 0.0 {
        return Err(GeodesicCircleError::NoRadius);
    }
    let (spheroid, frame) = (on.spheroid(), Frame::new(center));
    let center = frame.center;
    let within_reach = km <= on.half_meridian_km() * (1.0 + 1e-14);
    let halves = if within_reach { exact::halves(on, center, km) } else { Vec::new() };
    if halves.is_empty() {
        return Err(GeodesicCircleError::TooFar);
    }
    let error = |points: &[Point]| {
        points.iter().map(|&point| (on.inverse(center, point).km - km).abs()).fold(0.0, f64::max)
    };
    let bearings = [0.0, 90.0, 180.0].map(Angle::from_degrees);
    let [north, east, south] = bearings.map(|to| spheroid.position(on.direct(center, to, km).0));
    let section = SpheroidSection { spheroid, north, east, south };
    let approximation: Option<Vec<Point>> = section
        .half(STEPS)
        .and_then(|half| half.into_iter().map(|at| spheroid.point(at)).collect());
    let approximation_error = approximation.as_deref().map(error);

    let planar = spheroid.flattening() == 0.0 || center.vector().x < 1e-15;
    let allowed = MAX_RELATIVE_ERROR * east.y.abs() + 1e-12 * spheroid.longest_axis();
    let held_error = approximation_error.filter(|&error| error <= allowed && halves.len() == 1);
    let approximation = approximation.map_or_else(Vec::new, |half| frame.close(&half));
    let exact: Vec<_> = halves.iter().map(|half| frame.close(half)).collect();
    let thickness = if planar { 0.0 } else { section.thickness() };
    let sphere_error_km = (spheroid.flattening() != 0.0).then(|| {
        let radius = Angle::from_radians(km / spheroid.mean_radius_km());
        let on_sphere = |i| center.destination(Angle::from_degrees(5.0 * f64::from(i)), radius);
        error(&(0..=36).map(on_sphere).collect::<Vec<_>>())
    });
    let mut explanation = match (held_error, approximation_error) {
        _ if spheroid.flattening() == 0.0 => "On a sphere the circle lies in a plane.".into(),
        _ if planar => "Around a pole the circle is a parallel, and lies in a plane.".into(),
        (Some(error), _) => format!(
            "The circle is not planar: it is {} thick. The cutting spheroid traces it to {}.",
            format_km(thickness),
            format_km(error),
        ),
        (None, error) => format!(
            "The approximation does not hold here: {}. This is the exact outline instead.",
            match (error, exact.len()) {
                (Some(error), 1) => format!("it is off by {}", format_km(error)),
                (None, 1) => "the cutting spheroid makes no loop through the four points".into(),
                (_, loops) => format!("the circle has parted into {loops} loops"),
            }
        ),
    };
    if let Some(error) = sphere_error_km {
        explanation += &format!(" A circle drawn on the sphere is off by {}.", format_km(error));
    }
    Ok(GeodesicCircle {
        outline: if held_error.is_some() { approximation.clone() } else { exact[0].clone() },
        other_outlines: exact[1..].to_vec(),
        thickness_km: Some(thickness),
        max_error_km: Some(held_error.unwrap_or_else(|| error(&halves.concat()))),
        cutter: section.cutter(spheroid.position(center), frame.longitude).filter(|_| !planar),
        approximation_holds: held_error.is_some(),
        sphere_error_km,
        explanation,
        approximation,
        exact,
    })
}
