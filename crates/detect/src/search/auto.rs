//! The strongest band of any width among the points that are left, for as long as one is significant.
//!
//! Seeds and candidates are kept from one circle to the next. Those that a circle may have taken
//! points from are fitted again before they are believed.

use std::ops::Range;
use std::sync::Arc;

use cocircle_geometry::{Angle, Circle, Point, sorted_by};

use super::iteration_context::IterationContext;
use crate::auto::{
    AutoIteration, AutoOutput, AutoTask, BandCandidate, MAX_FIELD_SIZE, Seed, best_distinct, plan,
};
use crate::dataset::DatasetStats;
use crate::executor::{Cancelled, Executor};
use crate::note::SearchNote;
use crate::task::{Proposal, Task, expect_output};

/// Of each family, so many seeds are kept, and so many are fitted for each circle.
const MAX_SEEDS: usize = 24;
const FITTED_SEEDS: usize = 3;
/// Seeds are proposed anew once circles have taken this share of the points that they came from, if
/// the old ones give no further circle. That happens at most `MAX_PROPOSALS` times.
const STALE_SHARE: f64 = 0.15;
const MAX_PROPOSALS: usize = 6;
/// So many of the best candidates are fitted again at a time.
const REFITTED: usize = 4;
/// A fit starts at this share of its seed's tolerance.
const START_WIDTH: f64 = 0.6;
/// A belt gives way to two girdles if it is so many times as wide, and they have this share of its
/// score. The share is below 1 because each is scored with the other for its background.
const MIN_BELT_WIDTHS: f64 = 2.0;
const MIN_BELT_SHARE: f64 = 0.8;
const MIN_GIRDLE_RADIUS: Angle = Angle::from_degrees(85.0);
/// The breadth of an evenly filled strip, in the widths of the band that is fitted to it.
const STRIP_WIDTHS: f64 = 3.2;

pub(super) struct Automatic {
    stats: DatasetStats,
    iteration: AutoIteration,
    /// Best first, within each family.
    seeds: Vec<Seed>,
    /// Best first.
    candidates: Vec<Fitted>,
    /// How many points were left at each proposal of seeds.
    proposed_among: Vec<usize>,
}

#[derive(Clone)]
struct Fitted {
    candidate: BandCandidate,
    /// How many circles there were when it was fitted.
    after: usize,
}

impl Automatic {
    pub fn new(stats: DatasetStats, radius: Option<Angle>, through: Option<Point>) -> Self {
        let iteration = AutoIteration { radius, through, ..AutoIteration::default() };
        Self {
            stats,
            iteration,
            seeds: Vec::new(),
            candidates: Vec::new(),
            proposed_among: Vec::new(),
        }
    }

    pub async fn propose(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        notes: &mut Vec<SearchNote>,
    ) -> Result<Option<Proposal>, Cancelled> {
        let total = self.stats.points as usize;
        let left = total - context.found.iter().map(|circle| circle.members.len()).sum::<usize>();
        if context.found.is_empty() && total > MAX_FIELD_SIZE {
            notes.push(SearchNote::Sampled { sample: MAX_FIELD_SIZE, total });
        }
        loop {
            let starts = self.take_seeds();
            self.fit(context, starts).await?;
            if let Some(proposal) = self.best(context, notes).await? {
                return Ok(Some(proposal));
            }
            let is_stale = |&among: &usize| (left as f64) < (1.0 - STALE_SHARE) * among as f64;
            if left < 3 || !self.proposed_among.last().is_none_or(is_stale) {
                return Ok(None);
            }
            if self.proposed_among.len() == MAX_PROPOSALS {
                notes.push(SearchNote::WorkLimit { circles: context.found.len() });
                return Ok(None);
            }
            self.proposed_among.push(left);
            let sampled = left as f64 * (MAX_FIELD_SIZE as f64 / total as f64).min(1.0);
            self.propose_seeds(context, sampled as usize * self.stats.ends()).await?;
        }
    }

    async fn run(
        &self,
        context: &IterationContext<'_, impl Executor>,
        tasks: Vec<AutoTask>,
        progress: Range<f64>,
    ) -> Result<Vec<AutoOutput>, Cancelled> {
        if tasks.is_empty() {
            return Ok(Vec::new());
        }
        context.report_next(progress);
        let iteration = Arc::new(self.iteration.clone());
        let tasks = tasks.into_iter().map(|task| Task::Auto(iteration.clone(), task));
        let outputs = context.executor.run(tasks.collect()).await?;
        Ok(outputs.into_iter().map(|output| expect_output!(Auto, output)).collect())
    }

    async fn propose_seeds(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        points: usize,
    ) -> Result<(), Cancelled> {
        self.iteration.clusters =
            self.run(context, vec![AutoTask::Clusters], 0.0..0.1).await?.remove(0).clusters;
        let tasks = plan(points).into_iter().map(AutoTask::Seeds).collect();
        let outputs = self.run(context, tasks, 0.1..0.7).await?;
        let seeds: Vec<Seed> = outputs.into_iter().flat_map(|output| output.seeds).collect();
        self.seeds = best_distinct(&seeds, MAX_SEEDS);
        Ok(())
    }

    /// The circles and widths of the best seeds of each family that are no known band.
    fn take_seeds(&mut self) -> Vec<(Circle, Angle)> {
        let previous = self.iteration.previous.iter();
        let known: Vec<_> =
            previous.chain(self.candidates.iter().map(|it| &it.candidate.model)).collect();
        let mut chosen: Vec<Seed> = Vec::new();
        self.seeds.retain(|seed| {
            let is_known = known.iter().any(|band| {
                let width = band.width();
                (width * 0.5..width * 8.0).contains(&seed.tolerance)
                    && seed.follows(band.circle, seed.tolerance + width * 2.0)
            });
            let has_room =
                chosen.iter().filter(|it| it.family == seed.family).count() < FITTED_SEEDS;
            if has_room && !is_known {
                chosen.push(*seed);
            }
            !has_room && !is_known
        });
        chosen.iter().map(|seed| (seed.circle, seed.tolerance * START_WIDTH)).collect()
    }

    async fn fit(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        starts: Vec<(Circle, Angle)>,
    ) -> Result<(), Cancelled> {
        let tasks = starts.into_iter().map(|(circle, width)| AutoTask::Candidate(circle, width));
        let outputs = self.run(context, tasks.collect(), 0.7..0.95).await?;
        let fitted = outputs.into_iter().filter_map(|output| output.candidate);
        self.candidates.extend(
            fitted.map(|candidate| Fitted { candidate: *candidate, after: context.found.len() }),
        );
        let mut distinct: Vec<Fitted> = Vec::new();
        for next in sorted_by(&self.candidates, |it| -it.candidate.score) {
            let repeats = |better: &Fitted| {
                better.after >= next.after && better.candidate.model.is_like(&next.candidate.model)
            };
            if !distinct.iter().any(repeats) {
                distinct.push(next);
            }
        }
        self.candidates = distinct;
        Ok(())
    }

    /// The best candidate, unless it is made of two girdles of axes. Where those cross, one wide belt over
    /// both, or a cone along half of each, can outscore either of them, though not both together.
    fn next_to_settle(&self) -> usize {
        let Fitted { candidate: best, after } = &self.candidates[0];
        let is_girdle = |it: &BandCandidate| it.model.circle.radius() > MIN_GIRDLE_RADIUS;
        let is_part = |&(_, it): &(usize, &Fitted)| {
            let is_thinner = it.candidate.model.width() * MIN_BELT_WIDTHS < best.model.width();
            let is_girdle_now =
                it.after == *after && !it.candidate.is_strip && is_girdle(&it.candidate);
            is_girdle_now && (is_thinner || !is_girdle(best))
        };
        let mut parts = self.candidates.iter().enumerate().filter(is_part);
        let Some((index, first)) = parts.next().filter(|_| self.stats.is_axial) else { return 0 };
        let center = first.candidate.model.circle.center();
        let is_apart = |&(_, other): &(usize, &Fitted)| {
            other.candidate.model.circle.center().facing(center).distance(center)
                > best.model.width()
        };
        let Some((_, second)) = parts.find(is_apart) else { return 0 };
        let share = if is_girdle(best) { MIN_BELT_SHARE } else { 1.0 };
        if first.candidate.score + second.candidate.score > share * best.score { index } else { 0 }
    }

    async fn best(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        notes: &mut Vec<SearchNote>,
    ) -> Result<Option<Proposal>, Cancelled> {
        let is_stale = |fitted: &Fitted| fitted.after < context.found.len();
        while let Some(first) = self.candidates.first() {
            if is_stale(first) {
                let leaders = ..REFITTED.min(self.candidates.len());
                let stale = self.candidates.extract_if(leaders, |it| is_stale(it));
                let starts = stale
                    .map(|it| (it.candidate.model.circle, it.candidate.model.width()))
                    .collect();
                self.fit(context, starts).await?;
                continue;
            }
            let Fitted { candidate, .. } = self.candidates.remove(self.next_to_settle());
            let mut previous = self.iteration.previous.iter();
            if previous.any(|earlier| earlier.holds(&candidate.model, self.stats.is_axial)) {
                continue;
            }
            if candidate.is_strip {
                if !notes.iter().any(|note| matches!(note, SearchNote::Footprint { .. })) {
                    notes.push(SearchNote::Footprint {
                        breadth: candidate.model.width() * STRIP_WIDTHS,
                    });
                }
                continue;
            }
            let task = AutoTask::Settle(Box::new(candidate));
            if let Some(band) = self.run(context, vec![task], 0.95..1.0).await?.remove(0).settled {
                let previous = self.iteration.previous.clone();
                self.iteration.previous.extend_from_slice(&band.models);
                return Ok(Some(Proposal::Band(previous, band)));
            }
        }
        Ok(None)
    }
}
