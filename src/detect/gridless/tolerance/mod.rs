//! The circle of a given radius with the most points within ±ε, and the proof that it is.
//!
//! A survey first bounds every patch of centres at a coarse grain. It finds any strong circle, and
//! leaves a useful bound should the work run out. The proof then splits the patches that could still
//! win, most promising first, until none is left.

mod explore;
mod patch;

use std::cmp::Reverse;
use std::f64::consts::PI;

pub use explore::{Exploration, Explored};
use explore::{Open, PATCH_WORK};
use patch::Patch;

use super::field::{Job, Outcome};
use super::search::{Runner, Stopped, Turn};
use crate::sphere::{Angle, Circle, Point};

/// The work for all circles, in the units of `explore`. Each may use half of what is left.
const WORK: f64 = 12e9;
/// What each circle may use however little is left.
const LEAST_WORK: f64 = 2e8;
/// Proofs need far less work than this times the square of the points. Bands whose edges coincide, as
/// those of a few round numbers do, would use up any limit.
const WORK_PER_PAIR: f64 = 1e5;
const JOBS_PER_ROUND: usize = 32;
/// Patches smaller than this, in radians, drown in rounding.
const FINEST_GRAIN: f64 = 1e-14;
/// The proof's grain, in tolerances. Bands that only touch would otherwise be split for ever.
const PROOF_GRAIN: f64 = 1e-7;

pub(super) struct ToleranceSearch {
    radius: Angle,
    work_left: f64,
}

/// The best circle found, and how far its proof got.
pub(super) struct Winner {
    pub circle: Circle,
    /// No circle holds more points.
    pub bound: u32,
    /// Why the bound may be above the count.
    pub obstacle: &'static str,
}

/// The state of the search for one circle.
struct Frontier {
    radius: Angle,
    /// The patches that may hold a better centre.
    open: Vec<Open>,
    best: Option<Point>,
    /// The points of the best centre.
    floor: u32,
    work: f64,
    limit: f64,
}

impl ToleranceSearch {
    pub fn new(radius: Angle) -> Self {
        Self { radius, work_left: WORK }
    }

    pub async fn next(&mut self, turn: &Turn<'_, impl Runner>) -> Result<Option<Winner>, Stopped> {
        let (radius, tolerance) = (self.radius, turn.scope.tolerance.radians());
        let pairs = turn.points_left as f64 * turn.points_left as f64;
        let limit = (self.work_left / 2.0).min(WORK_PER_PAIR * pairs).max(LEAST_WORK);
        let fresh = |patch| Open { patch, bound: turn.points_left as u32, at_grain: false };
        let open = Patch::cover(radius == Angle::RIGHT).map(fresh).collect();
        let mut frontier = Frontier { radius, open, best: None, floor: 0, work: 0.0, limit };

        // There are about π/γ² patches of radius γ, and each point's band crosses about 12/γ. Many
        // points start coarser than the survey needs, and go finer while they can afford to.
        let affordable = limit / 16.0;
        let survey = (2.0 * tolerance).max((PI * f64::from(PATCH_WORK) / affordable).sqrt());
        let mut grain = survey.max(12.0 * turn.points_left as f64 / affordable);
        loop {
            let before = frontier.work;
            frontier.explore(turn, grain).await?;
            if grain <= survey || 2.0 * (frontier.work - before) > limit - frontier.work {
                break;
            }
            grain /= 2.0;
        }
        frontier.explore(turn, (PROOF_GRAIN * tolerance.min(1.0)).max(FINEST_GRAIN)).await?;
        self.work_left -= frontier.work;

        let bound = frontier.open.iter().map(|open| open.bound).fold(frontier.floor, u32::max);
        let obstacle = match frontier.open.iter().all(|open| open.at_grain) {
            true => "points on the very edge of the tolerance leave the proof open",
            false => "the work limit stopped the proof",
        };
        Ok(frontier.best.map(|best| Winner { circle: Circle::new(best, radius), bound, obstacle }))
    }
}

impl Frontier {
    /// Explores the open patches down to `grain`, most promising first, until the work runs out.
    async fn explore(&mut self, turn: &Turn<'_, impl Runner>, grain: f64) -> Result<(), Stopped> {
        self.open.iter_mut().for_each(|open| open.at_grain = false);
        while self.work < self.limit || self.best.is_none() && self.work < WORK {
            self.open.sort_by_key(|open| (open.at_grain, Reverse(open.bound)));
            let waiting = self.open.partition_point(|open| !open.at_grain);
            if waiting == 0 {
                break;
            }
            let round: Vec<Open> = self.open.drain(..waiting.min(JOBS_PER_ROUND)).collect();
            let (radius, floor) = (self.radius, self.floor);
            let job = |&Open { patch, .. }: &Open| Job::Explore {
                scope: turn.scope.clone(),
                exploration: Exploration { radius, patch, floor, grain },
            };
            let outcomes = turn.runner.run(round.iter().map(job).collect()).await?;
            for (whole, outcome) in round.iter().zip(outcomes) {
                let Outcome::Explored(explored) = outcome else { return Err(Stopped) };
                self.work += f64::from(explored.work);
                if let Some((center, count)) = explored.best.filter(|best| best.1 > self.floor) {
                    (self.best, self.floor) = (Some(center), count);
                }
                let capped = |part: Open| Open { bound: part.bound.min(whole.bound), ..part };
                self.open.extend(explored.open.into_iter().map(capped));
            }
            self.open.retain(|open| open.bound > self.floor);
            // How long a proof takes is not known in advance, and most take a sliver of the limit.
            turn.progress((self.work / self.limit).sqrt());
        }
        Ok(())
    }
}

/// Many centres hold the same members. This moves towards `target`, the least-squares one, for as
/// long as they all stay, so that points on an exact circle give that circle.
pub(super) fn centered(
    circle: Circle,
    target: Circle,
    members: impl Iterator<Item = Point> + Clone,
    tolerance: Angle,
) -> Circle {
    let (from, to) = (circle.center().vector(), target.center().vector());
    let moved = |share: f64| {
        let moved = Circle::new(Point::from_vector(from.lerp(to, share))?, circle.radius());
        members.clone().all(moved.band(tolerance)).then_some(moved)
    };
    let (mut best, mut share, mut step) = (circle, 0.0, 1.0);
    while share < 1.0 && step > 0.01 {
        if let Some(moved) = moved(share + step) {
            (best, share) = (moved, share + step);
        }
        step /= 2.0;
    }
    best
}
