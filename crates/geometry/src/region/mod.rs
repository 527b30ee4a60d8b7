//! A part of the sphere, bounded by polygons: on the globe, or on a flat map.

mod index;
mod map;
mod serializing;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{LatLon, Point, PointError};
use index::Index;
pub use map::Edges;
use map::MapRing;
pub use map::signed_area;

/// Corners closer than this many radians (6 µm on Earth) are one, and a point so close to an edge
/// is on it.
const COINCIDENT: f64 = 1e-12;

/// The union of polygons with holes, or all the rest of the sphere. Cloning it is cheap.
///
/// ```
/// # use cocircle_geometry as cocircle;
/// use cocircle::{Edges, Point, Region};
///
/// let corners = vec![[-109.05, 37.0], [-102.05, 37.0], [-102.05, 41.0], [-109.05, 41.0]];
/// let colorado = Region::from_map(vec![vec![corners]], Edges::Flat)?;
/// let denver = Point::from_lat_lon(39.74, -104.99)?;
/// assert!(colorado.contains(denver) && !colorado.inverted().contains(denver));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Region {
    stored: StoredRegion,
    index: Arc<Index>,
}

/// What a link stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct StoredRegion {
    /// Polygons whose edges are the shorter great-circle arcs. They count where there is no `map`.
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    polygons: Arc<[Vec<Loop>]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    map: Option<Map>,
    inverted: bool,
}

/// A map file's polygons.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Map {
    polygons: Arc<[Vec<MapRing>]>,
    edges: Edges,
}

impl Map {
    fn geodesic_polygons(&self) -> Result<Vec<Vec<Loop>>, PointError> {
        let step = map::step_for(&self.polygons);
        let polygon = |rings: &Vec<MapRing>| rings.iter().map(|ring| ring.geodesic(step)).collect();
        self.polygons.iter().map(polygon).collect()
    }
}

/// A closed line. The first of a polygon is its boundary, and the others are its holes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Loop {
    #[serde(rename = "corners")]
    vertices: Vec<LatLon>,
    /// A point on the side that is the inside. Without one, the smaller side is.
    #[serde(rename = "holds", default, skip_serializing_if = "Option::is_none")]
    interior_point: Option<LatLon>,
}

/// Why polygons bound no region. Polygons, rings and corners count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RegionError {
    /// There is no polygon.
    #[error("a region needs at least one polygon")]
    Empty,
    /// A ring has fewer than three different corners.
    #[error("polygon {polygon}, ring {ring}: a ring needs at least three different corners")]
    TooFewCorners {
        /// The polygon at fault.
        polygon: usize,
        /// Its ring.
        ring: usize,
    },
    /// A geodesic edge joins opposite points.
    #[error(
        "polygon {polygon}, ring {ring}: the edge from {corner} ends at its antipode, so it could \
         run any way round; add a corner between them"
    )]
    Antipodal {
        /// The polygon at fault.
        polygon: usize,
        /// Its ring.
        ring: usize,
        /// Where the edge starts.
        corner: LatLon,
    },
    /// A corner is no position.
    #[error(transparent)]
    Position(#[from] PointError),
}

impl Region {
    /// Polygons whose edges are the shorter great-circle arcs.
    ///
    /// Each polygon is its boundary and then its holes. A ring may repeat its first corner at the
    /// end, and may wind either way: the smaller side is the inside, or the left of two halves.
    pub fn new(polygons: Vec<Vec<Vec<Point>>>) -> Result<Self, RegionError> {
        let ring = |points: Vec<Point>| Loop {
            vertices: points.into_iter().map(LatLon::from).collect(),
            interior_point: None,
        };
        let polygon = |rings: Vec<_>| rings.into_iter().map(ring).collect();
        let polygons = polygons.into_iter().map(polygon).collect();
        StoredRegion { polygons, map: None, inverted: false }.try_into()
    }

    /// Each polygon is its boundary and then its holes, as rings of `[longitude, latitude]`.
    ///
    /// A flat edge of more than 180° runs as the map shows it, unless the ring would then be no
    /// polygon, or winds as RFC 7946 asks only if the edge crosses the date line.
    pub fn from_map(polygons: Vec<Vec<Vec<[f64; 2]>>>, edges: Edges) -> Result<Self, RegionError> {
        let map = Map { polygons: polygons.into_iter().map(map::polygon).collect(), edges };
        StoredRegion { polygons: Arc::default(), map: Some(map), inverted: false }.try_into()
    }

    /// How the corners are joined, if the region came from a map file.
    pub fn map_edges(&self) -> Option<Edges> {
        self.stored.map.as_ref().map(|map| map.edges)
    }

    /// The same file's region with its corners joined another way. Any other region stays as it is.
    pub fn with_edges(&self, edges: Edges) -> Result<Self, RegionError> {
        let map = self.stored.map.clone().map(|map| Map { edges, ..map });
        StoredRegion { map, ..self.stored.clone() }.try_into()
    }

    /// For each ring with a flat edge of more than 180°, whether it was taken to cross the map's
    /// border.
    #[doc(hidden)]
    pub fn long_edges_take_short_way(&self) -> impl Iterator<Item = bool> {
        let flat = self.stored.map.iter().filter(|map| map.edges == Edges::Flat);
        let rings = flat.flat_map(|map| map.polygons.iter().flatten());
        rings.filter(|ring| ring.is_ambiguous()).map(|ring| ring.short_way)
    }

    /// Exactly the points that this region leaves out.
    pub fn inverted(&self) -> Self {
        let mut region = self.clone();
        region.stored.inverted ^= true;
        region
    }

    /// Whether it is the outside of its polygons.
    pub fn is_inverted(&self) -> bool {
        self.stored.inverted
    }

    /// Whether `point` is inside. A polygon includes its edges, also those of its holes.
    pub fn contains(&self, point: Point) -> bool {
        self.index.contains(point) != self.stored.inverted
    }

    /// The corners as they were given, if the region is the smaller side of one ring.
    #[doc(hidden)]
    pub fn plain_ring(&self) -> Option<Vec<Point>> {
        let [rings] = &self.stored.polygons[..] else { return None };
        let [ring @ Loop { interior_point: None, .. }] = &rings[..] else { return None };
        Some(ring.points())
    }

    /// Every boundary and hole, as points to be joined by arcs, without the first again at the end.
    pub fn rings(&self) -> Vec<Vec<Point>> {
        let points = |polygons: &[Vec<Loop>]| polygons.iter().flatten().map(Loop::points).collect();
        match &self.stored.map {
            None => points(&self.stored.polygons),
            Some(Map { polygons, edges: Edges::Flat }) => {
                let step = map::step_for(polygons);
                polygons.iter().flatten().map(|ring| ring.flat_outline(step)).collect()
            }
            Some(map) => points(&map.geodesic_polygons().unwrap_or_default()),
        }
    }
}

impl Loop {
    fn points(&self) -> Vec<Point> {
        let same = |a: &Point, b: &Point| a.vector().distance(b.vector()) < COINCIDENT;
        let mut points: Vec<Point> = self.vertices.iter().map(|corner| corner.point()).collect();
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

impl TryFrom<StoredRegion> for Region {
    type Error = RegionError;
    fn try_from(stored: StoredRegion) -> Result<Self, RegionError> {
        let index = match &stored.map {
            None => geodesic_index(&stored.polygons)?,
            Some(Map { polygons, edges: Edges::Flat }) => {
                check_rings(polygons, |ring, polygon, number| match ring.len() {
                    ..3 => Err(RegionError::TooFewCorners { polygon, ring: number }),
                    _ => Ok(ring.check_positions()?),
                })?;
                Index::flat(polygons)
            }
            Some(map) => {
                map.polygons.iter().flatten().try_for_each(MapRing::check_positions)?;
                geodesic_index(&map.geodesic_polygons()?)?
            }
        };
        Ok(Self { index: Arc::new(index), stored })
    }
}

fn geodesic_index(polygons: &[Vec<Loop>]) -> Result<Index, RegionError> {
    check_rings(polygons, Loop::check)?;
    Ok(Index::geodesic(polygons))
}

/// `check` gets each ring, with the number of its polygon and its own.
fn check_rings<R>(
    polygons: &[Vec<R>],
    check: impl Fn(&R, usize, usize) -> Result<(), RegionError>,
) -> Result<(), RegionError> {
    if polygons.iter().all(Vec::is_empty) {
        return Err(RegionError::Empty);
    }
    for (polygon, rings) in (1..).zip(polygons) {
        (1..).zip(rings).try_for_each(|(number, ring)| check(ring, polygon, number))?;
    }
    Ok(())
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.stored == other.stored
    }
}

#[cfg(test)]
mod tests;
