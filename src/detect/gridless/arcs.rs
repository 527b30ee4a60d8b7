//! The stretches of a circle that its members really occupy.
//!
//! Members follow each other at one rate on the arcs, and at a lower one between them, where they
//! are strangers that the circle happens to meet. Each gap is given to the likelier of the two.

use std::f64::consts::{PI, TAU};

use super::surroundings::{Place, Surroundings};
use crate::detect::Arc;
use crate::sphere::{Angle, Circle, Point, math};

/// The rates tried for the arcs, as multiples of the mean rate, are powers of this.
const RATE_STEP: f64 = 2.0;
/// So many of those powers span more than the gaps that f64 can tell apart.
const MAX_RATES: usize = 64;
/// Bounds the work under a tiny tolerance.
const MOST_STOPS: f64 = 100_000.0;
/// Strangers are expected as the flanks suggest, up to the second of `REACHES`.
const FLANK_LEVEL: u8 = 1;

/// Members at one place along the circle, and the way from there to the next such stop.
struct Stop {
    along: f64,
    length: f64,
    members: u32,
    gap: f64,
    /// How many strangers the flanks would put in the gap.
    strangers: f64,
}

/// The arcs, by where they start. Members at fewer than three places make none.
pub(super) fn arcs(
    circle: Circle,
    members: impl Iterator<Item = Point>,
    surroundings: &Surroundings,
) -> Vec<Arc> {
    let stops = stops(circle, members, surroundings);
    let Some(widest) = stops.last().filter(|_| stops.len() >= 3).map(|stop| stop.gap) else {
        return Vec::new();
    };
    let count = stops.len() as f64;
    let (likelihood, occupied) = best_split(&stops);
    let all_round = count * math::ln(count / TAU) - count;
    // No likelihood makes an empty half of the circle occupied.
    if widest < PI && all_round >= likelihood {
        let sweep = Angle::from_radians(TAU);
        return vec![Arc {
            start: Angle::ZERO,
            sweep,
            points: stops.iter().map(|stop| stop.members).sum(),
        }];
    }

    let mut occupied = occupied.into_iter();
    let runs = stops.split_inclusive(|_| occupied.next() != Some(true));
    let mut arcs: Vec<Arc> = runs.filter(|run| run.len() >= 3).map(arc).collect();
    if arcs.is_empty() {
        arcs.push(arc(&stops));
    }
    arcs.sort_by(|a, b| a.start.radians().total_cmp(&b.start.radians()));
    arcs
}

fn arc(run: &[Stop]) -> Arc {
    let (first, last) = (&run[0], &run[run.len() - 1]);
    Arc {
        start: Angle::from_radians(first.along),
        sweep: Angle::from_radians((last.along - first.along).rem_euclid(TAU) + last.length),
        points: run.iter().map(|stop| stop.members).sum(),
    }
}

/// The stops in order, ending with the one before the widest gap.
fn stops(
    circle: Circle,
    members: impl Iterator<Item = Point>,
    surroundings: &Surroundings,
) -> Vec<Stop> {
    let mut alongs: Vec<f64> = members.map(|p| circle.along(p).radians()).collect();
    alongs.sort_unstable_by_key(|along| along.abs().to_bits());
    let span = alongs.last().zip(alongs.first()).map_or(0.0, |(last, first)| last - first);
    let resolution = surroundings.unit.min(TAU / 72.0).max(span / MOST_STOPS);
    let mut stops: Vec<Stop> = Vec::new();
    for along in alongs {
        match stops.last_mut() {
            Some(stop) if along - stop.along <= resolution => {
                stop.length = along - stop.along;
                stop.members += 1;
            }
            _ => stops.push(Stop { along, length: 0.0, members: 1, gap: 0.0, strangers: 0.0 }),
        }
    }
    // 0° and 360° are one place.
    if let [first, .., last] = &mut stops[..]
        && first.along + TAU - last.along <= resolution
    {
        last.length = last.length.max(first.along + first.length + TAU - last.along);
        last.members += first.members;
        stops.remove(0);
    }
    let Some(first) = stops.first().map(|stop| stop.along) else { return stops };

    let [inner, outer] = surroundings.flank_areas[usize::from(FLANK_LEVEL)];
    let share = surroundings.band_area / (inner + outer).max(surroundings.band_area);
    let weight = share * surroundings.stride as f64;
    let mut flank = (surroundings.neighbors.iter())
        .filter(|n| matches!(n.place, Place::Flank { level, .. } if level <= FLANK_LEVEL))
        .peekable();
    let mut passed = |end: f64| std::iter::from_fn(|| flank.next_if(|n| n.along < end)).count();
    let before_first = passed(first);
    for index in 0..stops.len() {
        let (end, wrapped) =
            stops.get(index + 1).map_or((first + TAU, before_first), |next| (next.along, 0));
        stops[index].gap = end - stops[index].along;
        stops[index].strangers = weight * (passed(end) + wrapped) as f64;
    }
    let widest = (0..stops.len()).max_by(|&a, &b| stops[a].gap.total_cmp(&stops[b].gap));
    stops.rotate_left(widest.unwrap_or(0) + 1);
    stops
}

/// The likeliest division of the gaps into occupied and not, with its log-likelihood.
fn best_split(stops: &[Stop]) -> (f64, Vec<bool>) {
    let mean_rate = stops.len() as f64 / TAU;
    let inner_gaps = stops[..stops.len() - 1].iter().map(|stop| stop.gap);
    let fastest = 1.0 / inner_gaps.fold(TAU, f64::min);
    let rates =
        std::iter::successors(Some(mean_rate), |rate| Some(rate * RATE_STEP)).take(MAX_RATES);
    let splits = rates.take_while(|&rate| rate <= fastest.max(mean_rate)).map(|rate| {
        let between = stranger_rate(stops.iter().filter(|stop| stop.gap * rate > 3.0));
        split(stops, rate, between.min(rate / RATE_STEP))
    });
    splits.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

/// The rate of strangers over the empty-looking gaps; one is allowed for even with bare flanks.
fn stranger_rate<'a>(stops: impl Iterator<Item = &'a Stop>) -> f64 {
    let (strangers, length) =
        stops.fold((0.0, 0.0), |(s, l), stop| (s + stop.strangers, l + stop.gap));
    1.0 / TAU + if length > 0.0 { strangers / length } else { 0.0 }
}

/// Viterbi's algorithm over the gaps. The last, widest one is never occupied.
fn split(stops: &[Stop], on_arc: f64, between: f64) -> (f64, Vec<bool>) {
    let arc_cost = math::ln(stops.len() as f64) + 2.0;
    let (ln_on_arc, ln_between) = (math::ln(on_arc), math::ln(between));
    let (mut off, mut on) = (0.0, f64::NEG_INFINITY);
    // For each gap, whether the one before was occupied if this one is not, and if it is.
    let mut before = Vec::with_capacity(stops.len());
    for stop in stops {
        before.push([on > off, on > off - arc_cost]);
        (off, on) = (
            on.max(off) + ln_between - between * stop.gap,
            on.max(off - arc_cost) + ln_on_arc - on_arc * stop.gap,
        );
    }
    let mut occupied = vec![false; stops.len()];
    for index in (1..stops.len()).rev() {
        occupied[index - 1] = before[index][usize::from(occupied[index])];
    }
    (off, occupied)
}
