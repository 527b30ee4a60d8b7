//! From a circle's evidence to the number of false alarms that a search is expected to raise.

use std::f64::consts::LN_10;

use serde::{Deserialize, Serialize};

use super::evidence::{BEST_RATIO, evidence};
use super::extent::extent;
use super::rounding::rounding;
use super::surroundings::Surroundings;
use crate::detect::Chance;
use crate::sphere::{Angle, Circle, Point, math};

/// Below this, in radians, f64 cannot tell the band from its flanks.
pub(super) const FINEST_TOLERANCE: f64 = 1e-13;
/// These two are set by simulation, so that the best circle in uniform points is significant in fewer
/// than one scene in twenty. `benches/accuracy` measures it.
const ANY_RADIUS_FACTOR: f64 = 20.0;
const FIXED_RADIUS_FACTOR: f64 = 1.0;

/// How many circles a search on a grid compared.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tried {
    /// The number of cells searched.
    pub circles: f64,
}

/// What the searches need to know of the data as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub(super) points: u32,
    /// The radius of the cap that holds them.
    pub(super) extent: Angle,
    /// The step that their coordinates were rounded to, or zero.
    pub(super) rounding: Angle,
}

impl Overview {
    pub(super) fn new(points: &[Point]) -> Self {
        let extent = extent(points).radius();
        Self { points: points.len() as u32, extent, rounding: rounding(points) }
    }

    /// The radius of a flat disc with the data's area: 2 for the whole sphere.
    pub(super) fn width(&self) -> f64 {
        2.0 * math::sin(self.extent.radians() / 2.0)
    }

    /// The tolerance at which circles are judged. A band much narrower than the rounding holds
    /// either a whole parallel's points or none.
    pub(super) fn judged_at(&self, tolerance: Angle) -> Angle {
        let floor = FINEST_TOLERANCE.max(0.75 * self.rounding.radians());
        Angle::from_radians(tolerance.radians().max(floor))
    }

    pub(super) fn surroundings(
        &self,
        circle: Circle,
        tolerance: Angle,
        points: impl Iterator<Item = Point>,
    ) -> Surroundings {
        Surroundings::new(circle, self.judged_at(tolerance), points)
    }

    /// The evidence for a circle, less what rows of rounded points could lend it.
    pub(super) fn evidence(&self, surroundings: &Surroundings, tolerance: Angle) -> f64 {
        let coarseness = self.rounding.radians() / self.judged_at(tolerance).radians();
        evidence(surroundings, 1.0 + 0.3 * coarseness)
    }

    /// How many different circles a search without a grid compares, in effect: those that the
    /// tolerance tells apart or, if fewer, those that the points define. `pinned` is for circles
    /// that must pass through one point, which is likely to be one of the data.
    pub(super) fn tried(&self, any_radius: bool, pinned: bool, tolerance: Angle) -> Tried {
        let steps = self.width() / self.judged_at(tolerance).radians();
        // However small the data, each degree of freedom can be spent on meeting one point exactly.
        let choices = steps.min(f64::from(self.points) * BEST_RATIO).max(BEST_RATIO);
        let last = if pinned { BEST_RATIO } else { choices };
        let per_choice = if any_radius { ANY_RADIUS_FACTOR * choices } else { FIXED_RADIUS_FACTOR };
        Tried { circles: per_choice * choices * last }
    }
}

impl Tried {
    /// The `cells` of a grid. Where they are those on the curve of one point, every circle has
    /// that point's evidence for free, as it does without a grid.
    pub fn on_grid(cells: f64, pinned: bool) -> Self {
        Self { circles: if pinned { cells * BEST_RATIO } else { cells } }
    }

    pub(super) fn chance(self, evidence: f64) -> Chance {
        let circles = self.circles.clamp(1.0, f64::MAX);
        Chance { log10_false_alarms: math::log10(circles) - evidence / LN_10 }
    }
}
