//! A detected circle and all that is known about it.

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

use crate::sphere::{Angle, Circle, Fit, math};

/// A detected circle.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub circle: Circle,
    /// Every member lies within this distance of `circle`.
    pub tolerance: Angle,
    /// The winning cell, where a grid was used.
    pub peak: Option<Peak>,
    /// What the tolerance search proved.
    pub proof: Option<Proof>,
    /// Indices into the points, ascending.
    #[serde(with = "super::packed")]
    pub members: Vec<u32>,
    /// Absent where the members are too few to fix a circle.
    pub fit: Option<Fit>,
    pub chance: Chance,
    pub arcs: Vec<Arc>,
}

/// The cell with the most votes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Pod, Zeroable)]
#[repr(C)]
pub struct Peak {
    pub ring: u32,
    pub column: u32,
    pub votes: u32,
}

/// How far the tolerance search got.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    /// No circle of this radius holds more points. It equals the count once the proof is complete.
    pub upper_bound: u32,
}

/// Whether chance explains a circle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chance {
    /// The logarithm of how many circles this good the search would find in points without any.
    pub log10_false_alarms: f64,
}

impl Chance {
    /// Fewer than 0.05 false alarms.
    pub fn is_significant(self) -> bool {
        self.log10_false_alarms < math::log10(0.05f64)
    }

    /// The verdict in plain words.
    pub fn sentence(self) -> &'static str {
        match self.log10_false_alarms {
            ..-3.0 => "very unlikely to be chance",
            _ if self.is_significant() => "unlikely to be chance",
            ..0.0 => "could be chance",
            _ => "random points would give a circle this good",
        }
    }
}

/// A stretch of a circle that members really occupy, running counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    /// Where it starts, as `Circle::along` measures.
    pub start: Angle,
    /// 360° for a circle that is occupied all round.
    pub sweep: Angle,
    pub points: u32,
}
