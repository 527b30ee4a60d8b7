//! Proposes circles from pairs of points, scores them, and improves the best.
//!
//! The scheme is that of locally optimised RANSAC (Chum, Matas and Kittler, 2003), with `pencil` in
//! place of a third random point. Near pairs find small circles, and far pairs fix large ones well.

use cocircle_geometry::{
    Angle, Circle, Point, SeededRng, canonical, circle_through, math, sorted_by,
};
use serde::{Deserialize, Serialize};

use super::candidate::{Candidate, top_distinct};
use super::pencil::Pencil;
use super::refine::{near, refine};
use super::sample::{PairScale, Sample, SamplePoint};
use crate::dataset::{DatasetStats, MIN_TOLERANCE};
use crate::iteration::Iteration;
use crate::significance::{independent_llr, weigh};

/// How many pairs share a first point, and so its projection.
pub(crate) const PAIRS_PER_POINT: usize = 32;
/// How many of them are drawn evenly from every scale of distance, to find small circles.
const NEAR_PAIRS: usize = 8;
/// One first point in this many has its best near pair refined and scored; likewise for far pairs.
const POINTS_PER_CANDIDATE: usize = 3;
pub(crate) const MAX_DIRECTIONS: u32 = 4096;
const MAX_CANDIDATES_PER_TASK: usize = 24;
/// A smaller circle, in tolerances, is a blob.
const MIN_RADIUS: f64 = 3.0;
/// Guarding against clusters costs a faint circle among even points about this much evidence. The
/// ranking gives it back where it is due; significance never does.
const MAX_INDEPENDENT_BONUS: f64 = 8.0;
/// The Sunda arc is among the volcanoes' first six circles in 27 of 30 rotations with half as many,
/// and in 29 with these or twice as many.
const RESTARTS: usize = 64;

/// One step of the search for any radius.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CandidateTask {
    /// Tries the circles through many pairs.
    Propose(PairRange),
    /// Scores circles again, now that some of their points may be taken.
    Rescore(Vec<Circle>),
    /// Looks for a better circle through the same points.
    LocalOptimize(Circle),
}

/// The pairs that begin with `count` points of the sample, from `start` on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PairRange {
    pub(crate) start: u32,
    pub(crate) count: u32,
    /// How many circles are tried through each pair; a power of two.
    pub(crate) directions: u32,
}

pub(crate) struct CandidateGenerator<'a> {
    pub sample: &'a Sample,
    pub iteration: &'a Iteration,
    pub stats: &'a DatasetStats,
}

/// The best circle through one pair, which is good to `slack`.
#[derive(Clone)]
struct RoughCircle {
    circle: Circle,
    score: f32,
    slack: Angle,
}

impl CandidateGenerator<'_> {
    /// `remaining` are all the points that the sample stands for.
    pub fn perform(
        &self,
        task: &CandidateTask,
        remaining: impl Iterator<Item = Point>,
    ) -> Vec<Candidate> {
        match task {
            CandidateTask::Propose(pairs) => self.propose(pairs),
            CandidateTask::Rescore(circles) => {
                circles.iter().filter_map(|&circle| self.scored(circle)).collect()
            }
            CandidateTask::LocalOptimize(circle) => self.optimize(*circle, remaining),
        }
    }

    fn propose(&self, pairs: &PairRange) -> Vec<Candidate> {
        let sample = &self.sample.points;
        if sample.is_empty() {
            return Vec::new();
        }
        let mut random = self.random(pairs.start);
        let mut pencil = Pencil::new(sample, pairs.directions as usize);
        let mut proposals = [Vec::<RoughCircle>::new(), Vec::new()];
        for index in pairs.start..pairs.start + pairs.count {
            let first = match self.iteration.through {
                Some(point) => random.point_within(Circle::new(point, self.tolerance())),
                None => sample[index as usize % sample.len()].position,
            };
            pencil.project_from(first);
            for pair_scale in [PairScale::Near, PairScale::Far] {
                let propose = |second: usize| {
                    // Under a tiny tolerance a circle is only as good as the step between directions.
                    let apart = sample[second].position.vector().distance(first.vector());
                    let size = self.stats.width().min(2.0 * apart);
                    let step = 2.0 * size / f64::from(pairs.directions);
                    let slack = Angle::from_radians(step.max(self.tolerance().radians()));
                    let (score, circle) = pencil.best(second, pair_scale, slack)?;
                    (circle.radius() >= self.min_radius()).then_some(RoughCircle {
                        circle,
                        score,
                        slack,
                    })
                };
                let second_points = self.second_points(first, pair_scale, &mut random);
                let best = second_points
                    .into_iter()
                    .filter_map(propose)
                    .max_by(|a, b| a.score.total_cmp(&b.score));
                proposals[pair_scale as usize].extend(best);
            }
        }
        // Where the directions run out, a small circle is a mere cluster to the far pairs that meet
        // it, and their scores would crowd out its own.
        let share = if pairs.directions == MAX_DIRECTIONS { 1 } else { POINTS_PER_CANDIDATE };
        for proposals in &mut proposals {
            *proposals = sorted_by(proposals, |it| f64::from(-it.score));
            proposals.truncate(proposals.len().div_ceil(share));
        }

        let scored = proposals
            .iter()
            .flatten()
            .filter_map(|rough| self.refined(rough.circle, rough.slack * 2.0));
        top_distinct(scored.collect(), MAX_CANDIDATES_PER_TASK)
    }

    /// Mean shift stops at the nearest mode, which for an arc is often held by a few far outliers.
    /// Restarts from three of the circle's own points get past it.
    ///
    /// The result is scored on all of `points`, as its significance will be. The sample leaves out
    /// repeats, and so can rate a circle through dense swarms far higher.
    fn optimize(&self, circle: Circle, points: impl Iterator<Item = Point>) -> Vec<Candidate> {
        let Some(mut best) = self.scored(circle) else { return Vec::new() };
        let mut random = self.random(0);
        let width = self.tolerance() * 2.0;
        for _ in 0..RESTARTS {
            let own = near(&self.sample.points, best.circle, self.iteration.tolerance * 2.0);
            let start = circle_through([(); 3].map(|()| random.choose(&own).position));
            let trial = start.and_then(|start| self.refined(start, width));
            best = trial.filter(|trial| trial.score > best.score).unwrap_or(best);
        }
        best.score = self.score(best.circle, points);
        vec![best]
    }

    /// Points drawn by their weight, and for near pairs also by one over their squared distance.
    fn second_points(
        &self,
        first: Point,
        pair_scale: PairScale,
        random: &mut SeededRng,
    ) -> Vec<usize> {
        let sample = &self.sample.points;
        let nearest = math::square(self.min_radius().radians());
        let chord = |point: &SamplePoint| point.position.vector().distance_squared(first.vector());
        let mut total = 0.0;
        let running = |point: &SamplePoint| {
            total += match pair_scale {
                PairScale::Near if chord(point) < nearest => 0.0,
                PairScale::Near => point.weight(pair_scale) / chord(point),
                PairScale::Far => point.weight(pair_scale),
            };
            total
        };
        let sums: Vec<f64> = sample.iter().map(running).collect();
        let count = match pair_scale {
            PairScale::Near => NEAR_PAIRS,
            PairScale::Far => PAIRS_PER_POINT - NEAR_PAIRS,
        };
        let draw = |nth: usize| {
            let target = total * (nth as f64 + random.uniform(0.0, 1.0)) / count as f64;
            sums.partition_point(|&sum| sum <= target).min(sample.len() - 1)
        };
        let mut second_points: Vec<usize> = (0..count).map(draw).collect();
        second_points.retain(|&second| chord(&sample[second]) >= nearest);
        second_points.dedup();
        second_points
    }

    fn refined(&self, start: Circle, width: Angle) -> Option<Candidate> {
        let circle = refine(&self.sample.points, start, width, self.tolerance());
        let miss = self.iteration.through.map_or(0.0, |point| circle.residual(point).radians());
        let allowed = 0.999 * self.iteration.tolerance.radians();
        let shift = Angle::from_radians(miss - miss.clamp(-allowed, allowed));
        self.scored(canonical(circle.center(), circle.radius() + shift))
    }

    /// `None` for what is no circle: a blob, or one with fewer than three points.
    fn scored(&self, circle: Circle) -> Option<Candidate> {
        let members = near(&self.sample.points, circle, self.iteration.tolerance);
        (members.len() >= 3 && circle.radius() >= self.min_radius()).then(|| {
            let score = self.score(circle, self.sample.points.iter().map(|point| point.position));
            Candidate::new(circle, score, members.iter().map(|point| point.position))
        })
    }

    fn score(&self, circle: Circle, points: impl Iterator<Item = Point>) -> f64 {
        let (profile, llr) = weigh(self.stats, circle, self.tolerance(), points);
        independent_llr(&profile).clamp(llr, llr + MAX_INDEPENDENT_BONUS)
    }

    fn tolerance(&self) -> Angle {
        Angle::from_radians(self.iteration.tolerance.radians().clamp(MIN_TOLERANCE, 0.2))
    }

    fn min_radius(&self) -> Angle {
        self.tolerance() * MIN_RADIUS
    }

    /// A sequence of its own for each task of each circle.
    fn random(&self, task: u32) -> SeededRng {
        SeededRng::new((self.iteration.previous_circles.len() as u64) << 32 | u64::from(task))
    }
}
