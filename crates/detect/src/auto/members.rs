//! Fits the chosen band once more, to all the points and not a sample, and names its members.

use std::f64::consts::TAU;

use cocircle_geometry::{Angle, Circle, Fit, Point, canonical, fit_circle, math, sorted_by};
use serde::{Deserialize, Serialize};

use super::candidate::{BandCandidate, is_clean};
use super::field::{dithered, thin};
use super::iteration::AutoIteration;
use crate::arcs::CircleArc;
use crate::band::{
    BandFit, BandModel, Cluster, Freedom, Setting, Shape, Stretch, fit_band, refit_band,
};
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
/// A skirt is looked for at so many times the band's width. It must have this much evidence beyond
/// the cost of its arcs, and lie along this share of the band.
const SKIRT_WIDTHS: f64 = 4.0;
const MIN_SKIRT_EVIDENCE: f64 = 12.0;
const MIN_SKIRT_OVERLAP: f64 = 0.5;

/// A band as it will be reported.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SettledBand {
    /// The band that fixes the circle, and then any wider skirt about the same circle.
    pub(crate) models: Vec<BandModel>,
    width: Angle,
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
    thin(&mut indices, points, &iteration.previous, 0);
    let remaining = dithered(points, &indices, stats);
    let clusters: Vec<Cluster> = iteration.clusters.iter().map(|it| it.scaled(stride)).collect();
    let setting = Setting {
        points: &remaining,
        clusters: &clusters,
        freedom: Freedom::of_circle(iteration.radius.is_none()),
        is_clean: is_clean(&remaining, stats),
        min_width: stats.min_width(),
        max_rows: MAX_ROWS,
        max_rounds: MAX_ROUNDS,
    };
    let mut start = candidate.model.clone();
    start.stride *= stride;
    let mut band = refit_band(&setting, start.circle, &start)?;
    if band.shape() != Shape::Band {
        return None;
    }
    let mut fit = band.summary(Some(&setting))?;

    let exact = exact_circle(points, &indices, &band.model, stats, setting.freedom);
    let is_exact = exact.is_some();
    if let Some(exact) = exact {
        band = refit_band(&Setting { freedom: Freedom::Nothing, ..setting }, exact, &band.model)?;
        fit = band.summary(None)?;
    }

    let to_great = Angle::RIGHT - fit.circle.radius();
    let radius_sigma = band.summary(None)?.radius_sigma;
    let margin =
        |sigma| if is_exact { stats.coordinate_step * 1e-6 } else { sigma * GREAT_DEVIATIONS };
    if radius_sigma.is_some_and(|sigma| to_great <= margin(sigma)) {
        let setting = Setting {
            freedom: if is_exact { Freedom::Nothing } else { Freedom::Center },
            ..setting
        };
        let start = if is_exact {
            Circle::new(fit.circle.center(), Angle::RIGHT)
        } else {
            band.as_great_circle()
        };
        let great = refit_band(&setting, start, &band.model);
        // The ellipse still allows for another radius, since the data did not rule one out.
        if let Some(great) = great.filter(|great| great.count() > 0.9 * band.count()) {
            fit = fit.reported_as(great.model.circle, great.summary(None)?.rms);
            band = great;
        }
    }

    thin(&mut indices, points, std::slice::from_ref(&band.model), iteration.previous.len());
    let left = dithered(points, &indices, stats);
    let mut width = band.model.width();
    let mut models = vec![band.model.clone()];
    if let Some(skirt) = skirt(
        &Setting { points: &left, is_clean: false, freedom: Freedom::Nothing, ..setting },
        &band.model,
    ) {
        let share = skirt.count() / (skirt.count() + band.count());
        width =
            width * math::exp(share * math::ln(skirt.model.width().radians() / width.radians()));
        models.push(skirt.model);
    }
    Some(SettledBand { models, width, fit, significance: candidate.significance })
}

/// The circle that the band's points lie on exactly, if they only look rounded: 72 points around the
/// equator are on a lattice of 5°, and dithering would blur their circle.
fn exact_circle(
    points: &[Point],
    indices: &[usize],
    model: &BandModel,
    stats: &DatasetStats,
    freedom: Freedom,
) -> Option<Circle> {
    if stats.coordinate_step < model.width() {
        return None;
    }
    let is_member = member_test(model);
    let members =
        indices.iter().map(|&index| points[index]).filter(|&point| is_member(point).is_some());
    let fit =
        fit_circle(&Vec::from_iter(members), model.circle, freedom == Freedom::CenterAndRadius)?;
    (fit.rms < stats.coordinate_step * 1e-6)
        .then(|| canonical(fit.circle.center(), fit.circle.radius()))
}

/// A wider band about the same circle, as where the Milky Way fans out away from its centre. Left
/// alone, it would come back as a second circle.
fn skirt(setting: &Setting, core: &BandModel) -> Option<BandFit> {
    let skirt = fit_band(setting, core.circle, core.width() * SKIRT_WIDTHS)?;
    let is_covered =
        |&point: &Point| skirt.model.rate_at(core.circle.position_angle(point).radians()) > 0.0;
    let overlap = core.probes().filter(is_covered).count() as f64 / core.probes().count() as f64;
    let evidence = skirt.evidence(0.0, skirt.multiplicity()) - skirt.stretch_cost();
    (skirt.shape() == Shape::Band && overlap >= MIN_SKIRT_OVERLAP && evidence > MIN_SKIRT_EVIDENCE)
        .then_some(skirt)
}

/// The band's circle with its members, which are those of no band of `previous`.
pub(crate) fn detected(
    points: &[Point],
    previous: &[BandModel],
    band: &SettledBand,
) -> DetectedCircle {
    let circle = band.fit.circle;
    let earlier: Vec<_> = previous.iter().map(member_test).collect();
    let own: Vec<_> = band.models.iter().map(member_test).collect();
    let member = |(index, &point): (u32, &Point)| {
        let probability = own.iter().filter_map(|own| own(point)).reduce(|a, b| a + b - a * b)?;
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
        tolerance: Angle::from_radians(farthest.max(CORE_WIDTHS * band.width.radians())),
        peak: None,
        optimality: None,
        fit: Some(band.fit),
        significance: band.significance,
        arcs: arcs(&band.models, circle, places),
        members,
        band: Some(BandSummary { width: band.width, membership }),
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
