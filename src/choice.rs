//! The points that a search or a fit is to use, among all that it was given.

use cocircle_detect::{PointSet, SearchNote, SearchResult, Subset};
use cocircle_geometry::{Point, Region};

/// A list of indices and a region. A point must be in both, where they are set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choice {
    /// Ascending, without repeats.
    listed: Option<Vec<u32>>,
    pub region: Option<Region>,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("point {index} was chosen, but there are only {count} points, indexed from 0")]
pub(crate) struct NoSuchPoint {
    index: u32,
    count: usize,
}

/// The way back from the chosen points to all of them.
pub(crate) struct Chosen<'a> {
    listed: Option<&'a [u32]>,
    subset: Option<Subset>,
}

impl Choice {
    pub fn list(&mut self, indices: &[u32]) {
        let mut indices = indices.to_vec();
        indices.sort_unstable();
        indices.dedup();
        self.listed = Some(indices);
    }

    pub fn apply(&self, points: &[Point]) -> Result<(Chosen<'_>, PointSet), NoSuchPoint> {
        let listed = self.listed.as_deref();
        let count = points.len();
        let pick =
            |&index: &u32| points.get(index as usize).copied().ok_or(NoSuchPoint { index, count });
        let picked: Option<Vec<Point>> =
            listed.map(|listed| listed.iter().map(pick).collect()).transpose()?;
        let points = picked.as_deref().unwrap_or(points);
        let (subset, inside) =
            self.region.as_ref().map(|region| Subset::new(points, region)).unzip();
        Ok((Chosen { listed, subset }, inside.unwrap_or_else(|| points.into())))
    }
}

impl Chosen<'_> {
    /// Turns indices among the chosen points into indices among all.
    pub fn to_original_indices(&self, indices: &mut [u32]) {
        if let Some(subset) = &self.subset {
            subset.to_original_indices(indices);
        }
        if let Some(listed) = self.listed {
            for index in indices {
                *index = listed[*index as usize];
            }
        }
    }

    /// What there is to say about the region.
    pub fn notes(&self) -> Vec<SearchNote> {
        let mut empty = SearchResult::default();
        if let Some(subset) = &self.subset {
            subset.remap_result(&mut empty);
        }
        empty.notes
    }
}
