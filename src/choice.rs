//! The points that a search or a fit is to use, among all that it was given.

use cocircle_detect::{PointSet, SearchNote, SearchResult, Subset};
use cocircle_geometry::{Point, PointKind, Region, sorted_by};

/// A list of indices and a region. A point must be in both, where they are set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choice {
    /// Ascending, without repeats.
    listed: Option<Vec<u32>>,
    pub region: Option<Region>,
    pub kind: PointKind,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Mismatch {
    #[error("point {index} was chosen, but there are only {count} points, indexed from 0")]
    NoSuchPoint { index: u32, count: usize },
    #[error("there are {places} places for {count} tangents; give one for each")]
    Places { places: usize, count: usize },
}

/// The way back from the chosen points to all of them.
pub(crate) struct Chosen<'a> {
    listed: Option<&'a [u32]>,
    subset: Option<Subset>,
}

impl Choice {
    pub fn list(&mut self, indices: &[u32]) {
        let mut indices = sorted_by(indices, |&index| index.into());
        indices.dedup();
        self.listed = Some(indices);
    }

    pub fn apply(&self, points: &[Point]) -> Result<(Chosen<'_>, PointSet), Mismatch> {
        let listed = self.listed.as_deref();
        let count = points.len();
        if let Some(places) = self.kind.places().map(<[Point]>::len).filter(|&it| it != count) {
            return Err(Mismatch::Places { places, count });
        }
        if let Some(&index) = listed.into_iter().flatten().find(|&&it| it as usize >= count) {
            return Err(Mismatch::NoSuchPoint { index, count });
        }
        let mut points = PointSet::from(points).with_kind(self.kind.clone());
        if let Some(listed) = listed {
            points = points.select(listed);
        }
        let (subset, inside) =
            self.region.as_ref().map(|region| Subset::new(&points, region)).unzip();
        Ok((Chosen { listed, subset }, inside.unwrap_or(points)))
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

    /// The ascending indices of the chosen points among all, unless all are chosen.
    pub fn indices(&self) -> Option<Vec<u32>> {
        let Some(subset) = &self.subset else { return self.listed.map(<[u32]>::to_vec) };
        let mut indices = Vec::from_iter(0..subset.inside().len() as u32);
        self.to_original_indices(&mut indices);
        Some(indices)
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
