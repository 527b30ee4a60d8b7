//! The best cell of each ring group, which is all of the accumulator that a search keeps.
//!
//! Unvoting only lowers counts, so a ring group's old peak bounds its new one. The next circle then
//! needs a second look at only those few groups whose bound could still win.

use cocircle_geometry::sorted_by;
use std::cmp::Ordering;

use crate::voting::{Peak, VotingRound};

struct ScoredPeak {
    peak: Peak,
    score: f64,
    /// Whether `peak` was counted in this round, and is no mere bound.
    is_current: bool,
}

/// One entry a ring group.
pub(super) struct RingPeaks(Vec<ScoredPeak>);

impl RingPeaks {
    /// From the peaks of a full sweep.
    pub fn new(round: &VotingRound, peaks: Vec<Peak>) -> Self {
        Self(peaks.into_iter().map(|peak| ScoredPeak::new(round, peak)).collect())
    }

    pub fn update(&mut self, round: &VotingRound, peaks: Vec<Peak>) {
        for peak in peaks {
            self.0[round.hough.params.group_of(peak.ring) as usize] = ScoredPeak::new(round, peak);
        }
    }

    /// Turns every peak into a bound.
    pub fn next_round(&mut self) {
        self.0.iter_mut().for_each(|entry| entry.is_current = false);
    }

    /// The best cell counted in this round, if it has any vote.
    pub fn best(&self) -> Option<Peak> {
        self.best_entry().map(|entry| entry.peak).filter(|peak| peak.votes > 0)
    }

    /// The likeliest `max` of the groups that could still beat or tie the best, in ascending order.
    pub fn groups_to_recount(&self, max: usize) -> Vec<u32> {
        let to_beat = self.best_entry().map_or(0.0, |best| best.score);
        let could_win =
            |entry: &ScoredPeak| !entry.is_current && entry.score > 0.0 && entry.score >= to_beat;
        let mut groups: Vec<u32> =
            (0..).zip(&self.0).filter(|(_, it)| could_win(it)).map(|(group, _)| group).collect();
        groups = sorted_by(&groups, |&group| -self.0[group as usize].score);
        groups.truncate(max);
        sorted_by(&groups, |&group| group.into())
    }

    fn best_entry(&self) -> Option<&ScoredPeak> {
        self.0.iter().filter(|entry| entry.is_current).min_by(|a, b| a.rank(b))
    }
}

impl ScoredPeak {
    fn new(round: &VotingRound, peak: Peak) -> Self {
        Self { peak, score: f64::from(peak.votes) * round.weight(peak.ring), is_current: true }
    }

    /// The better one is the lesser.
    fn rank(&self, other: &Self) -> Ordering {
        other.score.total_cmp(&self.score).then(self.peak.cell().cmp(&other.peak.cell()))
    }
}
