//! Everything that decides which cells a point votes for.

use serde::{Deserialize, Serialize};

use super::grid::ON_EDGE;
use super::{Cell, Grid};
use cocircle_geometry::{Angle, Circle};

/// How a point's voting curve becomes votes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Voting {
    /// Every cell that the curve touches (the paper's Algorithm 3).
    #[default]
    Crossed,
    /// One sample a step, which leaves gaps (its Algorithms 1 and 2).
    Sampled,
}

/// Where a curve is looked at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sampling {
    Everywhere,
    /// Algorithm 1.
    ColumnCenters,
    /// Algorithm 2.
    RingCenters,
}

/// A grid, a radius and a kind of voting.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HoughParams {
    grid: Grid,
    radius: Angle,
    voting: Voting,
}

impl HoughParams {
    /// `radius` is positive and at most 90°.
    pub fn new(grid: Grid, radius: Angle, voting: Voting) -> Self {
        let is_great = (Angle::RIGHT - radius).radians() <= ON_EDGE;
        Self { grid, radius: if is_great { Angle::RIGHT } else { radius }, voting }
    }

    /// The cells that are voted for.
    pub fn grid(self) -> Grid {
        self.grid
    }

    /// ρ.
    pub fn radius(self) -> Angle {
        self.radius
    }

    /// How a curve becomes votes.
    pub fn voting(self) -> Voting {
        self.voting
    }

    pub(super) fn sampling(self) -> Sampling {
        match self.voting {
            Voting::Crossed => Sampling::Everywhere,
            Voting::Sampled if self.radius == Angle::RIGHT && self.grid.is_uniform() => {
                Sampling::ColumnCenters
            }
            Voting::Sampled => Sampling::RingCenters,
        }
    }

    /// A great circle is its own antipode, so one pass over a ring counts its mirror ring too.
    pub(super) fn is_mirrored(self) -> bool {
        self.radius == Angle::RIGHT && self.voting == Voting::Crossed
    }

    /// The number of groups of rings that are counted at once. Group `i` is ring `i`, and for great
    /// circles its mirror ring too.
    pub fn ring_groups(self) -> u32 {
        self.group_of((self.grid.rings() - 1) / 2).max(self.group_of(self.grid.rings() - 1)) + 1
    }

    /// The group that holds `ring`.
    pub fn group_of(self, ring: u32) -> u32 {
        if self.is_mirrored() { ring.min(self.grid.mirror_ring(ring)) } else { ring }
    }

    /// The circle that `cell` stands for.
    pub fn circle(self, cell: Cell) -> Circle {
        Circle::new(self.grid.center(cell), self.radius)
    }
}
