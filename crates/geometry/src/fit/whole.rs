//! Fits for points that all belong: the great circle, the small one, and circles about one axis.
//!
//! The great circle's pole is the least eigenvector of the orientation tensor, which is the number
//! that GMT, mplstereonet and PmagPy print. An F test on the two sums of squares says whether the
//! small circle is needed (Gray, Geiser and Geiser, 1980).

use serde::{Deserialize, Serialize};

use super::least_squares::{Group, Problem, least_axis};
use super::summary::Fit;
use crate::student::two_sided_tail;
use crate::{Angle, Point, math};

/// The level at which the F test rejects the great circle.
const SIGNIFICANCE: f64 = 0.05;
/// Residuals below this, in radians, are the rounding of exact points.
const ROUNDING: f64 = 1e-14;

/// The great and the small circle of one group.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GreatAndSmall {
    /// Its pole is the one in the north.
    pub great: Fit,
    /// Absent for fewer than four points, or for points at only two places.
    pub small: Option<Fit>,
    /// How often points of a great circle would fit a small one so much better.
    pub p_small: Option<f64>,
    /// The factor on the variances of the better fit for neighbours that err together.
    pub wander: f64,
    /// Whether axes lie in two heaps. Circles of every size pass through both.
    pub is_two_clumps: bool,
}

impl GreatAndSmall {
    /// Whether the small circle fits significantly better.
    pub fn prefers_small(&self) -> bool {
        self.p_small.is_some_and(|p| p < SIGNIFICANCE)
    }

    /// The small circle if it fits significantly better and does not rest on two clumps, and else the
    /// great one.
    pub fn preferred(&self) -> Fit {
        self.small.filter(|_| self.prefers_small() && !self.is_two_clumps).unwrap_or(self.great)
    }
}

/// `None` unless there are three points, and they are not all on one axis. A point of weight 1 is
/// known to err by at least `min_deviation`.
pub fn fit_great_and_small(group: Group, min_deviation: Angle) -> Option<GreatAndSmall> {
    let min_deviation = min_deviation.radians();
    let pole = great_circle_pole(group)?;
    let held = Problem { groups: &[group], fixed_radius: Some(Angle::RIGHT), min_deviation };
    let great = held.summarize(pole)?.pop()?;
    let great_wander = held.wander(&[great]);

    let free = Problem { fixed_radius: None, ..held };
    let starts = [least_axis(&mut group.centered()), Some(pole)];
    let small = best_of(&free, &mut starts.into_iter().flatten()).map(|fits| fits[0]);
    let small_wander = small.map(|small| free.wander(&[small]));
    let p_small = small
        .zip(free.degrees_of_freedom())
        .map(|(small, spare)| p_small(great.rms, small.rms, spare));
    Some(GreatAndSmall {
        great: great.inflated(great_wander),
        small: small.zip(small_wander).map(|(small, wander)| small.inflated(wander)),
        p_small,
        wander: small_wander.unwrap_or(great_wander),
        is_two_clumps: false,
    })
}

/// The F test on two circles' residuals, of which the small one's have `spare` degrees of freedom.
pub(super) fn p_small(great_rms: Angle, small_rms: Angle, spare: usize) -> f64 {
    let [great, small] =
        [great_rms, small_rms].map(|rms| math::square(rms.radians().max(ROUNDING)));
    two_sided_tail((great / small - 1.0).max(0.0) * spare as f64, spare as f64)
}

/// The least eigenvector of the orientation tensor, in the north.
pub fn great_circle_pole(group: Group) -> Option<Point> {
    let pole =
        least_axis(&mut group.weighted().map(|(point, weight)| point.vector() * weight.sqrt()))?;
    Some(if pole.vector().z < 0.0 { pole.antipode() } else { pole })
}

/// A circle for each group, all about one centre, which the first group lies within 90° of.
pub fn fit_concentric(groups: &[Group], min_deviation: Angle) -> Option<Vec<Fit>> {
    /// Each group's own plane is a start too, since short arcs leave false minima.
    const MAX_STARTS: usize = 8;
    let problem = Problem { groups, fixed_radius: None, min_deviation: min_deviation.radians() };
    let pooled = least_axis(&mut groups.iter().flat_map(|group| group.centered()));
    let own = groups.iter().take(MAX_STARTS).filter_map(|group| least_axis(&mut group.centered()));
    let fits = best_of(&problem, &mut pooled.into_iter().chain(own))?;
    let wander = problem.wander(&fits);
    Some(fits.iter().map(|fit| fit.inflated(wander)).collect())
}

fn best_of(problem: &Problem, starts: &mut dyn Iterator<Item = Point>) -> Option<Vec<Fit>> {
    let minima = starts.filter_map(|start| problem.solve(start));
    let best = minima.min_by(|a, b| a.sum_of_squares.total_cmp(&b.sum_of_squares))?;
    problem.summarize(problem.nearer_pole(best.point))
}
