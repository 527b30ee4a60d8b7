//! The switch between a sphere and a spheroid, for fixes, cross-track distances and circles.
//!
//! Each answer on a spheroid also says how far it is from the answer on the sphere of the same mean
//! radius, which for WGS84 is Earth's.

use super::geodesic_circle::{exact_loops, range};
use super::metered::Metered;
use super::{GeodesicCircle, GeodesicCircleError, Geodesics, Spheroid, cross_track};
use crate::{
    Angle, Body, Circle, CrossTrack, Fix, FixError, LINE_POINTS, Length, LineOfPosition,
    MeasurementError, Metric, Observation, Point, Side, SideError, format_arc, format_km,
};

/// What is measured on.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::Point;
/// use cocircle::measure::{Spheroid, Surface};
///
/// let earth = Surface::Spheroid(Spheroid::WGS84);
/// let new_york = Point::from_lat_lon(40.6, -73.8)?;
/// let london = Point::from_lat_lon(51.6, -0.5)?;
/// let (distance, bearing) = earth.distance_and_bearing(new_york, london);
/// let km = distance.radians() * earth.km_per_radian().unwrap();
/// assert_eq!([km.round(), bearing.degrees().round()], [5552.0, 51.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Surface {
    /// A sphere of the body's mean radius.
    Sphere(Body),
    /// A spheroid, on which latitudes are geodetic.
    Spheroid(Spheroid),
}

/// What to draw for an observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    /// A distance's closed loops, or a bearing's line from the station to the far side.
    pub lines: Vec<Vec<Point>>,
    /// On a sphere, the whole circle that `lines` lie on.
    pub circle: Option<Circle>,
}

impl Surface {
    /// Turns the angles in results into km. On a spheroid, 180° is the way from pole to pole.
    pub fn km_per_radian(self) -> Option<f64> {
        match self {
            Self::Sphere(body) => body.radius_km(),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid).km_per_radian(),
        }
    }

    /// A length on this surface for people to read, as in `1.13 cm`; on the sky, in degrees.
    pub fn format_length(self, length: Angle) -> String {
        format_arc(length, self.km_per_radian())
    }

    /// The length of the shortest way, as `km_per_radian` counts it, and the bearing on leaving.
    pub fn distance_and_bearing(self, from: Point, to: Point) -> (Angle, Angle) {
        let path = match self {
            Self::Sphere(body) => body.path(from, to),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid).path(from, to),
        };
        (path.length, path.start)
    }

    /// The point reached after `distance`, as `km_per_radian` counts it, on leaving at `bearing`.
    pub fn destination(self, from: Point, bearing: Angle, distance: Angle) -> Point {
        match self {
            Self::Sphere(_) => from.destination(bearing, distance),
            Self::Spheroid(spheroid) => {
                Geodesics::new(spheroid).destination(from, bearing, distance)
            }
        }
    }

    /// Points along the shortest way, close enough to be joined by straight lines.
    pub fn shortest_way(self, from: Point, to: Point) -> Vec<Point> {
        const STEPS: u32 = 64;
        let (length, bearing) = self.distance_and_bearing(from, to);
        let distances = (0..=STEPS).map(|step| length * f64::from(step) / f64::from(STEPS));
        match self {
            Self::Sphere(_) => {
                distances.map(|distance| from.destination(bearing, distance)).collect()
            }
            Self::Spheroid(spheroid) => {
                let on = Geodesics::new(spheroid);
                distances.map(|distance| on.destination(from, bearing, distance)).collect()
            }
        }
    }

    /// The polar semi-axis over the equatorial one.
    pub fn axis_ratio(self) -> f64 {
        match self {
            Self::Sphere(_) => 1.0,
            Self::Spheroid(spheroid) => spheroid.b() / spheroid.a(),
        }
    }

    /// The position that agrees best with distances and bearings from known stations.
    ///
    /// ```
    /// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
    /// use cocircle::Body;
    /// use cocircle::measure::{Measurement, Observation, Surface};
    ///
    /// let observations = [
    ///     Observation::new("51.51,-0.13".parse()?, Measurement::DistanceKm(344.0)), // London
    ///     Observation::new("46.95,7.45".parse()?, Measurement::DistanceKm(435.0)), // Bern
    ///     Observation::new("40.42,-3.70".parse()?, Measurement::DistanceKm(1053.0)), // Madrid
    /// ];
    /// let paris = Surface::Sphere(Body::Earth).fix(&observations)?.solutions[0].position;
    /// assert!((paris.lat() - 48.86).abs() < 0.02 && (paris.lon() - 2.35).abs() < 0.02);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fix(self, observations: &[Observation]) -> Result<Fix, FixError> {
        self.fix_within(observations, u64::MAX).expect("no fix takes so much work")
    }

    /// The same, or `None` if it takes longer than `max_work` geodesics on WGS84 do. Work on a
    /// sphere is not counted.
    #[doc(hidden)]
    pub fn fix_within(
        self,
        observations: &[Observation],
        max_work: u64,
    ) -> Option<Result<Fix, FixError>> {
        let on = match self {
            Self::Sphere(body) => return Some(crate::fix::fix(&body, observations)),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid),
        };
        let metered = Metered::new(&on, max_work);
        let fix = crate::fix::fix(&metered, observations);
        (!metered.is_spent()).then(|| fix.map(|fix| with_sphere_shift(fix, &on, observations)))
    }

    /// The line on which `observation` puts the position.
    #[doc(hidden)]
    pub fn line_of_position(self, observation: Observation) -> Result<Polyline, MeasurementError> {
        let (on, line) = match self {
            Self::Sphere(body) => {
                (Geodesics::new(Spheroid::sphere(1.0)), LineOfPosition::new(observation, &body)?)
            }
            Self::Spheroid(spheroid) => {
                let on = Geodesics::new(spheroid);
                let line = LineOfPosition::new(observation, &on)?;
                (on, line)
            }
        };
        let lines = match line {
            LineOfPosition::Range(station, distance) => {
                let km = distance.degrees() / 180.0 * on.half_meridian_km();
                let mut loops = exact_loops(&on, station, km);
                loops.iter_mut().for_each(|points| points.push(points[0]));
                loops
            }
            LineOfPosition::Bearing(station, bearing) => {
                let step = on.cut_distance_km(station, bearing) / f64::from(LINE_POINTS);
                let point = |i| on.direct(station, bearing, step * f64::from(i)).0;
                vec![(0..=LINE_POINTS).map(point).collect()]
            }
        };
        Ok(Polyline { lines, circle: matches!(self, Self::Sphere(_)).then(|| line.circle()) })
    }

    /// The side of `point`, seen going from `from` to `to`.
    ///
    /// ```
    /// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
    /// use cocircle::measure::{Side, Surface};
    /// use cocircle::{Body, Point};
    ///
    /// let cape_town = Point::from_lat_lon(-33.9, 18.4)?;
    /// let london = Point::from_lat_lon(51.5, -0.1)?;
    /// let lagos = Point::from_lat_lon(6.5, 3.4)?;
    /// let answer = Surface::Sphere(Body::Earth).cross_track(cape_town, london, lagos)?;
    /// assert_eq!(answer.side, Side::Left);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cross_track(
        self,
        from: Point,
        to: Point,
        point: Point,
    ) -> Result<CrossTrack, SideError> {
        let on = match self {
            Self::Sphere(body) => return crate::cross_track::cross_track(body, from, to, point),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid),
        };
        let mut answer = cross_track::cross_track(&on, from, to, point)?;
        let on_sphere = crate::cross_track::cross_track(mean_sphere(&on), from, to, point)?;
        answer.sphere_distance_km = on_sphere.distance_km;
        let length = format_km(on_sphere.distance_km.unwrap_or_default().abs());
        answer.explanation += &match on_sphere.side {
            Side::Left => format!(" On the sphere it is {length} left."),
            Side::Right => format!(" On the sphere it is {length} right."),
            Side::On => " On the sphere it is on the line.".into(),
        };
        Ok(answer)
    }

    /// The circle of points at `radius` from `center`.
    ///
    /// ```
    /// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
    /// use cocircle::measure::{Spheroid, Surface};
    /// use cocircle::{Length, Point};
    ///
    /// let null_island = Point::from_lat_lon(0.0, 0.0)?;
    /// let circle = Surface::Spheroid(Spheroid::WGS84).circle(null_island, Length::Km(1000.0))?;
    /// assert!(circle.approximation_holds && circle.max_error_km < Some(1e-4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn circle(
        self,
        center: Point,
        radius: Length,
    ) -> Result<GeodesicCircle, GeodesicCircleError> {
        match (self, radius) {
            (Self::Spheroid(spheroid), Length::Km(km)) => {
                range(&Geodesics::new(spheroid), center, km)
            }
            (Self::Spheroid(_), _) => Err(GeodesicCircleError::AngleOnSpheroid),
            (Self::Sphere(body), _) => {
                let unit = Geodesics::new(Spheroid::sphere(1.0));
                let range = range(&unit, center, radius.to_angle(body)?.radians())?;
                let km = |radians: Option<f64>| body.km(Angle::from_radians(radians?));
                Ok(GeodesicCircle {
                    thickness_km: km(range.thickness_km),
                    max_error_km: km(range.max_error_km),
                    ..range
                })
            }
        }
    }
}

fn with_sphere_shift(mut fix: Fix, on: &Geodesics, observations: &[Observation]) -> Fix {
    let best = fix.solutions[0].position.point();
    let on_sphere = crate::fix::fix(&mean_sphere(on), observations).map(|fix| fix.solutions);
    let shifts = on_sphere.iter().flatten().map(|at| on.inverse(best, at.position.point()).km);
    fix.sphere_shift_km = shifts.reduce(f64::min);
    if let Some(km) = fix.sphere_shift_km {
        fix.explanation += &format!(" On the sphere the fix lies {} away.", format_km(km));
    }
    fix
}

fn mean_sphere(on: &Geodesics) -> Body {
    match on.spheroid() {
        Spheroid::WGS84 => Body::Earth,
        spheroid => Body::Custom(spheroid.mean_radius_km()),
    }
}
