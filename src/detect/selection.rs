//! The points inside a region, and the way back to their places among all points.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Detection, packed};
use crate::sphere::{Edges, Point, Region};

/// The ascending indices of the points that a search sees.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    #[serde(with = "packed")]
    inside: Vec<u32>,
    total: usize,
    /// What was assumed of the region.
    notes: Vec<String>,
}

impl Selection {
    pub fn new(points: &[Point], region: &Region) -> (Self, Arc<[Point]>) {
        let inside: Vec<u32> = (0..)
            .zip(points)
            .filter(|(_, point)| region.contains(**point))
            .map(|(index, _)| index)
            .collect();
        let chosen = inside.iter().map(|&index| points[index as usize]).collect();
        let notes = long_edge_notes(region).chain(other_edges_note(points, region, &inside));
        (Self { notes: notes.collect(), inside, total: points.len() }, chosen)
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
        detection.notes.splice(..0, std::iter::once(note).chain(self.notes.iter().cloned()));
    }
}

fn long_edge_notes(region: &Region) -> impl Iterator<Item = String> {
    let ways =
        [(true, "the short way, across the date line"), (false, "the long way, across the map")];
    ways.into_iter()
        .filter(|&(short_way, _)| region.long_edges_take_short_way().any(|it| it == short_way))
        .map(|(_, way)| {
            format!(
                "an edge of the region spans more than 180° of longitude; going by the ring's \
                 shape and winding (RFC 7946), it was taken to run {way}"
            )
        })
}

/// Says so if joining a file's corners the other way would keep other points.
fn other_edges_note(points: &[Point], region: &Region, inside: &[u32]) -> Option<String> {
    const FLAT: &str = "flat edges (straight in longitude and latitude)";
    const GEODESIC: &str = "geodesic edges (great-circle arcs)";
    let (other, taken, not_taken) = match region.map_edges()? {
        Edges::Flat => (Edges::Geodesic, FLAT, GEODESIC),
        Edges::Geodesic => (Edges::Flat, GEODESIC, FLAT),
    };
    let other = region.with_edges(other).ok()?;
    let shared = inside.iter().filter(|&&index| other.contains(points[index as usize])).count();
    let added = points.iter().filter(|&&point| other.contains(point)).count() - shared;
    let dropped = inside.len() - shared;
    (added + dropped > 0).then(|| {
        format!(
            "the region was read with {taken}; {not_taken} would drop {dropped} of its points \
             and add {added}"
        )
    })
}
