//! The sweep beside the plain loop, on one thread. The same code runs natively and in a browser.

use std::hint::black_box;

use cocircle::{Angle, Point};
use cocircle_detect::hough::{Grid, HoughParams, Voting, reference};
use cocircle_detect::{HoughOptions, SearchContext, Task, TaskOutput, VotingRound};
use serde::Serialize;

const ROUNDS: usize = 15;

#[derive(Serialize)]
pub struct Timing {
    pub votes: u64,
    pub plain_ms: f64,
    pub sweep_ms: f64,
    /// As many bare increments as there are votes, at scattered places of a row that fits L1.
    pub increments_ms: f64,
}

/// The best of several rounds of each, taken in turn. `now` is a clock in milliseconds.
pub fn compare(points: &[Point], dtheta: f64, radius_deg: f64, now: impl Fn() -> f64) -> Timing {
    let grid = Grid::equal_area(dtheta, None).expect("a valid grid");
    let params = HoughParams::new(grid, Angle::from_degrees(radius_deg), Voting::Crossed);
    let round = VotingRound::first(HoughOptions::new(params), None);
    let task = Task::Sweep { round, groups: (0..params.ring_groups()).collect(), window: None };
    let context = SearchContext::new(points.into());
    context.prepare();

    let mut best =
        Timing { votes: 0, plain_ms: f64::MAX, sweep_ms: f64::MAX, increments_ms: f64::MAX };
    for _ in 0..ROUNDS {
        let start = now();
        let accumulator = reference::plain_loop(black_box(points), params);
        let expected = reference::peak(&accumulator).1;
        best.plain_ms = best.plain_ms.min(now() - start);
        best.votes = accumulator.iter().flatten().map(|&votes| u64::from(votes)).sum();

        let start = now();
        let TaskOutput::Sweep(output) = context.perform(black_box(&task)) else { unreachable!() };
        best.sweep_ms = best.sweep_ms.min(now() - start);
        assert_eq!(output.peaks.iter().map(|peak| peak.votes).max(), Some(expected));

        let start = now();
        increment(best.votes);
        best.increments_ms = best.increments_ms.min(now() - start);
    }
    best
}

fn increment(count: u64) {
    let places: [u16; 2048] = std::array::from_fn(|index| (index * 1237 % 2048) as u16);
    let mut row = [0u32; 2048];
    for _ in 0..count / 2048 {
        for &place in black_box(&places) {
            row[usize::from(place) % 2048] += 1;
        }
    }
    black_box(row);
}
