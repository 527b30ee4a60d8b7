//! The units of work, and what comes of them. All of it can travel to a worker and back.

use serde::{Deserialize, Serialize};

use super::gridless::{Job, Outcome};
use super::{Found, GridSearch, Peak, packed};
use crate::hough::{Cell, Transform, Window};
use crate::sphere::Point;

/// One round of voting: the accumulator as it stands before some circle is found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ballot {
    pub search: GridSearch,
    /// Only the cells on this point's curve count.
    pub through: Option<Point>,
    /// The cells that won the earlier rounds.
    pub earlier: Vec<Cell>,
}

impl Ballot {
    pub fn electorate(&self) -> Electorate {
        let GridSearch { transform, unvote, first, stride, .. } = self.search;
        let unvoted =
            (unvote && !self.earlier.is_empty()).then(|| (transform, self.earlier.clone()));
        Electorate { first, stride, unvoted }
    }

    /// What one vote in `ring` is worth: 1, or by area as much more as its cells are smaller than
    /// those on the equator.
    pub fn weight(&self, ring: u32) -> f64 {
        let grid = self.search.transform.grid();
        if self.search.per_area { grid.area(grid.rings() / 2) / grid.area(ring) } else { 1.0 }
    }
}

/// Which points vote. It names the unvoted points by their cells, as their indices could fill
/// megabytes.
#[derive(Clone, Debug, PartialEq)]
pub struct Electorate {
    pub(super) first: Option<u32>,
    pub(super) stride: u32,
    pub(super) unvoted: Option<(Transform, Vec<Cell>)>,
}

/// Some milliseconds of work.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// Counts the rings of these ascending passes.
    Sweep {
        ballot: Ballot,
        passes: Vec<u32>,
        window: Option<Window>,
    },
    Voters {
        ballot: Ballot,
        cell: Cell,
    },
    Describe {
        ballot: Ballot,
        peak: Peak,
    },
    Gridless(Job),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Done {
    Swept {
        /// The best cell of each pass.
        #[serde(with = "packed")]
        peaks: Vec<Peak>,
        /// The rows of the window that were touched, as `Picture::merge` takes them.
        #[serde(with = "packed")]
        rows: Vec<u32>,
        #[serde(with = "packed")]
        values: Vec<f32>,
    },
    Voters(#[serde(with = "packed")] Vec<u32>),
    Described(Box<Found>),
    Gridless(Outcome),
}
