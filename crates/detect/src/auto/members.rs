//! Fits the chosen band once more, to all the points as they were given, and names its members.

use std::f64::consts::TAU;

use cocircle_geometry::{Angle, Circle, Fit, Point, sorted_by};
use serde::{Deserialize, Serialize};

use super::candidate::BandCandidate;
use super::field::thin;
use super::iteration::AutoIteration;
use crate::arcs::CircleArc;
use crate::band::{BandModel, Cluster, Setting, fit_band};
use crate::dataset::DatasetStats;
use crate::result::{BandSummary, DetectedCircle};
use crate::significance::Significance;

/// More points than this beside a band are sampled for its fit.
const MAX_ROWS: usize = 100_000;
const MAX_ROUNDS: usize = 6;
/// A radius within so many deviations of 90° is taken for a great circle's.
const GREAT_DEVIATIONS: f64 = 2.5;
/// A point within so many widths is a member down to `MIN_MEMBERSHIP`, so that a band that is no
/// denser than its background has members too. Others must belong more likely than not.
const CORE_WIDTHS: f64 = 2.0;
const MIN_MEMBERSHIP: f64 = 0.1;

/// A band as it will be reported.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SettledBand {
    pub(crate) model: BandModel,
    fit: Fit,
    significance: Significance,
}

/// `stride` is how many of `points` each point of the candidate's field stood for.
pub(super) fn settle(
    points: &[Point],
    stats: &DatasetStats,
    iteration: &AutoIteration,
    stride: f64,
    candidate: &BandCandidate,
) -> Option<SettledBand> {
    let mut indices: Vec<usize> = (0..points.len()).collect();
    thin(&mut indices, points, &iteration.previous);
    let remaining: Vec<Point> = indices.into_iter().map(|index| points[index]).collect();
    let clusters: Vec<Cluster> = iteration.clusters.iter().map(|it| it.scaled(stride)).collect();
    let setting = Setting {
        points: &remaining,
        clusters: &clusters,
        free_radius: iteration.radius.is_none(),
        min_width: stats.min_width(),
        max_rows: MAX_ROWS,
        max_rounds: MAX_ROUNDS,
    };
    let mut band = fit_band(&setting, candidate.model.circle, candidate.model.width())?;
    let mut fit = band.summary()?;

    let to_great = Angle::RIGHT - fit.circle.radius();
    if fit.radius_sigma.is_some_and(|sigma| to_great <= sigma * GREAT_DEVIATIONS) {
        let setting = Setting { free_radius: false, ..setting };
        let great = fit_band(&setting, band.as_great_circle(), band.model.width());
        // The ellipse still allows for another radius, since the data did not rule one out.
        if let Some(great) = great.filter(|great| great.count() > 0.9 * band.count()) {
            fit = fit.reported_as(great.model.circle, great.summary()?.rms);
            band = great;
        }
    }
    Some(SettledBand { model: band.model, fit, significance: candidate.significance })
}

/// The band's circle with its members, which are those of no band of `previous`.
pub(crate) fn detected(
    points: &[Point],
    previous: &[BandModel],
    band: &SettledBand,
) -> DetectedCircle {
    let circle = band.model.circle;
    let earlier: Vec<_> = previous.iter().map(member_test).collect();
    let own = member_test(&band.model);
    let member = |(index, &point): (u32, &Point)| {
        let probability = own(point)?;
        earlier
            .iter()
            .all(|earlier| earlier(point).is_none())
            .then_some((index, probability as f32))
    };
    let (members, membership): (Vec<u32>, Vec<f32>) = (0..).zip(points).filter_map(member).unzip();
    let places = members.iter().map(|&index| points[index as usize]);
    let farthest =
        places.clone().map(|point| circle.residual(point).radians().abs()).fold(0.0, f64::max);
    DetectedCircle {
        circle,
        tolerance: Angle::from_radians(farthest.max(CORE_WIDTHS * band.model.width().radians())),
        peak: None,
        optimality: None,
        fit: Some(band.fit),
        significance: band.significance,
        arcs: arcs(&band.model, circle, places),
        members,
        band: Some(BandSummary { width: band.model.width(), membership }),
        sliced_width: None,
    }
}

/// Gives the probability that a point belongs, if it counts as a member.
fn member_test(model: &BandModel) -> impl Fn(Point) -> Option<f64> {
    let membership = model.membership();
    let is_in_core = model.circle.within_band(model.width() * CORE_WIDTHS);
    move |point| {
        let least = if is_in_core(point) { MIN_MEMBERSHIP } else { 0.5 };
        Some(membership(point)).filter(|&probability| probability >= least)
    }
}

/// The model's arcs, each from its first member to its last.
fn arcs(model: &BandModel, circle: Circle, members: impl Iterator<Item = Point>) -> Vec<CircleArc> {
    let angles: Vec<f64> = members.map(|point| circle.position_angle(point).radians()).collect();
    let mut arcs = Vec::new();
    for arc in model.arcs() {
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
