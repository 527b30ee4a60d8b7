//! Where two circles meet.
//!
//! The two centres and a crossing make a triangle with known sides. Its half-angle formula stays
//! accurate for circles a metre across, where intersecting their planes cancels to nothing.

use std::f64::consts::{PI, TAU};

use serde::Serialize;

use crate::{Angle, Circle, LatLon, Point, format_arc, math};

/// Circles that miss or overlap by less than this many radians (6 µm on Earth) touch.
const TOUCH: f64 = 1e-12;

/// How two circles lie to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Relation {
    /// They share two points.
    Crossing,
    /// They share one point.
    Touching,
    /// They share none.
    Apart,
    /// They are one line.
    Same,
}

/// Where two circles meet; see [`intersect`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Intersection {
    /// Whether they do.
    pub relation: Relation,
    /// Of two crossings, the first lies to the left going from the first centre to the second.
    pub points: Vec<LatLon>,
    /// The approximate single solution: over the point where the line that the circles' planes
    /// share comes nearest to the middle of the sphere. Two great circles have none, and nor have
    /// circles on one axis.
    pub nearest: Option<LatLon>,
    /// The answer in a sentence.
    pub explanation: String,
}

/// Intersects circles with radii from 0° to 180°.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::measure::{Relation, intersect};
/// use cocircle::{Angle, Circle, Point};
///
/// let around = |lat, lon| Point::from_lat_lon(lat, lon).map(|city| Circle::new(city, Angle::from_degrees(8.0)));
/// let london_and_rome = intersect(around(51.5, -0.1)?, around(41.9, 12.5)?);
/// assert_eq!(london_and_rome.relation, Relation::Crossing);
/// assert_eq!(london_and_rome.points.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersect(first: Circle, second: Circle) -> Intersection {
    let (relation, points) = classify(first, second);
    let nearest = nearest(first, second);
    let length = |radians: f64| format_arc(Angle::from_radians(radians), None);
    let concentric = first.center().distance(second.center()) < Angle::RIGHT;
    let gap = length(-overlaps(first, second).into_iter().fold(PI, f64::min));
    let explanation = match (relation, &points[..], nearest) {
        (Relation::Same, ..) if concentric => "The circles are identical.".into(),
        (Relation::Same, ..) => "The circles are the same line, around opposite centres.".into(),
        (Relation::Apart, _, None) => format!(
            "The circles have {}, so they never meet: they are {gap} apart all the way round.",
            if concentric { "the same centre" } else { "opposite centres" }
        ),
        (Relation::Apart, ..) => {
            format!("The circles miss each other by {gap}, so the only solution is approximate.")
        }
        (_, [_, _], None) => "Two great circles cross at two opposite points.".into(),
        (_, [a, b], _) => {
            format!("The circles cross at two points {} apart.", length(a.distance(*b).radians()))
        }
        _ => "The circles touch at one point.".into(),
    };
    let points = points.into_iter().map(LatLon::from).collect();
    Intersection { relation, points, nearest: nearest.map(LatLon::from), explanation }
}

/// The points that two circles share: two, one or none, and none for the same circle twice.
pub fn intersection_points(first: Circle, second: Circle) -> Vec<Point> {
    classify(first, second).1
}

pub(super) fn share_an_axis(first: Circle, second: Circle) -> bool {
    first.center().vector().cross(second.center().vector()).length() < TOUCH
}

/// The slack in each of the four inequalities that the sides of a spherical triangle obey.
fn overlaps(first: Circle, second: Circle) -> [f64; 4] {
    let d = first.center().distance(second.center()).radians();
    let (r1, r2) = (first.radius().radians(), second.radius().radians());
    [r1 + r2 - d, d + r2 - r1, d + r1 - r2, TAU - d - r1 - r2]
}

fn classify(first: Circle, second: Circle) -> (Relation, Vec<Point>) {
    let overlaps = overlaps(first, second);
    let least = overlaps.into_iter().fold(PI, f64::min);
    if least < -TOUCH {
        return (Relation::Apart, Vec::new());
    }
    if share_an_axis(first, second) {
        return (Relation::Same, Vec::new());
    }
    let [a, b, c, d] = overlaps.map(|slack| math::sin(slack / 2.0).max(0.0));
    let turn = 2.0 * math::atan2((a * b).sqrt(), (c * d).sqrt());
    let towards = first.center().bearing(second.center());
    let at =
        |turn: f64| first.center().destination(towards + Angle::from_radians(turn), first.radius());
    if least <= TOUCH {
        (Relation::Touching, vec![at((turn / PI).round() * PI)])
    } else {
        (Relation::Crossing, vec![at(-turn), at(turn)])
    }
}

fn nearest(first: Circle, second: Circle) -> Option<Point> {
    let (r1, r2) = (first.radius().radians(), second.radius().radians());
    if share_an_axis(first, second) || math::cos(r1).abs().max(math::cos(r2).abs()) < TOUCH {
        return None;
    }
    let d = first.center().distance(second.center()).radians();
    // (cos r₂ − cos r₁ cos d) / sin d, without the cancellation.
    let across = 2.0 * math::sin((r1 + r2) / 2.0) * math::sin((r1 - r2) / 2.0) / math::sin(d)
        + math::cos(r1) * math::tan(d / 2.0);
    let distance = Angle::from_radians(math::atan2(across, math::cos(r1)));
    Some(first.center().destination(first.center().bearing(second.center()), distance))
}
