//! One iteration of a search without a grid, and the points that remain for it.

use cocircle_geometry::{Angle, Circle, Point};
use serde::{Deserialize, Serialize};

/// What all the tasks for one circle have in common.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Iteration {
    pub(crate) tolerance: Angle,
    pub(crate) through: Option<Point>,
    /// The points in these are taken. Their indices could fill megabytes.
    pub(crate) previous_circles: Vec<Band>,
}

/// The points within `tolerance` of `circle`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Band {
    pub circle: Circle,
    pub tolerance: Angle,
}

/// Drops the indices of the points that lie in any of `bands`, and with `both_ends` of their antipodes.
pub(crate) fn remove_members(
    indices: &mut Vec<u32>,
    points: &[Point],
    bands: &[Band],
    both_ends: bool,
) {
    for band in bands {
        let is_member = band.circle.within_band(band.tolerance);
        let is_taken = |point: Point| is_member(point) || both_ends && is_member(point.antipode());
        indices.retain(|&index| !is_taken(points[index as usize]));
    }
}
