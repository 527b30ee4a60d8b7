//! Everything that decides which cells a point votes for.

use serde::{Deserialize, Serialize};

use super::{Cell, Curve, Grid, ON_EDGE, Ring};
use crate::sphere::{Angle, Circle, Point};

/// How a voting curve becomes votes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Voting {
    /// Every cell that the curve touches (Algorithm 3)
    #[default]
    Crossed,
    /// One sample a step, which leaves gaps (Algorithms 1 and 2)
    Sampled,
}

/// Where a curve is looked at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    Everywhere,
    /// Algorithm 1.
    ColumnCenters,
    /// Algorithm 2.
    RingCenters,
}

/// A grid, a radius and a kind of voting.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Transform {
    grid: Grid,
    radius: Angle,
    voting: Voting,
}

impl Transform {
    /// `radius` is positive and at most 90°.
    pub fn new(grid: Grid, radius: Angle, voting: Voting) -> Self {
        let is_great = (Angle::RIGHT - radius).radians() <= ON_EDGE;
        Self { grid, radius: if is_great { Angle::RIGHT } else { radius }, voting }
    }

    pub fn grid(self) -> Grid {
        self.grid
    }

    pub fn radius(self) -> Angle {
        self.radius
    }

    pub fn voting(self) -> Voting {
        self.voting
    }

    pub(super) fn rule(self) -> Rule {
        match self.voting {
            Voting::Crossed => Rule::Everywhere,
            Voting::Sampled if self.radius == Angle::RIGHT && self.grid.is_uniform() => {
                Rule::ColumnCenters
            }
            Voting::Sampled => Rule::RingCenters,
        }
    }

    /// A great circle is its own antipode, so one pass over a ring counts its twin too.
    pub(super) fn is_mirrored(self) -> bool {
        self.radius == Angle::RIGHT && self.voting == Voting::Crossed
    }

    /// The number of passes that sweep the whole sphere. Pass `i` counts ring `i`, and for great
    /// circles its twin.
    pub fn passes(self) -> u32 {
        self.pass_of((self.grid.rings() - 1) / 2).max(self.pass_of(self.grid.rings() - 1)) + 1
    }

    /// The pass that counts `ring`.
    pub fn pass_of(self, ring: u32) -> u32 {
        if self.is_mirrored() { ring.min(self.grid.twin(ring)) } else { ring }
    }

    /// The circle that `cell` stands for.
    pub fn circle(self, cell: Cell) -> Circle {
        Circle::new(self.grid.center(cell), self.radius)
    }

    /// A test for "this point votes for `cell`".
    pub fn votes_for(self, cell: Cell) -> impl Fn(Point) -> bool {
        // The margin covers the rounding of the quick test, which is worst near the antipode.
        let reach = self.grid.gamma(cell.ring) + Angle::from_radians(1e-7);
        let is_near = self.circle(cell).band(reach);
        let ring = Ring::new(self, cell.ring);
        move |point| is_near(point) && ring.runs(Curve::of(point)).contains(cell.column)
    }
}
