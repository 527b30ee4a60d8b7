//! The side of a search that holds the points and performs the tasks.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use cocircle_geometry::Circle;

use crate::any_radius::{CandidateGenerator, Sample};
use crate::auto::{Field, detected};
use crate::band::BandModel;
use crate::consensus::recenter;
use crate::dataset::DatasetStats;
use crate::evaluation::{Evaluation, fit};
use crate::hough::Cell;
use crate::iteration::{Iteration, remove_members};
use crate::point_set::PointSet;
use crate::result::DetectedCircle;
use crate::significance::TestCount;
use crate::task::{Proposal, Task, TaskOutput};
use crate::voting::{ActiveVoters, Peak, VotingRound, sweep};

/// The points, and what has been worked out about them so far.
pub struct SearchContext {
    points: PointSet,
    stats: OnceLock<DatasetStats>,
    voters: ActiveVoters,
    /// Tasks come iteration by iteration, each with one more circle, so the latest is worth keeping.
    latest: Mutex<Option<Arc<RemainingPoints>>>,
    /// Likewise for the automatic search, with the bands that it is thinned by.
    field: Mutex<Option<(Vec<BandModel>, Arc<Field>)>>,
}

/// The points that an iteration's previous circles left.
struct RemainingPoints {
    iteration: Iteration,
    indices: Vec<u32>,
    sample: OnceLock<Sample>,
}

impl SearchContext {
    /// Works nothing out until a task needs it.
    pub fn new(points: PointSet) -> Self {
        Self {
            points,
            stats: OnceLock::new(),
            voters: ActiveVoters::default(),
            latest: Mutex::default(),
            field: Mutex::default(),
        }
    }

    /// The points that it was given.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// Sorts the points now, which the first sweep would otherwise wait for.
    pub fn prepare(&self) {
        self.voters.all(&self.points);
    }

    /// Does the work. The output depends on the task and the points alone.
    pub fn perform(&self, task: &Task) -> TaskOutput {
        match task {
            Task::Stats => TaskOutput::Stats(*self.stats()),
            Task::Sweep { round, groups, window } => {
                let voters = self.voters.of_round(&self.points, round);
                TaskOutput::Sweep(sweep(&voters, round, groups, window.as_ref()))
            }
            Task::Voters { round, cell } => {
                let is_active = self.voters.mask(&self.points, round);
                TaskOutput::Voters(self.voters_of(round, *cell, &is_active))
            }
            Task::BranchAndBound(iteration, task) => {
                let remaining = self.remaining(iteration);
                TaskOutput::BranchAndBound(task.perform(
                    &self.points,
                    &remaining.indices,
                    iteration,
                ))
            }
            Task::Candidates(iteration, task) => {
                let remaining = self.remaining(iteration);
                let draw = || Sample::new(&self.points, &remaining.indices, iteration.tolerance);
                let sample = remaining.sample.get_or_init(draw);
                let generator = CandidateGenerator { sample, iteration, stats: self.stats() };
                TaskOutput::Candidates(generator.perform(task, self.points.at(&remaining.indices)))
            }
            Task::Auto(iteration, task) => {
                let field = self.field(&iteration.previous);
                TaskOutput::Auto(task.perform(&self.points, self.stats(), &field, iteration))
            }
            Task::Evaluate(proposal) => TaskOutput::Evaluate(Box::new(self.evaluate(proposal))),
        }
    }

    fn evaluate(&self, proposal: &Proposal) -> DetectedCircle {
        match *proposal {
            Proposal::Cell(ref round, peak) => self.evaluate_cell(round, peak),
            Proposal::FixedRadius(ref iteration, circle, bound) => {
                let circle = self.recentered(iteration, circle);
                DetectedCircle {
                    optimality: Some(bound),
                    ..self.evaluate_band(iteration, circle, false)
                }
            }
            Proposal::Band(ref previous, ref band) => detected(&self.points, previous, band),
            Proposal::AnyRadius(ref iteration, circle) => {
                self.evaluate_band(iteration, circle, true)
            }
        }
    }

    fn evaluate_cell(&self, round: &VotingRound, peak: Peak) -> DetectedCircle {
        let params = round.hough.params;
        let is_active = self.voters.mask(&self.points, round);
        let evaluation = Evaluation {
            circle: params.circle(peak.cell()),
            tolerance: params.grid().gamma(peak.ring),
            members: self.voters_of(round, peak.cell(), &is_active),
            tests: TestCount::on_grid(round.eligible_cells(), round.through.is_some()),
            free_radius: false,
        };
        let active = self.points.iter().zip(is_active).filter(|&(_, is_active)| is_active);
        let remaining = active.map(|(&point, _)| point);
        DetectedCircle { peak: Some(peak), ..evaluation.run(&self.points, self.stats(), remaining) }
    }

    fn evaluate_band(
        &self,
        iteration: &Iteration,
        circle: Circle,
        free_radius: bool,
    ) -> DetectedCircle {
        let Iteration { tolerance, through, .. } = *iteration;
        let tests =
            TestCount::without_grid(self.stats(), tolerance, free_radius, through.is_some());
        let members = self.members_of(iteration, circle);
        let evaluation = Evaluation { circle, tolerance, members, tests, free_radius };
        let remaining = self.remaining(iteration);
        evaluation.run(&self.points, self.stats(), self.points.at(&remaining.indices))
    }

    fn recentered(&self, iteration: &Iteration, circle: Circle) -> Circle {
        let members = self.members_of(iteration, circle);
        let target = fit(&self.points, &members, circle, false).map_or(circle, |fit| fit.circle);
        let held = self.points.at(&members).chain(iteration.through);
        recenter(circle, target, held, iteration.tolerance)
    }

    fn voters_of(&self, round: &VotingRound, cell: Cell, is_active: &[bool]) -> Vec<u32> {
        let votes_for = round.hough.params.votes_for(cell);
        let is_voter = |&index: &usize| is_active[index] && votes_for(self.points[index]);
        (0..self.points.len()).filter(is_voter).map(|index| index as u32).collect()
    }

    fn members_of(&self, iteration: &Iteration, circle: Circle) -> Vec<u32> {
        let is_member = circle.within_band(iteration.tolerance);
        let remaining = self.remaining(iteration);
        remaining
            .indices
            .iter()
            .copied()
            .filter(|&index| is_member(self.points[index as usize]))
            .collect()
    }

    fn stats(&self) -> &DatasetStats {
        self.stats.get_or_init(|| DatasetStats::new(&self.points))
    }

    fn field(&self, previous: &[BandModel]) -> Arc<Field> {
        let mut latest = self.field.lock().unwrap_or_else(PoisonError::into_inner);
        latest.take_if(|(bands, _)| bands != previous);
        let build =
            || (previous.to_vec(), Arc::new(Field::new(&self.points, self.stats(), previous)));
        latest.get_or_insert_with(build).1.clone()
    }

    fn remaining(&self, iteration: &Iteration) -> Arc<RemainingPoints> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let circles = &iteration.previous_circles;
        let usable =
            latest.take().filter(|known| circles.starts_with(&known.iteration.previous_circles));
        let (mut indices, removed) = match usable {
            Some(known) if known.iteration == *iteration => return latest.insert(known).clone(),
            Some(known) => (known.indices.clone(), known.iteration.previous_circles.len()),
            None => ((0..self.points.len() as u32).collect(), 0),
        };
        remove_members(&mut indices, &self.points, &circles[removed..]);
        let remaining =
            RemainingPoints { iteration: iteration.clone(), indices, sample: OnceLock::new() };
        latest.insert(Arc::new(remaining)).clone()
    }
}
