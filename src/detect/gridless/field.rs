//! The side of a search that holds the points.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use serde::{Deserialize, Serialize};

use super::any_radius::{Candidate, Prospector, Sites, Sweep};
use super::arcs::arcs;
use super::chance::{Overview, Tried};
use super::tolerance::{Exploration, Explored, centered};
use crate::detect::Found;
use crate::sphere::{Angle, Circle, Fit, Point, fit_circle};

/// More members than this are sampled for the fit, which bounds its memory.
const MOST_FITTED: usize = 250_000;

/// What all the jobs for one circle have in common.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scope {
    pub(super) tolerance: Angle,
    pub(super) through: Option<Point>,
    /// The points within the tolerance of these are taken. Their indices could fill megabytes.
    pub(super) earlier: Vec<Circle>,
}

/// A few milliseconds of work. Only `search` makes these.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Job {
    Overview,
    Explore { scope: Scope, exploration: Exploration },
    Sweep { scope: Scope, sweep: Sweep },
    Review { scope: Scope, circles: Vec<Circle> },
    Polish { scope: Scope, circle: Circle },
    Describe { scope: Scope, circle: Circle, any_radius: bool },
}

/// What came of a `Job`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    Overview(Overview),
    Explored(Explored),
    Candidates(Vec<Candidate>),
    Described(Box<Found>),
}

/// The points, and what has been worked out about them so far.
pub struct Field {
    points: Arc<[Point]>,
    overview: OnceLock<Overview>,
    latest: Mutex<Option<Arc<Remainder>>>,
}

/// The points that a scope's earlier circles left.
struct Remainder {
    scope: Scope,
    indices: Vec<u32>,
    sites: OnceLock<Sites>,
}

impl Field {
    pub fn new(points: Arc<[Point]>) -> Self {
        Self { points, overview: OnceLock::new(), latest: Mutex::new(None) }
    }

    pub fn perform(&self, job: &Job) -> Outcome {
        match job {
            Job::Overview => Outcome::Overview(*self.overview()),
            Job::Explore { scope, exploration } => Outcome::Explored(exploration.perform(
                &self.points,
                &self.remainder(scope).indices,
                scope,
            )),
            Job::Sweep { scope, sweep } => self.prospect(scope, |it| it.sweep(sweep)),
            Job::Review { scope, circles } => self.prospect(scope, |it| it.review(circles)),
            Job::Polish { scope, circle } => {
                let left = self.remainder(scope);
                self.prospect(scope, |it| it.polish(*circle, self.at(&left.indices)))
            }
            Job::Describe { scope, circle, any_radius } => {
                Outcome::Described(Box::new(self.conclude(scope, *circle, *any_radius)))
            }
        }
    }

    /// The fit, chance and arcs of a circle found on a grid.
    ///
    /// `members` lie within `tolerance` of it, and `taken` are the ascending indices of the points
    /// that earlier circles took.
    pub fn describe(
        &self,
        circle: Circle,
        tolerance: Angle,
        members: Vec<u32>,
        taken: &[u32],
        tried: Tried,
    ) -> Found {
        let ends = taken.iter().map(|&index| index as usize).chain([self.points.len()]);
        let stretches = ends.scan(0, |start, end| {
            Some(self.points.get(std::mem::replace(start, end + 1)..end).unwrap_or_default())
        });
        self.found(circle, tolerance, members, stretches.flatten().copied(), tried, false)
    }

    fn conclude(&self, scope: &Scope, circle: Circle, any_radius: bool) -> Found {
        let left = &self.remainder(scope).indices;
        let members_of = |circle: Circle| -> Vec<u32> {
            let is_member = circle.band(scope.tolerance);
            left.iter().copied().filter(|&index| is_member(self.points[index as usize])).collect()
        };
        let circle = match any_radius {
            true => circle,
            false => {
                let members = members_of(circle);
                let target = self.fit(&members, circle, false).map_or(circle, |fit| fit.circle);
                centered(circle, target, self.at(&members).chain(scope.through), scope.tolerance)
            }
        };
        let tried = self.overview().tried(any_radius, scope.through.is_some(), scope.tolerance);
        self.found(circle, scope.tolerance, members_of(circle), self.at(left), tried, any_radius)
    }

    fn found(
        &self,
        circle: Circle,
        tolerance: Angle,
        members: Vec<u32>,
        points_left: impl Iterator<Item = Point>,
        tried: Tried,
        free_radius: bool,
    ) -> Found {
        let surroundings = self.overview().surroundings(circle, tolerance, points_left);
        let fit = self.fit(&members, circle, free_radius);
        let arcs = arcs(circle, self.at(&members), &surroundings);
        Found {
            circle,
            tolerance,
            peak: None,
            proof: None,
            members,
            fit,
            chance: tried.chance(self.overview().evidence(&surroundings, tolerance)),
            arcs,
        }
    }

    fn fit(&self, members: &[u32], start: Circle, free_radius: bool) -> Option<Fit> {
        let sample = self.at(members).step_by(members.len().div_ceil(MOST_FITTED).max(1));
        fit_circle(&sample.collect::<Vec<_>>(), start, free_radius)
    }

    fn prospect(&self, scope: &Scope, work: impl Fn(&Prospector) -> Vec<Candidate>) -> Outcome {
        let left = self.remainder(scope);
        let sites =
            left.sites.get_or_init(|| Sites::new(&self.points, &left.indices, scope.tolerance));
        Outcome::Candidates(work(&Prospector { sites, scope, overview: self.overview() }))
    }

    fn at(&self, indices: &[u32]) -> impl Iterator<Item = Point> + Clone {
        indices.iter().map(|&index| self.points[index as usize])
    }

    fn overview(&self) -> &Overview {
        self.overview.get_or_init(|| Overview::new(&self.points))
    }

    /// Jobs come scope by scope, each with one more circle, so the latest remainder is worth keeping.
    fn remainder(&self, scope: &Scope) -> Arc<Remainder> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let usable = latest.take().filter(|left| {
            left.scope.tolerance == scope.tolerance
                && scope.earlier.starts_with(&left.scope.earlier)
        });
        let (mut indices, applied) = match usable {
            Some(left) if left.scope == *scope => return latest.insert(left).clone(),
            Some(left) => (left.indices.clone(), left.scope.earlier.len()),
            None => ((0..self.points.len() as u32).collect(), 0),
        };
        for circle in &scope.earlier[applied..] {
            let is_member = circle.band(scope.tolerance);
            indices.retain(|&index| !is_member(self.points[index as usize]));
        }
        let left = Remainder { scope: scope.clone(), indices, sites: OnceLock::new() };
        latest.insert(Arc::new(left)).clone()
    }
}
