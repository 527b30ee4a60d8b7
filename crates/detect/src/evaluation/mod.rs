//! The fit, significance and arcs of a circle, whichever search proposed it.

#[cfg(test)]
mod tests;

use cocircle_geometry::{Angle, Circle, Fit, Point, fit_circle};

use crate::arcs::arcs;
use crate::dataset::DatasetStats;
use crate::point_set::PointSet;
use crate::result::DetectedCircle;
use crate::significance::{Significance, TestCount, weigh};

/// More members than this are sampled for the fit, which bounds its memory.
const MAX_FITTED: usize = 250_000;

/// A circle whose members are known.
pub(crate) struct Evaluation {
    pub circle: Circle,
    /// Every member lies within this distance of `circle`.
    pub tolerance: Angle,
    pub members: Vec<u32>,
    pub tests: TestCount,
    /// Whether the search chose the radius, so that the fit does too.
    pub free_radius: bool,
}

impl Evaluation {
    /// `remaining` are the points that no earlier circle took.
    pub fn run(
        self,
        points: &PointSet,
        stats: &DatasetStats,
        remaining: impl Iterator<Item = Point>,
    ) -> DetectedCircle {
        let Self { circle, tolerance, members, tests, free_radius } = self;
        let (profile, llr) = weigh(stats, circle, tolerance, remaining);
        DetectedCircle {
            circle,
            tolerance,
            peak: None,
            optimality: None,
            fit: fit(points, &members, circle, free_radius),
            significance: Significance::new(llr, tests),
            arcs: arcs(circle, points.at(&members), &profile),
            members,
        }
    }
}

/// The least-squares circle near `start` through the members.
pub(crate) fn fit(
    points: &PointSet,
    members: &[u32],
    start: Circle,
    free_radius: bool,
) -> Option<Fit> {
    let sample = points.at(members).step_by(members.len().div_ceil(MAX_FITTED).max(1));
    fit_circle(&sample.collect::<Vec<_>>(), start, free_radius)
}
