//! Branch and bound inside one patch: a centre within γ of the patch's own can reach only the
//! points within ε + γ of that one's circle.

use std::f64::consts::PI;

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::patch::Patch;
use crate::detect::gridless::field::Scope;
use crate::sphere::{Angle, Point, math};

/// Work is counted in points looked at, of which one takes about a nanosecond.
const JOB_WORK: u32 = 10_000_000;
/// The work of splitting a patch, apart from its points.
pub(super) const PATCH_WORK: u32 = 150;
/// Lists up to this long hold the points themselves, which are then read in order.
const MOST_COPIED: usize = 200_000;

/// A job: look for a centre in `patch` with more than `floor` points.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Exploration {
    pub(super) radius: Angle,
    pub(super) patch: Patch,
    pub(super) floor: u32,
    /// Patches are not split once γ is below this, in radians.
    pub(super) grain: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Explored {
    /// The best centre and its count, if one beat the floor.
    pub(super) best: Option<(Point, u32)>,
    /// The parts of the patch that may still hold a better one.
    pub(super) open: Vec<Open>,
    pub(super) work: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Open {
    pub patch: Patch,
    /// No centre in it has more points.
    pub bound: u32,
    /// Whether it was explored down to the grain; if not, the job ran out of work first.
    pub at_grain: bool,
}

impl Exploration {
    pub(in crate::detect::gridless) fn perform(
        &self,
        points: &[Point],
        left: &[u32],
        scope: &Scope,
    ) -> Explored {
        let (radius, tolerance) = (self.radius.radians(), scope.tolerance.radians());
        let mut explorer = Explorer {
            points,
            through: scope.through.map(Point::vector),
            band: Band::new(radius, tolerance),
            grain: self.grain,
            floor: self.floor,
            best: None,
            deepest: 0,
            work: 0,
            simd: Level::new(),
        };
        let (center, reach) = (self.patch.center(), explorer.band.widened(self.patch.radius()).0);
        let is_near = |&index: &u32| reach.holds(center, points[index as usize].vector());
        let mut near: Vec<u32> = left.iter().copied().filter(is_near).collect();

        let mut open = Vec::new();
        let bound = explorer.enter(self.patch, &mut near, 0, false, &mut |part| open.push(part));
        if open.iter().all(|part| part.at_grain) {
            open = vec![Open { patch: self.patch, bound, at_grain: true }];
        }
        open.retain(|part| part.bound > explorer.floor);
        let best = explorer.best.and_then(Point::from_vector).map(|best| (best, explorer.floor));
        Explored { best, open, work: explorer.work.saturating_add(u32::work(left.len())) }
    }
}

/// A point in a list: itself, or its index while copying the list would take too much memory.
trait Entry: Copy {
    const IS_INDEX: bool;

    fn vector(self, points: &[Point]) -> DVec3;

    /// The work of a pass over `count` entries. Indices miss the cache.
    fn work(count: usize) -> u32 {
        count as u32 * if Self::IS_INDEX { 3 } else { 1 }
    }
}

impl Entry for u32 {
    const IS_INDEX: bool = true;

    #[inline(always)]
    fn vector(self, points: &[Point]) -> DVec3 {
        points[self as usize].vector()
    }
}

impl Entry for DVec3 {
    const IS_INDEX: bool = false;

    #[inline(always)]
    fn vector(self, _: &[Point]) -> DVec3 {
        self
    }
}

/// A range of squared chords from a centre.
#[derive(Clone, Copy)]
struct Chords(f64, f64);

impl Chords {
    fn holds(self, center: DVec3, point: DVec3) -> bool {
        let chord = center.distance_squared(point);
        (chord >= self.0) & (chord <= self.1)
    }
}

/// The distances from ρ − ε to ρ + ε.
struct Band {
    edges: [f64; 2],
    /// The sine and cosine of half of each edge.
    halves: [(f64, f64); 2],
    exact: Chords,
}

impl Band {
    fn new(radius: f64, tolerance: f64) -> Self {
        let edges = [radius - tolerance, radius + tolerance];
        let squared_chord = |radians| Angle::from_radians(radians).squared_chord();
        let outer = if edges[1] < PI { squared_chord(edges[1]) } else { f64::INFINITY };
        let exact = Chords(squared_chord(edges[0]), outer);
        Self { edges, halves: edges.map(|edge| math::sin_cos(edge / 2.0)), exact }
    }

    /// What some centre within `gamma` reaches, and what all of them do.
    fn widened(&self, gamma: f64) -> (Chords, Chords) {
        let (sin, cos) = math::sin_cos(gamma / 2.0);
        let moved = |edge: usize, sign: f64| match self.edges[edge] + sign * gamma {
            ..=0.0 => f64::NEG_INFINITY,
            PI.. => f64::INFINITY,
            _ => math::square(2.0 * (self.halves[edge].0 * cos + sign * self.halves[edge].1 * sin)),
        };
        let inner = if self.edges[0] <= 0.0 { 0.0 } else { moved(0, 1.0) };
        let outer = if self.edges[1] >= PI { f64::INFINITY } else { moved(1, -1.0) };
        (Chords(moved(0, -1.0), moved(1, 1.0)), Chords(inner, outer))
    }
}

struct Explorer<'a> {
    points: &'a [Point],
    through: Option<DVec3>,
    band: Band,
    grain: f64,
    floor: u32,
    best: Option<DVec3>,
    /// The highest bound met at the grain.
    deepest: u32,
    work: u32,
    simd: Level,
}

impl Explorer<'_> {
    /// `split`, on a copy of the points once they are few enough.
    fn enter<E: Entry>(
        &mut self,
        patch: Patch,
        doubtful: &mut [E],
        certain: u32,
        diving: bool,
        tell: &mut dyn FnMut(Open),
    ) -> u32 {
        if E::IS_INDEX && doubtful.len() <= MOST_COPIED {
            let mut copy: Vec<DVec3> = doubtful.iter().map(|it| it.vector(self.points)).collect();
            self.work = self.work.saturating_add(E::work(copy.len()));
            return self.split(patch, &mut copy, certain, diving, tell);
        }
        self.split(patch, doubtful, certain, diving, tell)
    }

    /// Explores the quarters of a patch whose centres all reach `certain` points and may reach the
    /// `doubtful` ones. Tells of those left open, and returns the highest bound among them.
    ///
    /// A dive follows only the most promising quarter, past the grain, to raise the floor early.
    fn split<E: Entry>(
        &mut self,
        patch: Patch,
        doubtful: &mut [E],
        certain: u32,
        diving: bool,
        tell: &mut dyn FnMut(Open),
    ) -> u32 {
        let (quarters, gamma) = (patch.quarters(), patch.quarter_radius());
        let centers = quarters.map(Patch::center);
        let (reach, sure) = self.band.widened(gamma);
        let (points, ranges) = (self.points, [reach, self.band.exact]);
        let [mut bounds, counts] =
            dispatch!(self.simd, simd => count(simd, points, doubtful, centers, ranges));
        self.work = self.work.saturating_add(PATCH_WORK + E::work(doubtful.len()));
        for (index, center) in centers.into_iter().enumerate() {
            let allows = |range: Chords| self.through.is_none_or(|it| range.holds(center, it));
            bounds[index] = if allows(reach) { certain + bounds[index] } else { 0 };
            if certain + counts[index] > self.floor && allows(self.band.exact) {
                (self.floor, self.best) = (certain + counts[index], Some(center));
            }
        }

        let mut order = [0, 1, 2, 3];
        order.sort_by_key(|&index| std::cmp::Reverse(bounds[index]));
        let mut highest = 0;
        for &index in &order[..if diving { 1 } else { 4 }] {
            let (patch, mut bound) = (quarters[index], bounds[index]);
            if bound <= self.floor {
                break;
            }
            let is_leaf = gamma <= self.grain;
            let dives = is_leaf && (diving || bound > self.deepest) && gamma > super::FINEST_GRAIN;
            if (dives || !is_leaf) && self.work < JOB_WORK {
                let (kept, gained) = self.narrow(doubtful, centers[index], reach, sure);
                let below =
                    self.enter(patch, &mut doubtful[..kept], certain + gained, dives, &mut |_| ());
                match dives {
                    true => self.deepest = self.deepest.max(bound),
                    false => bound = bound.min(below),
                }
            }
            tell(Open { patch, bound, at_grain: is_leaf || self.work < JOB_WORK });
            highest = highest.max(bound);
        }
        highest
    }

    /// Moves the points still in doubt to the front. Returns their number and that of the certain.
    /// Working in place keeps the memory at one list, however deep the search goes.
    fn narrow<E: Entry>(
        &mut self,
        list: &mut [E],
        center: DVec3,
        reach: Chords,
        sure: Chords,
    ) -> (usize, u32) {
        let (mut kept, mut certain) = (0, 0);
        for index in 0..list.len() {
            let point = list[index].vector(self.points);
            let is_certain = sure.holds(center, point);
            list.swap(kept, index);
            kept += usize::from(reach.holds(center, point) & !is_certain);
            certain += u32::from(is_certain);
        }
        self.work = self.work.saturating_add(E::work(list.len()));
        (kept, certain)
    }
}

/// How many of the listed points lie in each range of each centre.
#[inline(always)]
fn count<S: Simd>(
    simd: S,
    points: &[Point],
    list: &[impl Entry],
    centers: [DVec3; 4],
    ranges: [Chords; 2],
) -> [[u32; 4]; 2] {
    let x = f64x4::simd_from(simd, centers.map(|center| center.x));
    let y = f64x4::simd_from(simd, centers.map(|center| center.y));
    let z = f64x4::simd_from(simd, centers.map(|center| center.z));
    let (zero, one) = (f64x4::splat(simd, 0.0), f64x4::splat(simd, 1.0));
    let mut counts = [zero; 2];
    for entry in list {
        let point = entry.vector(points);
        let (dx, dy, dz) = (x - point.x, y - point.y, z - point.z);
        let chord = dx * dx + dy * dy + dz * dz;
        for (count, range) in counts.iter_mut().zip(ranges) {
            *count += (chord.simd_ge(range.0) & chord.simd_le(range.1)).select(one, zero);
        }
    }
    counts.map(|count| <[f64; 4]>::from(count).map(|count| count as u32))
}
