//! Names the members and the arcs of a settled band.

use std::f64::consts::{PI, TAU};

use cocircle_geometry::{Angle, Circle, Point, sorted_by};

use super::settle::SettledBand;
use crate::arcs::CircleArc;
use crate::band::{BandModel, CORE_WIDTHS, Stretch};
use crate::result::{BandSummary, DetectedCircle};

/// The band's circle with its members, which are those of no band of `previous`.
pub(crate) fn detected(
    points: &[Point],
    is_axial: bool,
    previous: &[BandModel],
    band: &SettledBand,
) -> DetectedCircle {
    let circle = band.fit.circle;
    let earlier: Vec<_> = previous.iter().map(BandModel::member_test).collect();
    let own: Vec<_> = band.models.iter().map(BandModel::member_test).collect();
    let ends = |point: Point| [point, point.antipode()].into_iter().take(1 + usize::from(is_axial));
    let probability =
        |end: Point| own.iter().filter_map(|own| own(end)).reduce(|a, b| a + b - a * b);
    let member = |(index, &point): (u32, &Point)| {
        let probability = ends(point).filter_map(probability).reduce(f64::max)?;
        let is_free = ends(point).all(|end| earlier.iter().all(|earlier| earlier(end).is_none()));
        is_free.then_some((index, probability as f32))
    };
    let (members, membership): (Vec<u32>, Vec<f32>) = (0..).zip(points).filter_map(member).unzip();
    let places = members.iter().map(|&index| points[index as usize]);
    let places = places.map(|point| if is_axial { circle.nearer_end(point) } else { point });
    let farthest =
        places.clone().map(|point| circle.residual(point).radians().abs()).fold(0.0, f64::max);
    let arcs = if is_axial && circle.radius() == Angle::RIGHT {
        let angles = places.clone().map(|end| circle.position_angle(end).radians());
        without_mirrors(arcs(&band.models, circle, places.flat_map(ends)), angles.collect())
    } else {
        arcs(&band.models, circle, places)
    };
    DetectedCircle {
        circle,
        tolerance: Angle::from_radians(farthest.max(CORE_WIDTHS * band.width.radians())),
        peak: None,
        optimality: None,
        fit: Some(band.fit),
        significance: band.significance,
        arcs,
        members,
        band: Some(BandSummary { width: band.width, membership }),
        sliced_width: None,
    }
}

/// The models' arcs, joined where they overlap, each from its first member to its last.
fn arcs(
    models: &[BandModel],
    circle: Circle,
    members: impl Iterator<Item = Point>,
) -> Vec<CircleArc> {
    let angles: Vec<f64> = members.map(|point| circle.position_angle(point).radians()).collect();
    let mut arcs = Vec::new();
    for arc in union(models.iter().flat_map(BandModel::arcs).collect()) {
        let on_arc = angles.iter().filter(|&&angle| arc.contains(angle));
        let offsets = on_arc.map(|angle| (angle - arc.start).rem_euclid(TAU));
        let points = offsets.clone().count() as u32;
        let first = offsets.clone().fold(TAU, f64::min);
        let [start, sweep] = if arc.sweep > TAU - 1e-9 {
            [0.0, TAU]
        } else {
            [(arc.start + first) % TAU, offsets.fold(0.0, f64::max) - first]
        };
        if points > 0 {
            arcs.push(CircleArc {
                start: Angle::from_radians(start),
                sweep: Angle::from_radians(sweep),
                points,
            });
        }
    }
    sorted_by(&arcs, |arc| arc.start.radians())
}

/// Of a girdle's arcs, which come in opposite pairs, one of each. `angles` has the position angle of
/// one end of each member, which counts for the first arc that holds either end.
fn without_mirrors(arcs: Vec<CircleArc>, mut angles: Vec<f64>) -> Vec<CircleArc> {
    // An arc starts and ends at a member, up to rounding.
    const SLACK: f64 = 1e-9;
    let holds = |arc: &CircleArc, angle: f64| {
        (angle - arc.start.radians() + SLACK).rem_euclid(TAU) <= arc.sweep.radians() + 2.0 * SLACK
    };
    let mut kept: Vec<CircleArc> = Vec::new();
    for arc in arcs {
        let opposite = (arc.start + arc.sweep / 2.0).radians() + PI;
        if kept.iter().any(|it| holds(it, opposite)) {
            continue;
        }
        let free = angles.len();
        angles.retain(|&angle| !holds(&arc, angle) && !holds(&arc, angle + PI));
        let points = (free - angles.len()) as u32;
        kept.extend((points > 0).then_some(CircleArc { points, ..arc }));
    }
    kept
}

fn union(mut arcs: Vec<Stretch>) -> Vec<Stretch> {
    let pairs = |count: usize| {
        (0..count).flat_map(move |first| (0..count).map(move |second| (first, second)))
    };
    while let Some((first, second)) =
        pairs(arcs.len()).find(|&(a, b)| a != b && arcs[a].contains(arcs[b].start))
    {
        let reach = (arcs[second].start - arcs[first].start).rem_euclid(TAU) + arcs[second].sweep;
        arcs[first].sweep = arcs[first].sweep.max(reach).min(TAU);
        arcs.remove(second);
    }
    arcs
}
