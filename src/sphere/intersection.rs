//! Where two circles meet.
//!
//! The two centres and a crossing make a triangle with known sides. Its half-angle formula stays
//! accurate for circles a metre across, where intersecting their planes cancels to nothing.

use std::f64::consts::{PI, TAU};

use serde::Serialize;

use super::{Angle, Circle, LatLon, Point, arc_in_words, math};

/// Circles that miss or overlap by less than this many radians (6 µm on Earth) touch.
const TOUCH: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Relation {
    Crossing,
    Touching,
    Apart,
    Same,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Intersection {
    pub relation: Relation,
    /// Of two crossings, the first lies to the left going from the first centre to the second.
    pub points: Vec<LatLon>,
    /// The approximate single solution: over the point where the line that the circles' planes
    /// share comes nearest to the middle of the sphere. Two great circles have none, and nor have
    /// circles on one axis.
    pub nearest: Option<LatLon>,
    pub explanation: String,
}

/// Intersects circles with radii from 0° to 180°.
pub fn intersect(first: Circle, second: Circle) -> Intersection {
    let (relation, points) = meet(first, second);
    let nearest = nearest(first, second);
    let length = |radians: f64| arc_in_words(Angle::from_radians(radians), None);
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
pub fn crossings(first: Circle, second: Circle) -> Vec<Point> {
    meet(first, second).1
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

fn meet(first: Circle, second: Circle) -> (Relation, Vec<Point>) {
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
    let at = |turn: f64| first.center().travel(towards + Angle::from_radians(turn), first.radius());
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
    Some(first.center().travel(first.center().bearing(second.center()), distance))
}
