//! The circle of any radius that stands out most from its side bands.
//!
//! Two points of a circle leave it one degree of freedom, which a single row of votes settles. That
//! is done for tens of thousands of pairs, so the cost does not depend on the scale of the data or
//! of the circle. The best proposals are drawn onto their points and ranked by likelihood ratio.

use cocircle_geometry::Circle;

use super::iteration_context::IterationContext;
use crate::any_radius::{
    Candidate, CandidateTask, MAX_DIRECTIONS, MAX_SAMPLE_SIZE, PAIRS_PER_POINT, PairRange,
    top_distinct,
};
use crate::dataset::DatasetStats;
use crate::executor::{Cancelled, Executor};
use crate::iteration::Iteration;
use crate::note::SearchNote;
use crate::task::{Proposal, Task, expect_output};

/// Work is counted in votes, of which one takes two or three nanoseconds.
const TASK_WORK: usize = 4_000_000;
/// The work of proposing circles once.
const PROPOSAL_WORK: usize = 2_000_000_000;
/// After this much work, further circles come from the candidates in hand while there are any.
const MAX_WORK: f64 = 5e9;
/// A small sample is cheap, so it gets this many first points unless that would repeat pairs.
const MIN_FIRST_POINTS: usize = 768;
/// Once this fraction of the points is taken, the candidates may mostly duplicate earlier circles.
const STALE_FRACTION: f64 = 0.05;
const TASKS_PER_BATCH: usize = 48;
const MAX_CANDIDATES: usize = 256;
/// So many of the best candidates are optimised before one is chosen.
const FINALISTS: usize = 12;

pub(super) struct AnyRadius {
    candidates: Vec<Candidate>,
    /// How many points were left when circles were last proposed.
    proposed_among: Option<usize>,
    work_left: f64,
    /// Whether new proposals were due and the work limit forbade them.
    is_exhausted: bool,
}

impl AnyRadius {
    pub fn new() -> Self {
        Self {
            candidates: Vec::new(),
            proposed_among: None,
            work_left: MAX_WORK,
            is_exhausted: false,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    pub async fn propose(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        iteration: Iteration,
        stats: &DatasetStats,
        points_left: usize,
        notes: &mut Vec<SearchNote>,
    ) -> Result<Option<Proposal>, Cancelled> {
        let run = async |tasks: Vec<CandidateTask>| {
            let mut candidates = Vec::new();
            if !tasks.is_empty() {
                let tasks = tasks.into_iter().map(|task| Task::Candidates(iteration.clone(), task));
                for output in context.executor.run(tasks.collect()).await? {
                    candidates.extend(expect_output!(Candidates, output));
                }
            }
            Ok(candidates)
        };
        let sample = points_left.min(MAX_SAMPLE_SIZE);
        if self.proposed_among.is_none() && points_left > sample {
            notes.push(SearchNote::Sampled { sample, total: points_left });
        }
        let circles: Vec<Circle> =
            self.candidates.iter().map(|candidate| candidate.circle).collect();
        let chunks = circles.chunks((TASK_WORK / 6 / sample).min(64));
        let mut candidates =
            run(chunks.map(|chunk| CandidateTask::Rescore(chunk.into())).collect()).await?;

        let is_stale = |among| (points_left as f64) < (1.0 - STALE_FRACTION) * among as f64;
        let is_due = candidates.is_empty() || self.proposed_among.is_none_or(is_stale);
        if is_due && self.work_left > 0.0 {
            self.proposed_among = Some(points_left);
            let tasks = self.plan(&iteration, stats, sample);
            let mut finished = 0;
            for batch in tasks.chunks(TASKS_PER_BATCH) {
                candidates.extend(run(batch.to_vec()).await?);
                finished += batch.len();
                context.report_done(0.9 * finished as f64 / tasks.len() as f64);
            }
        } else if is_due && !self.is_exhausted {
            self.is_exhausted = true;
            notes.push(SearchNote::WorkLimit { circles: context.found.len() });
        }
        self.candidates = top_distinct(candidates, MAX_CANDIDATES);

        let finalists = self.candidates.iter().take(FINALISTS);
        let optimized =
            run(finalists.map(|it| CandidateTask::LocalOptimize(it.circle)).collect()).await?;
        let best = top_distinct(optimized, 1).pop();
        if best.is_none() && context.found.is_empty() {
            notes.push(SearchNote::TooFewPlaces);
        }
        Ok(best.map(|best| Proposal::AnyRadius(iteration, best.circle)))
    }

    /// The tasks that propose circles from a sample of so many points.
    fn plan(
        &mut self,
        iteration: &Iteration,
        stats: &DatasetStats,
        sample: usize,
    ) -> Vec<CandidateTask> {
        let steps = stats.width() / iteration.tolerance.radians();
        let directions = ((2.0 * steps) as u32).clamp(64, MAX_DIRECTIONS).next_power_of_two();
        let work_per_point = PAIRS_PER_POINT * (sample + directions as usize / 2);
        let wanted = match iteration.through {
            Some(_) => sample.div_ceil(4),
            None => sample.max(MIN_FIRST_POINTS.min(sample * sample / 8)),
        };
        let first_points = wanted.min(PROPOSAL_WORK / work_per_point);
        self.work_left -= (first_points * work_per_point) as f64;

        let per_task = (TASK_WORK / work_per_point).max(1);
        let task = |start: usize| {
            let count = per_task.min(first_points - start) as u32;
            CandidateTask::Propose(PairRange { start: start as u32, count, directions })
        };
        (0..first_points).step_by(per_task).map(task).collect()
    }
}
