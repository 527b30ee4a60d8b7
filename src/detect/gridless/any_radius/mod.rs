//! The circle of any radius that stands out most from its surroundings.
//!
//! Two points of a circle leave it one degree of freedom, which a single row of votes settles. A
//! sweep does that for tens of thousands of pairs, so its cost does not depend on the scale of the
//! data or of the circle. The best proposals are drawn onto their points and ranked by `evidence`.

mod candidate;
mod pencil;
mod prospector;
mod settle;
mod sites;

pub use candidate::Candidate;
use candidate::shortlist;
use prospector::{MOST_DIRECTIONS, PARTNERS};
pub use prospector::{Prospector, Sweep};
use sites::MOST_SITES;
pub use sites::Sites;

use super::field::{Job, Outcome};
use super::search::{Runner, Stopped, Turn};
use crate::sphere::Circle;

/// Work is counted in votes, of which one takes two or three nanoseconds.
const JOB_WORK: usize = 4_000_000;
const SWEEP_WORK: usize = 2_000_000_000;
/// After this much work, further circles come from the candidates in hand while there are any.
const WORK: f64 = 5e9;
/// Few points are cheap, so they get at least this many anchors, unless that repeats their pairs.
const LEAST_ANCHORS: usize = 768;
/// Once this share of the points is taken, the candidates may mostly be echoes of earlier circles.
const STALE_SHARE: f64 = 0.05;
const JOBS_PER_ROUND: usize = 48;
const CANDIDATES: usize = 256;
const FINALISTS: usize = 12;

#[derive(Default)]
pub(super) struct AnyRadius {
    candidates: Vec<Candidate>,
    /// How many points were left at the last sweep.
    swept: Option<usize>,
    work: f64,
    /// Whether a sweep was due and the work limit forbade it.
    is_exhausted: bool,
}

impl AnyRadius {
    pub async fn next(
        &mut self,
        turn: &Turn<'_, impl Runner>,
        notes: &mut Vec<String>,
    ) -> Result<Option<Circle>, Stopped> {
        let (scope, sites) = (turn.scope, turn.points_left.min(MOST_SITES));
        if self.swept.is_none() && turn.points_left > sites {
            notes.push(format!(
                "circles were looked for in a sample of {sites} of the {} points; their members \
                 and chance come from all",
                turn.points_left
            ));
        }

        let circles: Vec<Circle> = self.candidates.iter().map(|it| it.circle).collect();
        let review =
            |circles: &[Circle]| Job::Review { scope: scope.clone(), circles: circles.into() };
        let reviews = circles.chunks((JOB_WORK / 6 / sites).min(64)).map(review);
        let mut candidates = gather(turn, reviews.collect()).await?;

        let is_stale = |swept| (turn.points_left as f64) < (1.0 - STALE_SHARE) * swept as f64;
        let is_due = candidates.is_empty() || self.swept.is_none_or(is_stale);
        if is_due && self.work >= WORK && !std::mem::replace(&mut self.is_exhausted, true) {
            notes.push(format!(
                "the work limit stopped the search for new circles after circle {}; any later \
                 ones were proposed before that, and the points left may hold better ones",
                scope.earlier.len()
            ));
        }
        if is_due && !self.is_exhausted {
            self.swept = Some(turn.points_left);
            let jobs = self.plan(turn, sites);
            for (index, round) in jobs.chunks(JOBS_PER_ROUND).enumerate() {
                candidates.extend(gather(turn, round.to_vec()).await?);
                turn.progress(
                    0.9 * (index * JOBS_PER_ROUND + round.len()) as f64 / jobs.len() as f64,
                );
            }
        }
        self.candidates = shortlist(candidates, CANDIDATES);

        let polish = |it: &Candidate| Job::Polish { scope: scope.clone(), circle: it.circle };
        let finalists = gather(turn, self.candidates.iter().take(FINALISTS).map(polish).collect());
        let best = shortlist(finalists.await?, 1).pop();
        if best.is_none() && scope.earlier.is_empty() {
            notes.push(
                "a circle of any radius needs three points that lie several tolerances apart"
                    .into(),
            );
        }
        Ok(best.map(|best| best.circle))
    }

    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// The jobs of one sweep.
    fn plan(&mut self, turn: &Turn<'_, impl Runner>, sites: usize) -> Vec<Job> {
        let steps = turn.overview.width() / turn.scope.tolerance.radians();
        let directions = ((2.0 * steps) as u32).clamp(64, MOST_DIRECTIONS).next_power_of_two();
        let anchor_work = PARTNERS * (sites + directions as usize / 2);
        let wanted = match turn.scope.through {
            Some(_) => sites.div_ceil(4),
            None => sites.max(LEAST_ANCHORS.min(sites * sites / 8)),
        };
        let anchors = wanted.min(SWEEP_WORK / anchor_work);
        self.work += (anchors * anchor_work) as f64;

        let per_job = (JOB_WORK / anchor_work).max(1);
        let job = |first: usize| Job::Sweep {
            scope: turn.scope.clone(),
            sweep: Sweep {
                first_anchor: first as u32,
                anchors: per_job.min(anchors - first) as u32,
                directions,
            },
        };
        (0..anchors).step_by(per_job).map(job).collect()
    }
}

async fn gather(turn: &Turn<'_, impl Runner>, jobs: Vec<Job>) -> Result<Vec<Candidate>, Stopped> {
    let mut all = Vec::new();
    if !jobs.is_empty() {
        for outcome in turn.runner.run(jobs).await? {
            let Outcome::Candidates(candidates) = outcome else { return Err(Stopped) };
            all.extend(candidates);
        }
    }
    Ok(all)
}
