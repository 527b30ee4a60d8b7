//! Which regions count as drawn on the page.

use cocircle_geometry::{Point, Region};

/// A region with more corners, or with several rings, came from a file and is not edited.
pub const MAX_DRAWN_CORNERS: usize = 60;

/// The corners of a region that the user can edit and save.
pub fn drawn_corners(region: &Region) -> Option<Vec<Point>> {
    region.plain_ring().filter(|corners| corners.len() <= MAX_DRAWN_CORNERS)
}
