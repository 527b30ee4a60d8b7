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
const WORK: f64 = 16e9;
/// What each circle may use however little is left.
const LEAST_WORK: f64 = 2e8;
const JOBS_PER_ROUND: usize = 32;
/// Patches smaller than this, in radians, drown in rounding.
const FINEST_GRAIN: f64 = 1e-14;
/// The proof's grain, in tolerances. Bands that only touch would otherwise be split for ever.
const PROOF_GRAIN: f64 = 1e-7;

pub(super) struct ToleranceSearch {
    radius: Angle,
    work_left: f64,
}

/// A patch that waits for its survey or its proof.
struct Task {
    patch: Patch,
    bound: u32,
    surveyed: bool,
}

impl ToleranceSearch {
    pub fn new(radius: Angle) -> Self {
        Self { radius, work_left: WORK }
    }

    /// The best circle found, and the most points that any circle can hold.
    pub async fn next(
        &mut self,
        turn: &Turn<'_, impl Runner>,
        notes: &mut Vec<String>,
    ) -> Result<Option<(Circle, u32)>, Stopped> {
        let limit = (self.work_left / 2.0).max(LEAST_WORK);
        let grains = grains(turn.scope.tolerance, turn.points_left, limit);
        let fresh = |patch| Task { patch, bound: turn.points_left as u32, surveyed: false };
        let mut tasks: Vec<Task> = Patch::cover(self.radius == Angle::RIGHT).map(fresh).collect();
        let (mut best, mut floor, mut undecided, mut work) = (None, 0, 0, 0.0);

        while !tasks.is_empty() && (work < limit || best.is_none() && work < WORK) {
            tasks.sort_by_key(|task| (task.surveyed, Reverse(task.bound)));
            let round: Vec<Task> = tasks.drain(..tasks.len().min(JOBS_PER_ROUND)).collect();
            let job = |task: &Task| {
                let grain = grains[usize::from(task.surveyed)];
                let exploration =
                    Exploration { radius: self.radius, patch: task.patch, floor, grain };
                Job::Explore { scope: turn.scope.clone(), exploration }
            };
            let outcomes = turn.runner.run(round.iter().map(job).collect()).await?;
            for (task, outcome) in round.iter().zip(outcomes) {
                let Outcome::Explored(explored) = outcome else { return Err(Stopped) };
                work += f64::from(explored.work);
                if let Some((center, count)) = explored.best.filter(|best| best.1 > floor) {
                    (best, floor) = (Some(center), count);
                }
                for Open { patch, bound, at_grain } in explored.open {
                    let bound = bound.min(task.bound);
                    match task.surveyed && at_grain {
                        true => undecided = undecided.max(bound),
                        false => {
                            tasks.push(Task { patch, bound, surveyed: task.surveyed || at_grain })
                        }
                    }
                }
            }
            tasks.retain(|task| task.bound > floor);
            // How long a proof takes is not known in advance, and most take a sliver of the limit.
            turn.progress((work / limit).sqrt());
        }
        self.work_left -= work;

        let bound = tasks.iter().map(|task| task.bound).fold(undecided.max(floor), u32::max);
        if bound > floor && best.is_some() {
            let cause = match tasks.is_empty() {
                true => {
                    "some points lie on the very edge of the tolerance, which leaves the proof open"
                }
                false => "the work limit stopped the proof",
            };
            let number = turn.scope.earlier.len() + 1;
            notes.push(format!(
                "circle {number}: {cause}; it has {floor} points, and no circle has more than {bound}"
            ));
        }
        Ok(best.map(|center| (Circle::new(center, self.radius), bound)))
    }
}

/// The grains of the survey, which gets at most a third of the work, and of the proof.
fn grains(tolerance: Angle, points: usize, limit: f64) -> [f64; 2] {
    // Down to γ, each point's band crosses about 12/γ patches, and there are about π/γ² in all.
    let for_points = 12.0 * points as f64 / (limit / 3.0);
    let for_patches = (PI * f64::from(PATCH_WORK) / (limit / 3.0)).sqrt();
    let survey = (2.0 * tolerance.radians()).max(for_points).max(for_patches);
    [survey, (PROOF_GRAIN * tolerance.radians().min(1.0)).max(FINEST_GRAIN)]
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
