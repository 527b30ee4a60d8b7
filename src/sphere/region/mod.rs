//! A part of the sphere, bounded by polygons whose edges are the shorter great-circle arcs.

mod index;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{LatLon, Point};
use index::Index;

/// Corners closer than this many radians (6 µm on Earth) are one, and a point so close to an edge
/// is on it.
const COINCIDENT: f64 = 1e-12;

/// The union of polygons with holes, or all the rest of the sphere. Cloning it is cheap.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Outline", into = "Outline")]
pub struct Region {
    outline: Outline,
    index: Arc<Index>,
}

/// What a link stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Outline {
    polygons: Arc<[Vec<Ring>]>,
    inverted: bool,
}

/// A closed line. The first of a polygon is its boundary, and the others are its holes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ring {
    pub corners: Vec<LatLon>,
    /// A point on the side that is the inside. Without one, the smaller side is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holds: Option<LatLon>,
}

/// Why polygons bound no region. Polygons, rings and corners count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RegionError {
    #[error("a region needs at least one polygon")]
    Empty,
    #[error("polygon {polygon}, ring {ring}: a ring needs at least three different corners")]
    TooFewCorners { polygon: usize, ring: usize },
    #[error(
        "polygon {polygon}, ring {ring}: the edge from {corner} ends at its antipode, so it could \
         run any way round; add a corner between them"
    )]
    Antipodal { polygon: usize, ring: usize, corner: LatLon },
}

impl Region {
    /// Each polygon is its boundary and then its holes. A ring may repeat its first corner at the
    /// end, and may wind either way: the smaller side is the inside, or the left of two halves.
    pub fn new(polygons: Vec<Vec<Vec<Point>>>) -> Result<Self, RegionError> {
        let ring = |points: Vec<Point>| Ring {
            corners: points.into_iter().map(LatLon::from).collect(),
            holds: None,
        };
        let polygon = |rings: Vec<_>| rings.into_iter().map(ring).collect();
        Self::from_rings(polygons.into_iter().map(polygon).collect())
    }

    /// The same, for rings that may name their inside.
    pub fn from_rings(polygons: Vec<Vec<Ring>>) -> Result<Self, RegionError> {
        Outline { polygons: polygons.into(), inverted: false }.try_into()
    }

    /// Exactly the points that this region leaves out.
    pub fn inverted(&self) -> Self {
        let mut region = self.clone();
        region.outline.inverted ^= true;
        region
    }

    pub fn is_inverted(&self) -> bool {
        self.outline.inverted
    }

    /// Whether `point` is inside. A polygon includes its edges, also those of its holes.
    pub fn contains(&self, point: Point) -> bool {
        self.index.contains(point) != self.outline.inverted
    }

    /// The corners as they were given, if the region is the smaller side of one ring.
    pub fn plain_ring(&self) -> Option<Vec<Point>> {
        let [rings] = &self.outline.polygons[..] else { return None };
        let [ring @ Ring { holds: None, .. }] = &rings[..] else { return None };
        Some(ring.points())
    }

    /// The corners of every boundary and hole, without the first again at the end.
    pub fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        self.outline.polygons.iter().flatten().map(Ring::points)
    }
}

impl Ring {
    fn points(&self) -> Vec<Point> {
        let same = |a: &Point, b: &Point| a.vector().distance(b.vector()) < COINCIDENT;
        let mut points: Vec<Point> = self.corners.iter().map(|corner| corner.point()).collect();
        points.dedup_by(|a, b| same(a, b));
        while points.len() > 1 && same(&points[0], &points[points.len() - 1]) {
            points.pop();
        }
        points
    }

    fn check(&self, polygon: usize, ring: usize) -> Result<(), RegionError> {
        let points = self.points();
        if points.len() < 3 {
            return Err(RegionError::TooFewCorners { polygon, ring });
        }
        match edges(&points).find(|(from, to)| (from.vector() + to.vector()).length() < 1e-9) {
            Some((from, _)) => Err(RegionError::Antipodal { polygon, ring, corner: from.into() }),
            None => Ok(()),
        }
    }
}

/// Each corner with the next, and the last with the first.
fn edges<T: Copy>(corners: &[T]) -> impl Iterator<Item = (T, T)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

impl TryFrom<Outline> for Region {
    type Error = RegionError;
    fn try_from(outline: Outline) -> Result<Self, RegionError> {
        if outline.polygons.iter().all(Vec::is_empty) {
            return Err(RegionError::Empty);
        }
        for (polygon, rings) in (1..).zip(outline.polygons.iter()) {
            (1..).zip(rings).try_for_each(|(number, ring)| ring.check(polygon, number))?;
        }
        Ok(Self { index: Arc::new(Index::new(&outline.polygons)), outline })
    }
}

impl From<Region> for Outline {
    fn from(region: Region) -> Self {
        region.outline
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.outline == other.outline
    }
}

#[cfg(test)]
mod tests;
