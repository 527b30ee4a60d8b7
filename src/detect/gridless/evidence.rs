//! How far a circle stands out from its surroundings.
//!
//! Without a circle, a point near it is as likely to lie at one distance as at another, so its
//! closeness divided by the mean closeness of its window averages 1. So does the mean of that ratio
//! over a column of points, however they depend on each other, and so does `1 − s + s × ratio` for
//! any share s. The product over the columns therefore exceeds E with a probability below 1/E.
//! The evidence is its logarithm.

use std::f64::consts::TAU;

use super::census::{Census, Square};
use super::surroundings::{Neighbor, Place, REACHES, Surroundings};
use crate::sphere::math;

/// A parabola's peak over its mean.
const PEAK: f64 = 1.5;
/// The largest ratio that one point can reach, but for the curve of a small circle.
pub(super) const BEST_RATIO: f64 = PEAK * REACHES[REACHES.len() - 1];
/// A window stops widening once its flanks hold this many points.
const ENOUGH: u32 = 6;
/// It also stops at this many if they are this many times denser than those farther out.
const GROUP: u32 = 2;
const GROUP_DENSITY: f64 = 6.0;
/// The gap that ends a chain of points. This and the next two are in tolerances.
const LINK: f64 = 2.25;
/// The length of a column.
const COLUMN: f64 = 0.8;
/// A chain of points is taken for a single knot, and so one column, up to about this length.
const KNOT: f64 = 5.0;
/// The shares of the columns that are supposed to hold a point of the circle.
const SHARES: [f64; 6] = [0.02, 0.05, 0.11, 0.22, 0.45, 0.85];
/// What it costs to judge a circle by its best arc alone: the logarithm of the arcs tried.
const ARC_COST: f64 = 5.0;

/// The logarithm of the likelihood ratio for a circle, at least 0. `bias` is the factor by which the
/// band may be fuller than its flanks for no good reason.
pub(super) fn evidence(surroundings: &Surroundings, bias: f64) -> f64 {
    let columns = columns(&mut ratios(surroundings), surroundings.unit);
    let for_share = |share: f64| {
        let miss = math::ln(1.0 - share);
        let gain = |&ratio: &f64| match ratio {
            0.0 => miss,
            _ => math::ln(1.0 - share + share * ratio / bias),
        };
        whole_or_best_arc(columns.iter().map(gain))
    };
    SHARES.map(for_share).into_iter().fold(0.0, f64::max)
}

/// The evidence if the points were independent and evenly spread across the widest window. It is
/// sharper for a faint circle among such points, and easily fooled by any others.
pub(super) fn naive_evidence(surroundings: &Surroundings) -> f64 {
    let level = surroundings.levels - 1;
    let [inner, outer] = surroundings.flank_areas[level];
    let best_ratio = PEAK * (1.0 + (inner + outer) / surroundings.band_area);
    let (mut ratios, mut beside) = (Vec::new(), 0.0);
    for neighbor in &surroundings.neighbors {
        match neighbor.place {
            Place::Band { closeness } => ratios.push(f64::from(closeness) * best_ratio),
            Place::Flank { level: own, .. } => beside += f64::from(usize::from(own) <= level),
        }
    }
    let for_share = |share: f64| {
        let gains = ratios.iter().map(|ratio| math::ln(1.0 - share + share * ratio));
        gains.sum::<f64>() + beside * math::ln(1.0 - share)
    };
    SHARES.map(for_share).into_iter().fold(0.0, f64::max)
}

/// Kadane's scan, on a ring: an arc across the start is the whole less the worst stretch.
fn whole_or_best_arc(gains: impl Iterator<Item = f64>) -> f64 {
    let (mut sum, mut lowest, mut highest, mut best, mut worst) = (0.0, 0f64, 0f64, 0f64, 0f64);
    for gain in gains {
        sum += gain;
        (lowest, highest) = (lowest.min(sum), highest.max(sum));
        (best, worst) = (best.max(sum - lowest), worst.min(sum - highest));
    }
    sum.max(best.max(sum - worst) - ARC_COST)
}

/// The position and the ratio of each neighbour that lies inside its own window.
fn ratios(surroundings: &Surroundings) -> Vec<(f64, f64)> {
    let Surroundings { neighbors, band_area, flank_areas, .. } = surroundings;
    let census = Census::new(surroundings);
    let ratio = |(index, neighbor): (usize, &Neighbor)| {
        let (level, square) = window(surroundings.levels, |level| census.around(index, level));
        let areas = flank_areas[level];
        let only_side = denser_side(square.flanks, areas);
        let ratio = match neighbor.place {
            Place::Band { closeness } => {
                let flank_area = only_side.map_or(areas[0] + areas[1], |side| areas[side]);
                Some(PEAK * f64::from(closeness) * (1.0 + flank_area / band_area))
            }
            Place::Flank { side, level: own } => {
                let on_side = only_side.is_none_or(|only| only == usize::from(side));
                (on_side & (usize::from(own) <= level)).then_some(0.0)
            }
        };
        ratio.map(|ratio| (neighbor.along, ratio))
    };
    neighbors.iter().enumerate().filter_map(ratio).collect()
}

/// The widest square that stays inside any cluster: the first with enough points in its flanks, or
/// with a few that are far denser than those of the widest.
fn window(levels: usize, square_at: impl Fn(usize) -> Square) -> (usize, Square) {
    let beside = |square: Square| square.flanks[0] + square.flanks[1];
    let widest = square_at(levels - 1);
    for (level, reach) in REACHES[..levels - 1].iter().enumerate() {
        let square = square_at(level);
        let (count, farther) = (beside(square), beside(widest) - beside(square));
        let expected = f64::from(farther) * math::square(reach / REACHES[levels - 1]);
        let is_group = count >= GROUP && f64::from(count) > GROUP_DENSITY * expected;
        // Flanks with fewer points than the band hold only the circle's own scatter.
        if (is_group || count >= ENOUGH) && count >= square.band {
            return (level, square);
        }
    }
    (levels - 1, widest)
}

/// The side that is denser by two standard deviations. At the data's edge it alone is a fair match.
fn denser_side(counts: [u32; 2], areas: [f64; 2]) -> Option<usize> {
    let total = f64::from(counts[0] + counts[1]);
    let inner_share = areas[0] / (areas[0] + areas[1]);
    let excess = f64::from(counts[0]) - inner_share * total;
    let variance = (inner_share * (1.0 - inner_share) * total).max(1.0);
    (excess * excess > 4.0 * variance).then_some(usize::from(excess < 0.0))
}

/// The mean ratio of each column. Chains of close points are cut evenly, and knots not at all.
fn columns(ratios: &mut [(f64, f64)], unit: f64) -> Vec<f64> {
    let is_linked = |a: &(f64, f64), b: &(f64, f64)| b.0 - a.0 <= LINK * unit;
    // Start at a chain's first point, so that none is cut at 0°.
    let start = ratios.windows(2).position(|pair| !is_linked(&pair[0], &pair[1]));
    let start = start.map_or(0, |index| index + 1);
    ratios[..start].iter_mut().for_each(|(along, _)| *along += TAU);
    ratios.rotate_left(start);

    let mean = |column: &[(f64, f64)]| {
        column.iter().map(|(_, ratio)| ratio).sum::<f64>() / column.len() as f64
    };
    let mut columns = Vec::with_capacity(ratios.len());
    for chain in ratios.chunk_by(is_linked) {
        let (first, length) = (chain[0].0, chain[chain.len() - 1].0 - chain[0].0);
        let count = ((length / unit - KNOT) / COLUMN + 1.0) as u32;
        if count <= 1 {
            columns.push(mean(chain));
        } else {
            let scale = f64::from(count) / length;
            let column = |along: f64| (((along - first) * scale) as u32).min(count - 1);
            columns.extend(chain.chunk_by(|a, b| column(a.0) == column(b.0)).map(mean));
        }
    }
    columns
}
