//! The best cell of each pass, which is all of the accumulator that a search keeps.
//!
//! Unvoting only lowers counts, so a pass's old peak bounds its new one. The next circle then
//! needs a second look at only those few passes whose bound could still win.

use std::cmp::Ordering;

use super::{Ballot, Peak};
use crate::hough::Cell;

impl Peak {
    pub fn cell(self) -> Cell {
        Cell { ring: self.ring, column: self.column }
    }

    /// The first cell with the most votes.
    pub(super) fn of_ring(ring: u32, votes: &[u32]) -> Self {
        // Signed, since plain x86-64 compares only signed lanes.
        let most = votes.iter().map(|&votes| votes as i32).max().unwrap_or(0) as u32;
        let column = votes.iter().position(|&votes| votes == most).unwrap_or(0) as u32;
        Self { ring, column, votes: most }
    }
}

struct Standing {
    peak: Peak,
    score: f64,
    /// Whether `peak` was counted in this round, and is no mere bound.
    is_current: bool,
}

/// One entry a pass.
pub struct Standings(Vec<Standing>);

impl Standings {
    /// From the peaks of a full sweep.
    pub fn new(ballot: &Ballot, peaks: Vec<Peak>) -> Self {
        Self(peaks.into_iter().map(|peak| Standing::new(ballot, peak)).collect())
    }

    pub fn update(&mut self, ballot: &Ballot, peaks: Vec<Peak>) {
        for peak in peaks {
            self.0[ballot.search.transform.pass_of(peak.ring) as usize] =
                Standing::new(ballot, peak);
        }
    }

    /// Turns every peak into a bound.
    pub fn next_round(&mut self) {
        self.0.iter_mut().for_each(|standing| standing.is_current = false);
    }

    /// The best cell counted in this round, if it has any vote.
    pub fn leader(&self) -> Option<Peak> {
        self.best().map(|standing| standing.peak).filter(|peak| peak.votes > 0)
    }

    /// Up to `most` of the passes that could still beat or tie the leader, likeliest first chosen,
    /// in ascending order.
    pub fn contenders(&self, most: usize) -> Vec<u32> {
        let to_beat = self.best().map_or(0.0, |best| best.score);
        let contends = |standing: &Standing| {
            !standing.is_current && standing.score > 0.0 && standing.score >= to_beat
        };
        let mut passes: Vec<u32> =
            (0..).zip(&self.0).filter(|(_, it)| contends(it)).map(|(pass, _)| pass).collect();
        passes.sort_by(|&a, &b| self.0[a as usize].rank(&self.0[b as usize]));
        passes.truncate(most);
        passes.sort_unstable();
        passes
    }

    fn best(&self) -> Option<&Standing> {
        self.0.iter().filter(|standing| standing.is_current).min_by(|a, b| a.rank(b))
    }
}

impl Standing {
    fn new(ballot: &Ballot, peak: Peak) -> Self {
        Self { peak, score: f64::from(peak.votes) * ballot.weight(peak.ring), is_current: true }
    }

    /// The better one is the lesser.
    fn rank(&self, other: &Self) -> Ordering {
        other.score.total_cmp(&self.score).then(self.peak.cell().cmp(&other.peak.cell()))
    }
}
