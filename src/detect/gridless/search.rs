//! Finds one circle after another, each among the points that the earlier ones left.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::any_radius::AnyRadius;
use super::chance::Overview;
use super::field::{Job, Outcome, Scope};
use super::tolerance::{ToleranceSearch, Winner};
use crate::detect::{Found, Proof};
use crate::sphere::{Angle, Circle, Point, math};

/// The default tolerance for data that cover a hemisphere or more.
const GLOBAL_TOLERANCE_DEG: f64 = 0.25;

/// What to look for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    /// At most 90°; `None` is any radius.
    pub radius: Option<Angle>,
    /// `None` scales it to the data's extent.
    pub tolerance: Option<Angle>,
    pub circles: usize,
    /// Only circles within the tolerance of this point.
    pub through: Option<Point>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub circles: Vec<Found>,
    pub notes: Vec<String>,
    /// Whether the search gave up looking, so that the points left may hold more circles.
    pub is_exhausted: bool,
}

/// The search was cancelled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stopped;

/// Has jobs performed, and hears how the search is going.
#[expect(async_fn_in_trait, reason = "the page's runner is not Send, and no caller needs it to be")]
pub trait Runner {
    /// The outcomes, in the jobs' order.
    async fn run(&self, jobs: Vec<Job>) -> Result<Vec<Outcome>, Stopped>;
    /// From 0 to 1, never falling.
    fn progress(&self, fraction: f64);
    fn found(&self, circle: &Found);
}

/// The search for one circle.
pub(super) struct Turn<'a, R> {
    pub runner: &'a R,
    pub scope: &'a Scope,
    pub overview: &'a Overview,
    /// How many points no earlier circle took.
    pub points_left: usize,
    /// Its part of the whole search's progress.
    span: Range<f64>,
}

impl<R: Runner> Turn<'_, R> {
    pub fn progress(&self, fraction: f64) {
        let Range { start, end } = self.span;
        self.runner.progress((start + (end - start) * fraction).min(end));
    }

    async fn most_points(
        &self,
        search: &mut ToleranceSearch,
        notes: &mut Vec<String>,
    ) -> Result<Option<Found>, Stopped> {
        let Some(Winner { circle, bound, obstacle }) = search.next(self).await? else {
            return Ok(None);
        };
        let found = self.describe(circle, false).await?;
        let (number, count) = (self.scope.earlier.len() + 1, found.members.len() as u32);
        if bound > count {
            notes.push(format!(
                "circle {number}: {obstacle}; it has {count} points, and no circle has more than \
                 {bound}"
            ));
        }
        debug_assert!(bound >= count, "a circle has {count} points, above the bound of {bound}");
        Ok(Some(Found { proof: Some(Proof { upper_bound: bound }), ..found }))
    }

    async fn most_evidence(
        &self,
        search: &mut AnyRadius,
        notes: &mut Vec<String>,
    ) -> Result<Option<Found>, Stopped> {
        let Some(circle) = search.next(self, notes).await? else { return Ok(None) };
        self.describe(circle, true).await.map(Some)
    }

    async fn describe(&self, circle: Circle, any_radius: bool) -> Result<Found, Stopped> {
        let job = Job::Describe { scope: self.scope.clone(), circle, any_radius };
        match self.runner.run(vec![job]).await?.pop() {
            Some(Outcome::Described(found)) => Ok(*found),
            _ => Err(Stopped),
        }
    }
}

/// Finds the circles that `query` asks for, or fewer where there are no more.
pub async fn search(runner: &impl Runner, query: &Query) -> Result<Answer, Stopped> {
    let Some(Outcome::Overview(overview)) = runner.run(vec![Job::Overview]).await?.pop() else {
        return Err(Stopped);
    };
    let tolerance = query.tolerance.unwrap_or_else(|| default_tolerance(overview.extent));
    let mut scope = Scope { tolerance, through: query.through, earlier: Vec::new() };
    let mut points_left = overview.points as usize;
    let mut answer = Answer::default();
    let (mut fixed, mut any) = (query.radius.map(ToleranceSearch::new), AnyRadius::default());
    // The first circle of any radius takes several times as long as each later one.
    let head_start = if fixed.is_some() { 0.0 } else { 4.0 };
    let done = |circles: usize| match circles {
        0 => 0.0,
        _ => (circles as f64 + head_start) / (query.circles as f64 + head_start),
    };

    while answer.circles.len() < query.circles && points_left > 0 {
        let span = done(answer.circles.len())..done(answer.circles.len() + 1);
        let turn = Turn { runner, scope: &scope, overview: &overview, points_left, span };
        let next = match &mut fixed {
            Some(fixed) => turn.most_points(fixed, &mut answer.notes).await?,
            None => turn.most_evidence(&mut any, &mut answer.notes).await?,
        };
        let Some(found) = next.filter(|found| !found.members.is_empty()) else { break };
        runner.found(&found);
        turn.progress(1.0);
        points_left -= found.members.len();
        scope.earlier.push(found.circle);
        answer.circles.push(found);
    }

    if !answer.circles.is_empty() && overview.rounding > tolerance * 2.0 {
        answer.notes.push(format!(
            "the coordinates look rounded to {}°, which is coarser than the tolerance, so \
             parallels and meridians collect points; chance allows for that",
            significant_digits(overview.rounding.degrees())
        ));
    }
    answer.is_exhausted = any.is_exhausted();
    runner.progress(1.0);
    Ok(answer)
}

/// For data in a cap of radius `extent`.
pub fn default_tolerance(extent: Angle) -> Angle {
    let scale = math::sin(extent.radians().min(Angle::RIGHT.radians()));
    // Points that all coincide have no scale to follow.
    let scale = if scale > 1e-12 { scale } else { 1.0 };
    Angle::from_degrees(significant_digits(GLOBAL_TOLERANCE_DEG * scale))
}

/// A positive number to two significant digits, as a person would choose it.
fn significant_digits(number: f64) -> f64 {
    let scale = math::power_of_ten(1 - math::log10(number).floor() as i32);
    (number * scale).round() / scale
}
