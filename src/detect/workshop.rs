//! The side of a search that holds the points and performs the tasks.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::gridless::{Field, Tried};
use super::unvoting::Unvoted;
use super::{Ballot, Done, Electorate, Found, Peak, Task};
use crate::hough::{Cell, Curve, Ring, Sweep, Voters, Window};
use crate::sphere::Point;

/// An electorate and its points, ready to vote.
type Sorted = (Electorate, Arc<Voters>);

/// The points, and what has been worked out about them so far.
pub struct Workshop {
    points: Arc<[Point]>,
    field: Field,
    everyone: OnceLock<Arc<Voters>>,
    /// The latest electorates short of everyone: one before unvoting, and one after.
    recent: Mutex<[Option<Sorted>; 2]>,
    unvoted: Mutex<Option<Unvoted>>,
}

impl Workshop {
    pub fn new(points: Arc<[Point]>) -> Self {
        let field = Field::new(points.clone());
        Self {
            points,
            field,
            everyone: OnceLock::new(),
            recent: Mutex::default(),
            unvoted: Mutex::default(),
        }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Sorts the points now, which the first sweep would otherwise wait for.
    pub fn prepare(&self) -> &Arc<Voters> {
        self.everyone.get_or_init(|| Arc::new(Voters::new(&self.points)))
    }

    pub fn perform(&self, task: &Task) -> Done {
        match task {
            Task::Sweep { ballot, passes, window } => self.sweep(ballot, passes, window.as_ref()),
            Task::Voters { ballot, cell } => Done::Voters(self.voters_of(ballot, *cell).0),
            Task::Describe { ballot, peak } => {
                Done::Described(Box::new(self.describe(ballot, *peak)))
            }
            Task::Gridless(job) => Done::Gridless(self.field.perform(job)),
        }
    }

    fn sweep(&self, ballot: &Ballot, passes: &[u32], window: Option<&Window>) -> Done {
        let voters = self.voters(ballot.electorate());
        let mut sweep = Sweep::new(&voters, ballot.search.transform);
        let layout = window.map(Window::rows).unwrap_or_default();
        let (mut peaks, mut rows, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let mut starts = Vec::new();
        for &pass in passes {
            let mut best: Option<Peak> = None;
            sweep.pass(pass, |ring, votes| {
                keep_eligible(ballot, ring, votes);
                let peak = Peak::of_ring(ring, votes);
                // Twins have equal weights, and the northern one comes first.
                best = best.filter(|best| best.votes >= peak.votes).or(Some(peak));

                let Some(index) = window.and_then(|window| window.row_of(ring)) else { return };
                let row = layout[index];
                let known =
                    rows.iter().rposition(|&known| known == index as u32).unwrap_or_else(|| {
                        rows.push(index as u32);
                        starts.push(values.len());
                        values.resize(values.len() + row.length as usize, 0.0);
                        rows.len() - 1
                    });
                row.pool(
                    votes,
                    ballot.weight(ring) as f32,
                    &mut values[starts[known]..][..row.length as usize],
                );
            });
            peaks.extend(best);
        }
        Done::Swept { peaks, rows, values }
    }

    fn describe(&self, ballot: &Ballot, peak: Peak) -> Found {
        let transform = ballot.search.transform;
        let (members, absent) = self.voters_of(ballot, peak.cell());
        let grid = transform.grid();
        let cells = match ballot.through {
            Some(point) => (0..grid.rings()).map(|ring| cells_on_curve(ballot, ring, point)).sum(),
            None => grid.cells(),
        };
        let (circle, gamma) = (transform.circle(peak.cell()), grid.gamma(peak.ring));
        let tried = Tried::on_grid(cells, ballot.through.is_some());
        let found = self.field.describe(circle, gamma, members, &absent, tried);
        Found { peak: Some(peak), ..found }
    }

    /// The points that vote for `cell`, and those that do not vote at all.
    fn voters_of(&self, ballot: &Ballot, cell: Cell) -> (Vec<u32>, Vec<u32>) {
        let (electorate, votes_for) =
            (ballot.electorate(), ballot.search.transform.votes_for(cell));
        let (mut voters, mut absent) = (Vec::new(), Vec::new());
        for ((&point, votes), index) in self.points.iter().zip(self.roll(&electorate)).zip(0..) {
            if !votes {
                absent.push(index);
            } else if votes_for(point) {
                voters.push(index);
            }
        }
        (voters, absent)
    }

    /// Whether each point votes.
    fn roll(&self, electorate: &Electorate) -> Vec<bool> {
        let mut roll = vec![false; self.points.len()];
        let first = electorate.first.map_or(usize::MAX, |first| first as usize);
        roll.iter_mut()
            .take(first)
            .step_by(electorate.stride as usize)
            .for_each(|votes| *votes = true);
        if let Some((transform, cells)) = &electorate.unvoted {
            let mut cache = self.unvoted.lock().unwrap_or_else(PoisonError::into_inner);
            let remaining = Unvoted::remaining(&mut cache, &self.points, *transform, cells);
            roll.iter_mut().zip(remaining).for_each(|(votes, is_left)| *votes &= is_left);
        }
        roll
    }

    fn voters(&self, electorate: Electorate) -> Arc<Voters> {
        let everyone = self.prepare();
        if electorate == (Electorate { first: None, stride: 1, unvoted: None }) {
            return everyone.clone();
        }
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = &mut recent[usize::from(electorate.unvoted.is_some())];
        slot.take_if(|(known, _)| *known != electorate);
        let (_, voters) = slot.get_or_insert_with(|| {
            let roll = self.roll(&electorate);
            (electorate, Arc::new(everyone.filtered(|index| roll[index as usize])))
        });
        voters.clone()
    }
}

/// Clears the cells of `ring` that cannot win.
fn keep_eligible(ballot: &Ballot, ring: u32, votes: &mut [u32]) {
    if let Some(point) = ballot.through {
        let all = votes.to_vec();
        votes.fill(0);
        let runs = Ring::new(ballot.search.transform, ring).runs(Curve::of(point));
        runs.for_each(|columns| votes[columns.clone()].copy_from_slice(&all[columns]));
    }
    // After unvoting these are empty anyway.
    for cell in ballot.earlier.iter().filter(|cell| cell.ring == ring) {
        votes[cell.column as usize] = 0;
    }
}

fn cells_on_curve(ballot: &Ballot, ring: u32, point: Point) -> f64 {
    let mut cells = 0;
    Ring::new(ballot.search.transform, ring)
        .runs(Curve::of(point))
        .for_each(|columns| cells += columns.len());
    cells as f64
}
