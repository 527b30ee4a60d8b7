//! Polygons as a map file has them: rings of longitude and latitude.
//!
//! RFC 7946 makes each edge straight in those two (section 3.1.1), and winds boundaries
//! counter-clockwise and holes clockwise (3.1.6). It asks that a ring be cut at the date line, but
//! many files leave it whole. An edge that spans more than 180° may therefore run either way round.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::{Loop, edges};
use crate::{LatLon, Point, PointError, math, round_degrees, sorted_by};

/// A straight line on the map is followed in steps of so many degrees, which stray 30 m on Earth.
const MAP_STEP: f64 = 0.5;
/// A region whose edges would take more steps than this in all gets longer ones.
const MAX_STEPS: f64 = 100_000.0;
/// Only so many of a ring's long edges are tested against all its others.
const MAX_TESTED_EDGES: usize = 64;

/// How a map file's corners are joined.
///
/// ```
/// # use cocircle_geometry as cocircle;
/// use cocircle::{Edges, Point, Region};
///
/// // The great circle between two points of the 49th parallel runs north of it.
/// let corners = vec![[-123.0, 40.0], [-95.0, 40.0], [-95.0, 49.0], [-123.0, 49.0]];
/// let northwest = Region::from_map(vec![vec![corners]], Edges::Flat)?;
/// let estevan_in_canada = Point::from_lat_lon(49.14, -102.99)?;
/// assert!(!northwest.contains(estevan_in_canada));
/// assert!(northwest.with_edges(Edges::Geodesic)?.contains(estevan_in_canada));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Edges {
    /// Straight in longitude and latitude, as GeoJSON (RFC 7946) has it.
    #[default]
    Flat,
    /// Along the shorter great-circle arc, with a ring's smaller side as its inside.
    Geodesic,
}

/// A closed line as it was written. Links store this.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MapRing {
    /// Longitude and latitude, without the first again at the end.
    pub positions: Vec<DVec2>,
    /// Whether its flat edges of more than 180° take the short way, over the map's border.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub short_way: bool,
}

/// The rings of one polygon, with the way that each one's long edges run.
pub(super) fn polygon(rings: Vec<Vec<[f64; 2]>>) -> Vec<MapRing> {
    let mut polygon: Vec<MapRing> = Vec::new();
    for written in rings {
        let mut positions: Vec<DVec2> =
            written.iter().map(|at| at.map(round_degrees).into()).collect();
        positions.dedup();
        if positions.len() > 1 && positions.first() == positions.last() {
            positions.pop();
        }
        let mut ring = MapRing { positions, short_way: false };
        ring.short_way = ring.is_ambiguous()
            && match polygon.first() {
                None => ring.means_short_way(1.0),
                Some(boundary) => boundary.short_way || ring.means_short_way(-1.0),
            };
        polygon.push(ring);
    }
    polygon
}

/// The step, in degrees, in which the flat edges of these polygons are followed.
pub(super) fn step_for(polygons: &[Vec<MapRing>]) -> f64 {
    let all_edges = polygons.iter().flatten().flat_map(|ring| edges(&ring.positions));
    MAP_STEP.max(all_edges.map(|(from, to)| from.distance(to)).sum::<f64>() / MAX_STEPS)
}

fn is_long((from, to): &(DVec2, DVec2)) -> bool {
    (to.x - from.x).abs() > 180.0
}

impl MapRing {
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    pub fn check_positions(&self) -> Result<(), PointError> {
        self.positions.iter().try_for_each(|&at| place(at).map(drop))
    }

    /// Whether an edge could run either way round.
    pub fn is_ambiguous(&self) -> bool {
        edges(&self.positions).any(|edge| is_long(&edge)) && !follows_map_border(&self.positions)
    }

    /// `winding` is 1 for a ring that should run counter-clockwise, and −1 for clockwise. The ring
    /// is read as the map shows it, unless that is no polygon or only the short way winds rightly.
    fn means_short_way(&self, winding: f64) -> bool {
        let on_map = winding * signed_area(&self.unrolled(false));
        let path = self.unrolled(true);
        let short_way = match pole_inside(&path) {
            Some(pole) => winding * pole * (path[path.len() - 1].x - path[0].x),
            None => winding * signed_area(&path),
        };
        on_map.abs() < 1e-9 || self.long_edge_crosses_another() || on_map < 0.0 && short_way > 0.0
    }

    fn long_edge_crosses_another(&self) -> bool {
        let parts = |(a, b): (DVec2, DVec2), (c, d): (DVec2, DVec2)| {
            (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < 0.0
        };
        let mut long = edges(&self.positions).filter(is_long).take(MAX_TESTED_EDGES);
        long.any(|long| edges(&self.positions).any(|edge| parts(long, edge) && parts(edge, long)))
    }

    /// The corners and the first again, on a map that repeats every 360°, so that no edge jumps.
    pub fn path(&self) -> Vec<DVec2> {
        self.unrolled(self.short_way)
    }

    fn unrolled(&self, short_way: bool) -> Vec<DVec2> {
        let mut turns = 0.0;
        let ends = edges(&self.positions).map(|(from, to)| {
            if short_way && is_long(&(from, to)) {
                turns -= ((to.x - from.x) / 360.0).round();
            }
            to.with_x(round_degrees(to.x + 360.0 * turns))
        });
        self.positions.first().copied().into_iter().chain(ends).collect()
    }

    /// Points along its flat edges, close enough to be joined by arcs.
    pub fn flat_outline(&self, step: f64) -> Vec<Point> {
        let path = self.path();
        let along = path.windows(2).flat_map(|edge| steps(edge[0], edge[1], step));
        along
            .filter_map(|at| Point::from_lat_lon(at.y.clamp(-90.0, 90.0), at.x % 360.0).ok())
            .collect()
    }

    /// The ring with geodesic edges. One that follows the map's border means nothing as arcs, and
    /// stays as the map shows it.
    pub fn geodesic(&self, step: f64) -> Result<Loop, PointError> {
        let ring = &self.positions;
        if !follows_map_border(ring) {
            let corners = ring.iter().copied().map(place).collect::<Result<_, _>>()?;
            return Ok(Loop { vertices: corners, interior_point: None });
        }
        let corners = edges(ring).flat_map(|(from, to)| steps(from, to, step));
        Ok(Loop {
            vertices: corners.map(place).collect::<Result<_, _>>()?,
            interior_point: inside_on_map(ring).map(place).transpose()?,
        })
    }
}

fn place(at: DVec2) -> Result<LatLon, PointError> {
    Point::from_lat_lon(at.y, at.x).map(LatLon::from)
}

/// From `from` up to but without `to`.
fn steps(from: DVec2, to: DVec2, length: f64) -> impl Iterator<Item = DVec2> {
    let steps = (from.distance(to) / length).ceil() as u32;
    (0..steps).map(move |step| from + (to - from) * f64::from(step) / f64::from(steps))
}

/// The area on the map inside a closed path, positive if it runs counter-clockwise.
pub fn signed_area(path: &[DVec2]) -> f64 {
    let triangle = |edge: &[DVec2]| (edge[0] - path[0]).perp_dot(edge[1] - path[0]) / 2.0;
    path.windows(2).map(triangle).sum()
}

/// For a path that goes once round the globe, the pole on its smaller side: 1 for north and −1 for
/// south. Of two equal halves it is the left one.
pub(super) fn pole_inside(path: &[DVec2]) -> Option<f64> {
    let turns = ((path.last()?.x - path[0].x) / 360.0).round();
    let height = |edge: &[DVec2]| {
        (edge[1].x - edge[0].x) * math::sin(edge[0].y.midpoint(edge[1].y).to_radians())
    };
    let northness = path.windows(2).map(height).sum::<f64>() + 1e-9;
    (turns % 2.0 != 0.0).then(|| (northness * turns).signum())
}

/// Every `N` corners in a row, round the ring.
fn runs<const N: usize>(ring: &[DVec2]) -> impl Iterator<Item = [DVec2; N]> {
    (0..ring.len()).map(|first| std::array::from_fn(|i| ring[(first + i) % ring.len()]))
}

/// Whether an edge runs from pole to pole, or the ring runs along both sides of the map over the
/// same latitudes and never jumps from one side to the other. Neither means anything as arcs.
fn follows_map_border(ring: &[DVec2]) -> bool {
    let spans_map = |a: DVec2, b: DVec2| (a.x - b.x).abs() == 360.0;
    let turns_back = |[before, from, to, after]: [DVec2; 4]| {
        let along_sides = before.x == from.x && after.x == to.x;
        from.y.abs() == 90.0 || along_sides && (before.y > from.y) == (after.y > to.y)
    };
    let jumps = runs(ring).any(|run: [_; 4]| spans_map(run[1], run[2]) && !turns_back(run));
    let sides = || runs(ring).filter(|[from, to]| from.x == to.x).map(|[from, _]| from.x);
    let west = sides().fold(f64::INFINITY, f64::min);
    runs(ring).any(|[from, to]| (from.y - to.y).abs() == 180.0)
        || !jumps && sides().any(|lon| lon - west == 360.0)
}

/// The middle of the longest stretch of one meridian that the ring encloses on the map.
fn inside_on_map(ring: &[DVec2]) -> Option<DVec2> {
    let width = |[from, to]: &[DVec2; 2]| (from.x - to.x).abs();
    let [from, to] = runs(ring).max_by(|a, b| width(a).total_cmp(&width(b)))?;
    // An odd share keeps the meridian off corners with round coordinates.
    let lon = from.x + (to.x - from.x) * std::f64::consts::FRAC_1_PI;
    let mut crossings: Vec<f64> = runs(ring)
        .filter(|[from, to]| (from.x < lon) != (to.x < lon))
        .map(|[from, to]| from.lerp(to, (lon - from.x) / (to.x - from.x)).y)
        .collect();
    crossings = sorted_by(&crossings, |&lat| lat);
    let stretch =
        crossings.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(DVec2::new(lon, (stretch[0] + stretch[1]) / 2.0))
}
