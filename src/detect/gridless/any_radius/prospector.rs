//! The jobs of the search for any radius: propose circles, weigh them, improve them.

use serde::{Deserialize, Serialize};

use super::candidate::{Candidate, shortlist};
use super::pencil::Pencil;
use super::settle::{at_most_great, near, settle, through};
use super::sites::{Range, Site, Sites};
use crate::detect::gridless::chance::{FINEST_TOLERANCE, Overview};
use crate::detect::gridless::evidence::naive_evidence;
use crate::detect::gridless::field::Scope;
use crate::sphere::{Angle, Circle, Point, Random, math};

/// How many pairs share an anchor, and so its projection.
pub(super) const PARTNERS: usize = 32;
/// How many of them are drawn evenly from every scale of distance, to find small circles.
const CLOSE_PARTNERS: usize = 8;
/// One anchor in this many has its best close pair settled and weighed, and likewise for far pairs.
const ANCHORS_PER_CANDIDATE: usize = 3;
pub(super) const MOST_DIRECTIONS: u32 = 4096;
const CANDIDATES_PER_JOB: usize = 24;
/// A smaller circle, in tolerances, is a blob.
const LEAST_RADIUS: f64 = 3.0;
/// Guarding against clusters costs a faint circle among even points about this much evidence. The
/// ranking gives it back where it is due; chance never does.
const NAIVE_LEAD: f64 = 8.0;
/// The Sunda arc is among the volcanoes' first six circles in 27 of 30 rotations with half as many,
/// and in 29 with these or twice as many.
const POLISH_TRIALS: usize = 64;

/// A job: try the circles through these anchors and their partners.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sweep {
    pub(super) first_anchor: u32,
    pub(super) anchors: u32,
    /// How many circles are tried through each pair; a power of two.
    pub(super) directions: u32,
}

pub struct Prospector<'a> {
    pub sites: &'a Sites,
    pub scope: &'a Scope,
    pub overview: &'a Overview,
}

impl Prospector<'_> {
    pub fn sweep(&self, sweep: &Sweep) -> Vec<Candidate> {
        let sites = &self.sites.0;
        if sites.is_empty() {
            return Vec::new();
        }
        let mut random = self.random(sweep.first_anchor);
        let mut pencil = Pencil::new(sites, sweep.directions as usize);
        let mut proposals = [Vec::new(), Vec::new()];
        for index in sweep.first_anchor..sweep.first_anchor + sweep.anchors {
            let anchor = match self.scope.through {
                Some(point) => random.point_within(Circle::new(point, self.tolerance())),
                None => sites[index as usize % sites.len()].point,
            };
            pencil.anchor_at(anchor);
            for range in [Range::Close, Range::Far] {
                let propose = |partner: usize| {
                    // Under a tiny tolerance a circle is only as good as the step between directions.
                    let apart = sites[partner].point.vector().distance(anchor.vector());
                    let size = self.overview.width().min(2.0 * apart);
                    let step = 2.0 * size / f64::from(sweep.directions);
                    let slack = Angle::from_radians(step.max(self.tolerance().radians()));
                    let (score, circle) = pencil.best(partner, range, slack)?;
                    (circle.radius() >= self.least_radius()).then_some((score, circle, slack))
                };
                let partners = self.partners(anchor, range, &mut random);
                let best =
                    partners.into_iter().filter_map(propose).max_by(|a, b| a.0.total_cmp(&b.0));
                proposals[range as usize].extend(best);
            }
        }
        // Where the directions run out, a small circle is a mere knot to the wide pairs that meet
        // it, and their scores would crowd out its own.
        let share = if sweep.directions == MOST_DIRECTIONS { 1 } else { ANCHORS_PER_CANDIDATE };
        for proposals in &mut proposals {
            proposals.sort_by(|a, b| b.0.total_cmp(&a.0));
            proposals.truncate(proposals.len().div_ceil(share));
        }

        let weighed = proposals
            .iter()
            .flatten()
            .filter_map(|&(_, circle, slack)| self.settled(circle, slack * 2.0));
        shortlist(weighed.collect(), CANDIDATES_PER_JOB)
    }

    /// Weighs circles again, now that some of their points may be taken.
    pub fn review(&self, circles: &[Circle]) -> Vec<Candidate> {
        circles.iter().filter_map(|&circle| self.weighed(circle)).collect()
    }

    /// Mean shift stops at the nearest summit, which for an arc is often held by a few far strangers.
    /// Restarts from three of the circle's own points get past it.
    ///
    /// The result is scored on all of `points`, as its chance will be. The sites leave out repeats,
    /// and so can rate a circle through dense swarms far higher.
    pub fn polish(&self, circle: Circle, points: impl Iterator<Item = Point>) -> Vec<Candidate> {
        let Some(mut best) = self.weighed(circle) else { return Vec::new() };
        let mut random = self.random(0);
        let width = self.tolerance() * 2.0;
        for _ in 0..POLISH_TRIALS {
            let own = near(&self.sites.0, best.circle, self.scope.tolerance * 2.0);
            let start = through([(); 3].map(|()| random.pick(&own).point));
            let trial = start.and_then(|start| self.settled(start, width));
            best = trial.filter(|trial| trial.score > best.score).unwrap_or(best);
        }
        best.score = self.score(best.circle, points);
        vec![best]
    }

    /// Sites drawn by their weight, and for close pairs also by one over their squared distance.
    fn partners(&self, anchor: Point, range: Range, random: &mut Random) -> Vec<usize> {
        let sites = &self.sites.0;
        let nearest = math::square(self.least_radius().radians());
        let chord = |site: &Site| site.point.vector().distance_squared(anchor.vector());
        let mut total = 0.0;
        let running = |site: &Site| {
            total += match range {
                Range::Close if chord(site) < nearest => 0.0,
                Range::Close => site.weight(range) / chord(site),
                Range::Far => site.weight(range),
            };
            total
        };
        let sums: Vec<f64> = sites.iter().map(running).collect();
        let count = match range {
            Range::Close => CLOSE_PARTNERS,
            Range::Far => PARTNERS - CLOSE_PARTNERS,
        };
        let draw = |nth: usize| {
            let target = total * (nth as f64 + random.between(0.0, 1.0)) / count as f64;
            sums.partition_point(|&sum| sum <= target).min(sites.len() - 1)
        };
        let mut partners: Vec<usize> = (0..count).map(draw).collect();
        partners.retain(|&partner| chord(&sites[partner]) >= nearest);
        partners.dedup();
        partners
    }

    fn settled(&self, start: Circle, width: Angle) -> Option<Candidate> {
        let circle = settle(&self.sites.0, start, width, self.tolerance());
        let miss = self.scope.through.map_or(0.0, |point| circle.residual(point).radians());
        let allowed = 0.999 * self.scope.tolerance.radians();
        let shift = Angle::from_radians(miss - miss.clamp(-allowed, allowed));
        self.weighed(at_most_great(circle.center(), circle.radius() + shift))
    }

    /// `None` for what is no circle: a blob, or one with fewer than three sites.
    fn weighed(&self, circle: Circle) -> Option<Candidate> {
        let members = near(&self.sites.0, circle, self.scope.tolerance);
        (members.len() >= 3 && circle.radius() >= self.least_radius()).then(|| {
            let score = self.score(circle, self.sites.0.iter().map(|site| site.point));
            Candidate::new(circle, score, members.iter().map(|site| site.point))
        })
    }

    fn score(&self, circle: Circle, points: impl Iterator<Item = Point>) -> f64 {
        let surroundings = self.overview.surroundings(circle, self.tolerance(), points);
        let evidence = self.overview.evidence(&surroundings, self.tolerance());
        naive_evidence(&surroundings).clamp(evidence, evidence + NAIVE_LEAD)
    }

    fn tolerance(&self) -> Angle {
        Angle::from_radians(self.scope.tolerance.radians().clamp(FINEST_TOLERANCE, 0.2))
    }

    fn least_radius(&self) -> Angle {
        self.tolerance() * LEAST_RADIUS
    }

    /// A sequence of its own for each job of each circle.
    fn random(&self, job: u32) -> Random {
        Random::new((self.scope.earlier.len() as u64) << 32 | u64::from(job))
    }
}
