//! The points inside a region, and the way back to their places among all points.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Detection, packed};
use crate::sphere::{Point, Region};

/// The ascending indices of the points that a search sees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    #[serde(with = "packed")]
    inside: Vec<u32>,
    total: usize,
}

impl Selection {
    pub fn new(points: &[Point], region: &Region) -> (Self, Arc<[Point]>) {
        let inside: Vec<u32> = (0..)
            .zip(points)
            .filter(|(_, point)| region.contains(**point))
            .map(|(index, _)| index)
            .collect();
        let chosen = inside.iter().map(|&index| points[index as usize]).collect();
        (Self { inside, total: points.len() }, chosen)
    }

    pub fn inside(&self) -> &[u32] {
        &self.inside
    }

    /// Turns indices among the selected points into indices among all.
    pub fn restore(&self, indices: &mut [u32]) {
        indices.iter_mut().for_each(|index| *index = self.inside[*index as usize]);
    }

    /// Restores the members' indices, and notes how many points were searched.
    pub fn conclude(&self, detection: &mut Detection) {
        detection.circles.iter_mut().for_each(|found| self.restore(&mut found.members));
        let note =
            format!("{} of the {} points lie inside the region", self.inside.len(), self.total);
        detection.notes.insert(0, note);
    }
}
