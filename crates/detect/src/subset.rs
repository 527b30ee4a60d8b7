//! The points inside a region, and the way back to their places among all points.

use cocircle_geometry::{Edges, Region};
use serde::{Deserialize, Serialize};

use crate::note::SearchNote;
use crate::point_set::PointSet;
use crate::result::SearchResult;

/// The points that a search sees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subset {
    #[serde(with = "crate::packed")]
    inside: Vec<u32>,
    notes: Vec<SearchNote>,
}

impl Subset {
    /// Those of `points` that lie in `region`.
    pub fn new(points: &PointSet, region: &Region) -> (Self, PointSet) {
        let is_inside = |&index: &u32| points.is_in(index as usize, region);
        let inside: Vec<u32> = (0..points.len() as u32).filter(is_inside).collect();
        let mut notes = vec![SearchNote::Region { inside: inside.len(), total: points.len() }];
        for short_way in [true, false] {
            if region.long_edges_take_short_way().any(|way| way == short_way) {
                notes.push(SearchNote::LongEdge { short_way });
            }
        }
        notes.extend(other_edges_note(points, region, &inside));
        let chosen = points.select(&inside);
        (Self { inside, notes }, chosen)
    }

    /// Those of `points` with the ascending indices `chosen` that lie in `region`, if there is one.
    pub fn among(points: &PointSet, chosen: Vec<u32>, region: Option<&Region>) -> (Self, PointSet) {
        let points = points.select(&chosen);
        let all = Self { inside: chosen, notes: Vec::new() };
        let Some(region) = region else { return (all, points) };
        let (mut subset, inside) = Self::new(&points, region);
        all.to_original_indices(&mut subset.inside);
        (subset, inside)
    }

    /// Their ascending indices among all points.
    pub fn inside(&self) -> &[u32] {
        &self.inside
    }

    /// Turns indices into the subset into indices among all points.
    pub fn to_original_indices(&self, indices: &mut [u32]) {
        for index in indices {
            *index = self.inside[*index as usize];
        }
    }

    /// Does that to every circle's members, and notes how the points were chosen.
    pub fn remap_result(&self, result: &mut SearchResult) {
        for circle in &mut result.circles {
            self.to_original_indices(&mut circle.members);
        }
        result.notes = [&self.notes[..], &result.notes].concat();
    }
}

/// Says so if joining a file's corners the other way would keep other points.
fn other_edges_note(points: &PointSet, region: &Region, inside: &[u32]) -> Option<SearchNote> {
    let edges = region.map_edges()?;
    let other = if edges == Edges::Flat { Edges::Geodesic } else { Edges::Flat };
    let other = region.with_edges(other).ok()?;
    let shared = inside.iter().filter(|&&index| points.is_in(index as usize, &other)).count();
    let added = (0..points.len()).filter(|&index| points.is_in(index, &other)).count() - shared;
    let dropped = inside.len() - shared;
    (added + dropped > 0).then_some(SearchNote::EdgesMatter { edges, dropped, added })
}
