//! The switch between a sphere and a spheroid, for fixes, sides and ranges.
//!
//! Each answer on a spheroid also says how far it is from the answer on the sphere of the same mean
//! radius, which for WGS84 is Earth's.

use super::metered::Metered;
use super::range::{exact_loops, range};
use super::{Geodesics, Range, RangeError, Spheroid, side};
use crate::sphere::{
    self, Angle, Body, Circle, Fix, FixError, Geometry, LINE_POINTS, Length, Locus, Observation,
    Placement, Point, ReadingError, Side, SideError, km_in_words,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surface {
    Sphere(Body),
    Spheroid(Spheroid),
}

/// What to draw for an observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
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

    /// The length of the shortest way, as `km_per_radian` counts it, and the bearing on leaving.
    pub fn distance_and_bearing(self, from: Point, to: Point) -> (Angle, Angle) {
        let path = match self {
            Self::Sphere(body) => body.path(from, to),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid).path(from, to),
        };
        (path.length, path.start)
    }

    /// The point reached after `distance`, as `km_per_radian` counts it, on leaving at `bearing`.
    pub fn travel(self, from: Point, bearing: Angle, distance: Angle) -> Point {
        match self {
            Self::Sphere(_) => from.travel(bearing, distance),
            Self::Spheroid(spheroid) => {
                let on = Geodesics::new(spheroid);
                on.direct(from, bearing, distance.degrees() / 180.0 * on.half_meridian_km()).0
            }
        }
    }

    /// Points along the shortest way, close enough to be joined by straight lines.
    pub fn shortest_way(self, from: Point, to: Point) -> Vec<Point> {
        const STEPS: u32 = 64;
        let (length, bearing) = self.distance_and_bearing(from, to);
        (0..=STEPS)
            .map(|step| self.travel(from, bearing, length * f64::from(step) / f64::from(STEPS)))
            .collect()
    }

    /// The polar semi-axis over the equatorial one.
    pub fn squash(self) -> f64 {
        match self {
            Self::Sphere(_) => 1.0,
            Self::Spheroid(spheroid) => spheroid.b() / spheroid.a(),
        }
    }

    pub fn fix(self, observations: &[Observation]) -> Result<Fix, FixError> {
        self.fix_within(observations, u64::MAX).expect("no fix takes so much work")
    }

    /// The same, or `None` if it takes longer than `max_work` geodesics on WGS84 do. Work on a
    /// sphere is not counted.
    pub fn fix_within(
        self,
        observations: &[Observation],
        max_work: u64,
    ) -> Option<Result<Fix, FixError>> {
        let on = match self {
            Self::Sphere(body) => return Some(sphere::fix(&body, observations)),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid),
        };
        let metered = Metered::new(&on, max_work);
        let fix = sphere::fix(&metered, observations);
        (!metered.is_spent()).then(|| fix.map(|fix| with_sphere_shift(fix, &on, observations)))
    }

    /// The line on which `observation` puts the position.
    pub fn trace(self, observation: Observation) -> Result<Trace, ReadingError> {
        let (on, locus) = match self {
            Self::Sphere(body) => {
                (Geodesics::new(Spheroid::sphere(1.0)), Locus::new(observation, &body)?)
            }
            Self::Spheroid(spheroid) => {
                let on = Geodesics::new(spheroid);
                let locus = Locus::new(observation, &on)?;
                (on, locus)
            }
        };
        let lines = match locus {
            Locus::Around(station, distance) => {
                let km = distance.degrees() / 180.0 * on.half_meridian_km();
                let mut loops = exact_loops(&on, station, km);
                loops.iter_mut().for_each(|points| points.push(points[0]));
                loops
            }
            Locus::Ahead(station, bearing) => {
                let step = on.reach_km(station, bearing) / f64::from(LINE_POINTS);
                let point = |i| on.direct(station, bearing, step * f64::from(i)).0;
                vec![(0..=LINE_POINTS).map(point).collect()]
            }
        };
        Ok(Trace { lines, circle: matches!(self, Self::Sphere(_)).then(|| locus.circle()) })
    }

    /// The side of `point`, seen going from `from` to `to`.
    pub fn side(self, from: Point, to: Point, point: Point) -> Result<Placement, SideError> {
        let on = match self {
            Self::Sphere(body) => return sphere::side(body, from, to, point),
            Self::Spheroid(spheroid) => Geodesics::new(spheroid),
        };
        let mut placement = side::side(&on, from, to, point)?;
        let on_sphere = sphere::side(mean_sphere(&on), from, to, point)?;
        placement.sphere_distance_km = on_sphere.distance_km;
        let length = km_in_words(on_sphere.distance_km.unwrap_or_default().abs());
        placement.explanation += &match on_sphere.side {
            Side::Left => format!(" On the sphere it is {length} left."),
            Side::Right => format!(" On the sphere it is {length} right."),
            Side::On => " On the sphere it is on the line.".into(),
        };
        Ok(placement)
    }

    /// The circle of points at `radius` from `center`.
    pub fn range(self, center: Point, radius: Length) -> Result<Range, RangeError> {
        match (self, radius) {
            (Self::Spheroid(spheroid), Length::Km(km)) => {
                range(&Geodesics::new(spheroid), center, km)
            }
            (Self::Spheroid(_), _) => Err(RangeError::AngleOnSpheroid),
            (Self::Sphere(body), _) => {
                let unit = Geodesics::new(Spheroid::sphere(1.0));
                let range = range(&unit, center, radius.on(body)?.radians())?;
                let km = |radians: Option<f64>| body.km(Angle::from_radians(radians?));
                Ok(Range {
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
    let on_sphere = sphere::fix(&mean_sphere(on), observations).map(|fix| fix.solutions);
    let shifts = on_sphere.iter().flatten().map(|at| on.inverse(best, at.position.point()).km);
    fix.sphere_shift_km = shifts.reduce(f64::min);
    if let Some(km) = fix.sphere_shift_km {
        fix.explanation += &format!(" On the sphere the fix lies {} away.", km_in_words(km));
    }
    fix
}

fn mean_sphere(on: &Geodesics) -> Body {
    match on.spheroid() {
        Spheroid::WGS84 => Body::Earth,
        spheroid => Body::Custom(spheroid.mean_radius_km()),
    }
}
