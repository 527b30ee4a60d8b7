//! Detected circles, and all that is known about them.

use std::f64::consts::{PI, TAU};

use cocircle_geometry::{Angle, Body, Circle, Fit, Space, format_width, sorted_by};
use serde::{Deserialize, Serialize};

use crate::arcs::CircleArc;
use crate::hough::AccumulatorImage;
use crate::note::{SearchNote, StopReason};
use crate::significance::Significance;
use crate::voting::Peak;

/// What a search found.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SearchResult {
    /// In the order found.
    pub circles: Vec<DetectedCircle>,
    /// What was assumed or left undone.
    pub notes: Vec<SearchNote>,
    /// The accumulator before any unvoting, if a window of it was asked for.
    pub accumulator: Option<AccumulatorImage>,
}

/// A circle with its members.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DetectedCircle {
    /// As it was found; on a grid, around the winning cell's centre.
    pub circle: Circle,
    /// Every member lies within this distance of `circle`.
    pub tolerance: Angle,
    /// The winning cell, where a grid was used.
    pub peak: Option<Peak>,
    /// What the tolerance search proved.
    pub optimality: Option<OptimalityBound>,
    /// Indices into the points, ascending.
    #[serde(with = "crate::packed")]
    pub members: Vec<u32>,
    /// Absent where the members are too few to fix a circle.
    pub fit: Option<Fit>,
    /// Whether chance explains it.
    pub significance: Significance,
    /// The stretches that the members occupy, by where they start.
    pub arcs: Vec<CircleArc>,
    /// What the automatic search measured.
    pub band: Option<BandSummary>,
    /// The width of a band that is much wider than the tolerance, and that the members are a slice of.
    pub sliced_width: Option<Angle>,
}

impl DetectedCircle {
    /// The same for the other ends of its axes.
    pub(crate) fn mirrored(self) -> Self {
        let mirrored = |arc: &CircleArc| {
            let start = (PI - (arc.start + arc.sweep).radians()).rem_euclid(TAU);
            CircleArc { start: Angle::from_radians(start), ..*arc }
        };
        let arcs = Vec::from_iter(self.arcs.iter().map(mirrored));
        Self {
            circle: self.circle.mirrored(),
            fit: self.fit.map(|fit| fit.mirrored()),
            arcs: sorted_by(&arcs, |arc| arc.start.radians()),
            ..self
        }
    }

    /// How many degrees of the circle its arcs take up.
    pub fn occupied_degrees(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.sweep.degrees()).sum()
    }

    /// How far its members lie from it, in words.
    pub fn spread(&self, body: Body) -> String {
        match (&self.band, self.fit) {
            (Some(band), _) => format!("width σ = {}", format_width(band.width, body)),
            (_, Some(fit)) => format!("scatter {}", format_width(fit.rms, body)),
            _ => format!("within ±{}", format_width(self.tolerance, body)),
        }
    }

    /// It in one sentence.
    pub fn headline(&self, space: Space) -> String {
        space.headline(self.circle, self.fit, self.tolerance, self.occupied_degrees())
    }
}

/// The band about a circle of the automatic search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BandSummary {
    /// Its scatter, on the scale of a normal distribution's σ.
    pub width: Angle,
    /// For each member, the probability that it belongs to the band.
    #[serde(with = "crate::packed")]
    pub membership: Vec<f32>,
}

/// How far the tolerance search got.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OptimalityBound {
    /// No circle of this radius holds more points. It equals the count once the proof is complete.
    pub upper_bound: u32,
    /// Why the bound is above the count, if it is.
    pub stop_reason: StopReason,
}
