//! The stretches of a circle that its members really occupy.
//!
//! The method is a hidden Markov model of two states over the gaps between members, decoded by
//! Viterbi's algorithm, as in Kleinberg's burst detection ("Bursty and hierarchical structure in
//! streams", 2002). Gaps are exponential: at one rate on the arcs, and at a lower one between them,
//! where members are background points that the circle happens to meet. Starting an arc costs the
//! logarithm of the places where it could start, and 2 for its own two ends.

use std::f64::consts::{PI, TAU};

use serde::{Deserialize, Serialize};

use crate::significance::{BandProfile, Zone};
use cocircle_geometry::{Angle, Circle, Point, math, sorted_by};

/// The rates tried for the arcs, as multiples of the mean rate, are powers of this.
const RATE_STEP: f64 = 2.0;
/// So many of those powers span more than the gaps that f64 can tell apart.
const MAX_RATES: usize = 64;
/// Bounds the work under a tiny tolerance.
const MAX_BINS: f64 = 100_000.0;
/// The background is estimated from the side bands, up to the second of `SIDE_BAND_WIDTHS`.
const SIDE_BAND_LEVEL: u8 = 1;

/// A stretch of a circle that members really occupy, running counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CircleArc {
    /// Where it starts, as `Circle::position_angle` measures.
    pub start: Angle,
    /// 360° for a circle that is occupied all round.
    pub sweep: Angle,
    /// The members on it.
    pub points: u32,
}

/// Members at one place along the circle, and the way from there to the next such bin.
struct AngularBin {
    position_angle: f64,
    length: f64,
    members: u32,
    gap: f64,
    /// How many background points the side bands would put in the gap.
    background: f64,
}

/// The arcs, by where they start. Members at fewer than three places make none.
pub(crate) fn arcs(
    circle: Circle,
    members: impl Iterator<Item = Point>,
    profile: &BandProfile,
) -> Vec<CircleArc> {
    let bins = bins(circle, members, profile);
    let Some(widest) = bins.last().filter(|_| bins.len() >= 3).map(|bin| bin.gap) else {
        return Vec::new();
    };
    let count = bins.len() as f64;
    let (likelihood, occupied) = best_split(&bins);
    let all_round = count * math::ln(count / TAU) - count;
    // No likelihood makes an empty half of the circle occupied.
    if widest < PI && all_round >= likelihood {
        let sweep = Angle::from_radians(TAU);
        return vec![CircleArc {
            start: Angle::ZERO,
            sweep,
            points: bins.iter().map(|bin| bin.members).sum(),
        }];
    }

    let mut occupied = occupied.into_iter();
    let runs = bins.split_inclusive(|_| occupied.next() != Some(true));
    let mut arcs: Vec<CircleArc> = runs.filter(|run| run.len() >= 3).map(arc).collect();
    if arcs.is_empty() {
        arcs.push(arc(&bins));
    }
    sorted_by(&arcs, |arc| arc.start.radians())
}

fn arc(run: &[AngularBin]) -> CircleArc {
    let (first, last) = (&run[0], &run[run.len() - 1]);
    CircleArc {
        start: Angle::from_radians(first.position_angle),
        sweep: Angle::from_radians(
            (last.position_angle - first.position_angle).rem_euclid(TAU) + last.length,
        ),
        points: run.iter().map(|bin| bin.members).sum(),
    }
}

/// The bins in order, ending with the one before the widest gap.
fn bins(
    circle: Circle,
    members: impl Iterator<Item = Point>,
    profile: &BandProfile,
) -> Vec<AngularBin> {
    let mut angles: Vec<f64> = members.map(|p| circle.position_angle(p).radians()).collect();
    angles.sort_unstable_by_key(|position_angle| position_angle.abs().to_bits());
    let span = angles.last().zip(angles.first()).map_or(0.0, |(last, first)| last - first);
    let resolution = profile.unit.min(TAU / 72.0).max(span / MAX_BINS);
    let mut bins: Vec<AngularBin> = Vec::new();
    for position_angle in angles {
        match bins.last_mut() {
            Some(bin) if position_angle - bin.position_angle <= resolution => {
                bin.length = position_angle - bin.position_angle;
                bin.members += 1;
            }
            _ => bins.push(AngularBin {
                position_angle,
                length: 0.0,
                members: 1,
                gap: 0.0,
                background: 0.0,
            }),
        }
    }
    // 0° and 360° are one place.
    if let [first, .., last] = &mut bins[..]
        && first.position_angle + TAU - last.position_angle <= resolution
    {
        last.length =
            last.length.max(first.position_angle + first.length + TAU - last.position_angle);
        last.members += first.members;
        bins.remove(0);
    }
    let Some(first) = bins.first().map(|bin| bin.position_angle) else { return bins };

    let [inner, outer] = profile.side_areas[usize::from(SIDE_BAND_LEVEL)];
    let share = profile.band_area / (inner + outer).max(profile.band_area);
    let weight = share * profile.stride as f64;
    let mut side_points = (profile.points.iter())
        .filter(|n| matches!(n.zone, Zone::SideBand { level, .. } if level <= SIDE_BAND_LEVEL))
        .peekable();
    let mut passed =
        |end: f64| std::iter::from_fn(|| side_points.next_if(|n| n.position_angle < end)).count();
    let before_first = passed(first);
    for index in 0..bins.len() {
        let (end, wrapped) = bins
            .get(index + 1)
            .map_or((first + TAU, before_first), |next| (next.position_angle, 0));
        bins[index].gap = end - bins[index].position_angle;
        bins[index].background = weight * (passed(end) + wrapped) as f64;
    }
    let widest = (0..bins.len()).max_by(|&a, &b| bins[a].gap.total_cmp(&bins[b].gap));
    bins.rotate_left(widest.unwrap_or(0) + 1);
    bins
}

/// The likeliest division of the gaps into occupied and not, with its log-likelihood.
fn best_split(bins: &[AngularBin]) -> (f64, Vec<bool>) {
    let mean_rate = bins.len() as f64 / TAU;
    let inner_gaps = bins[..bins.len() - 1].iter().map(|bin| bin.gap);
    let fastest = 1.0 / inner_gaps.fold(TAU, f64::min);
    let rates =
        std::iter::successors(Some(mean_rate), |rate| Some(rate * RATE_STEP)).take(MAX_RATES);
    let splits = rates.take_while(|&rate| rate <= fastest.max(mean_rate)).map(|rate| {
        let between = background_rate(bins.iter().filter(|bin| bin.gap * rate > 3.0));
        viterbi(bins, rate, between.min(rate / RATE_STEP))
    });
    splits.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

/// The rate of background points over the empty-looking gaps. One point on the whole circle is
/// allowed for even where the side bands are empty.
fn background_rate<'a>(bins: impl Iterator<Item = &'a AngularBin>) -> f64 {
    let (background, length) =
        bins.fold((0.0, 0.0), |(s, l), bin| (s + bin.background, l + bin.gap));
    1.0 / TAU + if length > 0.0 { background / length } else { 0.0 }
}

/// Viterbi's algorithm over the gaps. The last, widest one is never occupied.
fn viterbi(bins: &[AngularBin], on_arc: f64, between: f64) -> (f64, Vec<bool>) {
    let arc_cost = math::ln(bins.len() as f64) + 2.0;
    let (ln_on_arc, ln_between) = (math::ln(on_arc), math::ln(between));
    let (mut off, mut on) = (0.0, f64::NEG_INFINITY);
    // For each gap, whether the one before was occupied if this one is not, and if it is.
    let mut before = Vec::with_capacity(bins.len());
    for bin in bins {
        before.push([on > off, on > off - arc_cost]);
        (off, on) = (
            on.max(off) + ln_between - between * bin.gap,
            on.max(off - arc_cost) + ln_on_arc - on_arc * bin.gap,
        );
    }
    let mut occupied = vec![false; bins.len()];
    for index in (1..bins.len()).rev() {
        occupied[index - 1] = before[index][usize::from(occupied[index])];
    }
    (off, occupied)
}
