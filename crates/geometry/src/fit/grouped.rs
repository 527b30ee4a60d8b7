//! The fits of named groups among one list of points.

use serde::{Deserialize, Serialize};

use super::least_squares::Group;
use super::summary::Fit;
use super::whole::{GreatAndSmall, fit_concentric, fit_great_and_small};
use crate::{Angle, Point};

/// The level at which the F test rejects the great circle.
const SIGNIFICANCE: f64 = 0.05;

/// One group with its circles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupFit {
    /// Empty where the points were not grouped.
    pub name: String,
    /// Indices into the points, ascending.
    pub members: Vec<u32>,
    /// Absent where the members fix no circle.
    pub own: Option<GreatAndSmall>,
    /// Its circle about the axis that all groups share, if one was asked for and found.
    pub concentric: Option<Fit>,
}

impl GreatAndSmall {
    /// Whether the small circle fits significantly better.
    pub fn prefers_small(&self) -> bool {
        self.p_small.is_some_and(|p| p < SIGNIFICANCE)
    }

    /// The small circle if it fits significantly better, and else the great one.
    pub fn preferred(&self) -> Fit {
        self.small.filter(|_| self.prefers_small()).unwrap_or(self.great)
    }
}

impl GroupFit {
    /// The circle about the shared axis, or else the preferred one of its own.
    pub fn chosen(&self) -> Option<Fit> {
        self.concentric.or(self.own.map(|own| own.preferred()))
    }
}

/// Fits each of `groups`, which are names with at least one index into `points`.
///
/// `weights` is empty, or has one for each of `points`. A point of weight 1 is known to err by at
/// least `min_deviation`.
pub fn fit_groups(
    points: &[Point],
    groups: Vec<(String, Vec<u32>)>,
    weights: &[f64],
    min_deviation: Angle,
    shared_axis: bool,
) -> Vec<GroupFit> {
    let gather = |(_, members): &(String, Vec<u32>)| -> (Vec<Point>, Vec<f64>) {
        let indices = members.iter().map(|&member| member as usize);
        let own_weights = indices.clone().filter_map(|index| weights.get(index).copied());
        (indices.map(|index| points[index]).collect(), own_weights.collect())
    };
    let gathered = Vec::from_iter(groups.iter().map(gather));
    let parts = Vec::from_iter(gathered.iter().map(|(points, weights)| Group { points, weights }));
    let concentric = shared_axis.then(|| fit_concentric(&parts, min_deviation)).flatten();
    let fit = |(index, (name, members))| GroupFit {
        name,
        members,
        own: fit_great_and_small(parts[index], min_deviation),
        concentric: concentric.as_ref().map(|fits| fits[index]),
    };
    groups.into_iter().enumerate().map(fit).collect()
}
