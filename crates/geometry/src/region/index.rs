//! Point in polygon, by counting the edges between the point and the south pole.
//!
//! The frame is first turned so that no edge comes near its poles. Every edge then spans a range of
//! longitudes, and the side formula says whether it passes south of a point in that range. Edges
//! are filed in slabs of longitude, so a point meets only a few of them.
//!
//! Flat edges need no turning. The same tests serve them, with (longitude, latitude, 0) in radians
//! in place of a unit vector.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use glam::{DMat3, DVec2, DVec3};

use super::map::{MapRing, pole_inside};
use super::{COINCIDENT, Loop, edges};
use crate::{LatLon, Point, SeededRng, math, round_degrees, sorted_by};

/// How many random frames compete for the one with its poles farthest from the edges.
const FRAMES: usize = 8;
/// Slabs are widened until an edge is filed in at most so many on average, which bounds memory.
const SLABS_PER_EDGE: usize = 16;
/// The longitude by which a point that is on an edge may pass its end.
const OVERHANG: f64 = 1e-8;

#[derive(Debug)]
pub struct Index {
    /// `None` is the flat map.
    frame: Option<DMat3>,
    edges: Vec<Edge>,
    /// The longitudes at which one slab ends and the next begins.
    cuts: Vec<f64>,
    /// Indices into `edges`, ascending, and so in the order of polygons and rings.
    slabs: Vec<Vec<u32>>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    polygon: u32,
    /// 0 for the boundary.
    ring: u32,
    /// It spans the longitudes from `west` up to but without `east`.
    west: f64,
    east: f64,
    ends: [DVec3; 2],
    /// The unit normal of its plane, on the northern side.
    normal: DVec3,
}

fn longitude(vector: DVec3) -> f64 {
    math::atan2(vector.y, vector.x)
}

fn on_map(lon: f64, lat: f64) -> DVec3 {
    DVec3::new(lon.to_radians(), lat.to_radians(), 0.0)
}

impl Edge {
    /// The edge between two corners: in two pieces where it crosses longitude 180°.
    fn between(polygon: u32, ring: u32, from: DVec3, to: DVec3) -> impl Iterator<Item = Self> {
        let normal = from.cross(to - from).normalize();
        let (west, east) = (longitude(from).min(longitude(to)), longitude(from).max(longitude(to)));
        let normal = normal * normal.z.signum();
        let edge = Self { polygon, ring, west, east, ends: [from, to], normal };
        let pieces = if east - west > PI {
            [(east, f64::INFINITY), (f64::NEG_INFINITY, west)].map(Some)
        } else {
            [Some((west, east)), None]
        };
        pieces.into_iter().flatten().map(move |(west, east)| Self { west, east, ..edge })
    }

    /// A straight edge of the repeating map: once for each copy of it that shows on the map proper.
    fn flat(polygon: u32, ring: u32, from: DVec2, to: DVec2) -> impl Iterator<Item = Self> {
        let first = ((from.x.min(to.x) - 180.0) / 360.0).ceil() as i32;
        let last = ((from.x.max(to.x) + 180.0) / 360.0).floor() as i32;
        let normal = (to - from).perp().normalize_or(DVec2::Y).extend(0.0);
        let normal = normal * normal.y.signum();
        (first..=last).map(move |turns| {
            let ends =
                [from, to].map(|at| on_map(round_degrees(at.x - 360.0 * f64::from(turns)), at.y));
            let [a, b] = ends.map(|end| end.x);
            Self { polygon, ring, west: a.min(b), east: a.max(b), ends, normal }
        })
    }

    /// Stands for the south pole being inside a ring: every point counts it as one crossing.
    fn around_pole(polygon: u32, ring: u32) -> Self {
        let (west, east) = (f64::NEG_INFINITY, f64::INFINITY);
        Self { polygon, ring, west, east, ends: [-2.0 * DVec3::Z; 2], normal: DVec3::Z }
    }

    fn height(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.ends[0])
    }

    fn is_south_of(&self, point: DVec3, longitude: f64) -> bool {
        (self.west..self.east).contains(&longitude) && self.height(point) > 0.0
    }

    fn touches(&self, point: DVec3) -> bool {
        let [from, to] = self.ends;
        self.height(point).abs() < COINCIDENT
            && point.distance((from + to) / 2.0) <= from.distance(to) / 2.0 + COINCIDENT
    }

    fn slabs(&self, cuts: &[f64]) -> RangeInclusive<usize> {
        slab(cuts, self.west - OVERHANG)..=slab(cuts, self.east + OVERHANG)
    }
}

fn slab(cuts: &[f64], longitude: f64) -> usize {
    cuts.partition_point(|&cut| cut <= longitude)
}

impl Index {
    pub fn geodesic(polygons: &[Vec<Loop>]) -> Self {
        let frame = clearest_frame(polygons);
        let mut edges = Vec::new();
        for (polygon, rings) in (0..).zip(polygons) {
            for (number, ring) in (0..).zip(rings) {
                edges.extend(ring_edges(polygon, number, ring, frame));
            }
        }
        Self::file(Some(frame), edges)
    }

    pub fn flat(polygons: &[Vec<MapRing>]) -> Self {
        let mut edges = Vec::new();
        for (polygon, rings) in (0..).zip(polygons) {
            for (number, ring) in (0..).zip(rings) {
                let path = ring.path();
                for ends in path.windows(2) {
                    edges.extend(Edge::flat(polygon, number, ends[0], ends[1]));
                }
                if pole_inside(&path) == Some(-1.0) {
                    edges.push(Edge::around_pole(polygon, number));
                }
            }
        }
        Self::file(None, edges)
    }

    fn file(frame: Option<DMat3>, edges: Vec<Edge>) -> Self {
        let mut cuts: Vec<f64> = edges.iter().map(|edge| edge.west).collect();
        cuts = sorted_by(&cuts, |&cut| cut);
        let filed = |cuts: &[f64]| -> u64 {
            edges.iter().map(|edge| edge.slabs(cuts)).map(|s| (s.end() - s.start()) as u64).sum()
        };
        while filed(&cuts) > (SLABS_PER_EDGE * edges.len()) as u64 {
            cuts = cuts.into_iter().skip(1).step_by(2).collect();
        }
        let mut slabs = vec![Vec::new(); cuts.len() + 1];
        for (number, edge) in (0..).zip(&edges) {
            slabs[edge.slabs(&cuts)].iter_mut().for_each(|slab| slab.push(number));
        }
        Self { frame, edges, cuts, slabs }
    }

    pub fn contains(&self, point: Point) -> bool {
        let (point, longitude) = match self.frame {
            Some(frame) => {
                let turned = frame * point.vector();
                (turned, longitude(turned))
            }
            None => {
                let place = LatLon::from(point);
                (on_map(place.lon(), place.lat()), place.lon().to_radians())
            }
        };
        let edge = |&number: &u32| &self.edges[number as usize];
        let ring_keeps_point = |ring: &[u32]| {
            let crossings = ring.iter().filter(|n| edge(n).is_south_of(point, longitude)).count();
            let is_boundary = edge(&ring[0]).ring == 0;
            (crossings % 2 == 1) == is_boundary || ring.iter().any(|n| edge(n).touches(point))
        };
        self.slabs[slab(&self.cuts, longitude)]
            .chunk_by(|a, b| edge(a).polygon == edge(b).polygon)
            .filter(|polygon| edge(&polygon[0]).ring == 0)
            .any(|polygon| {
                polygon.chunk_by(|a, b| edge(a).ring == edge(b).ring).all(ring_keeps_point)
            })
    }
}

fn ring_edges(polygon: u32, number: u32, ring: &Loop, frame: DMat3) -> Vec<Edge> {
    let corners: Vec<DVec3> = ring.points().iter().map(|point| frame * point.vector()).collect();
    let mut found: Vec<Edge> =
        edges(&corners).flat_map(|(from, to)| Edge::between(polygon, number, from, to)).collect();
    let holds_pole = match ring.interior_point.map(|inside| frame * inside.point().vector()) {
        Some(inside) => {
            found.iter().filter(|edge| edge.is_south_of(inside, longitude(inside))).count() % 2 == 0
        }
        None => smaller_side_holds_south_pole(&corners),
    };
    found.extend(holds_pole.then(|| Edge::around_pole(polygon, number)));
    found
}

/// The triangles from the north pole to each edge add up to the side without the south pole.
fn smaller_side_holds_south_pole(corners: &[DVec3]) -> bool {
    let triangle =
        |(a, b): (DVec3, DVec3)| 2.0 * math::atan2(a.cross(b).z, 1.0 + a.z + b.z + a.dot(b));
    let spheres = edges(corners).map(triangle).sum::<f64>() / (4.0 * PI);
    // The nudge gives a tie between two halves to the left one.
    (spheres - 1e-10).round() % 2.0 != 0.0
}

/// A rotation whose poles are well off the great circle of every edge.
fn clearest_frame(polygons: &[Vec<Loop>]) -> DMat3 {
    let mut random = SeededRng::new(0);
    let mut axes = [(); FRAMES].map(|()| (f64::INFINITY, random.point().vector()));
    for ring in polygons.iter().flatten() {
        for (from, to) in edges(&ring.points()) {
            let normal = from.vector().cross(to.vector() - from.vector()).normalize();
            for (clearance, axis) in &mut axes {
                *clearance = clearance.min(normal.dot(*axis).abs());
            }
        }
    }
    let (_, z) = axes.into_iter().fold(axes[0], |a, b| if b.0 > a.0 { b } else { a });
    let x = z.any_orthonormal_vector();
    DMat3::from_cols(x, z.cross(x), z).transpose()
}
