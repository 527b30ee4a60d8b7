//! Branch and bound inside one cell: a centre within γ of the cell's own can reach only the
//! points within ε + γ of that one's circle.

use std::f64::consts::PI;

use fearless_simd::{Level, dispatch, f64x4, prelude::*};
use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::cube_cell::CubeCell;
use crate::iteration::Iteration;
use cocircle_geometry::{Angle, Point, math};

/// Work is counted in points looked at, of which one takes about a nanosecond.
const TASK_WORK: u32 = 10_000_000;
/// The work of splitting a cell, apart from its points.
pub(crate) const SPLIT_WORK: u32 = 150;
/// Cells smaller than this, in radians, drown in rounding.
pub(crate) const MIN_CELL_RADIUS: f64 = 1e-14;
/// Lists up to this long hold the points themselves, which are then read in order.
const MAX_COPIED: usize = 200_000;

/// A task: look for a centre in `cell` with more than `best_count` points.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BranchAndBoundTask {
    pub(crate) radius: Angle,
    pub(crate) cell: CubeCell,
    pub(crate) best_count: u32,
    /// Cells are not split once γ is below this, in radians.
    pub(crate) min_cell_radius: f64,
}

/// What a task found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BranchAndBoundOutput {
    /// The best centre and its count, if one beat the task's `best_count`.
    pub(crate) best: Option<(Point, u32)>,
    /// The parts of the cell that may still hold a better one.
    pub(crate) open: Vec<Node>,
    pub(crate) work: u32,
}

/// A cell that may hold a better centre.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Node {
    pub cell: CubeCell,
    /// No centre in it has more points.
    pub bound: u32,
    /// Whether it was explored down to `min_cell_radius`; if not, the task ran out of work first.
    pub is_resolved: bool,
}

impl BranchAndBoundTask {
    pub(crate) fn perform(
        &self,
        points: &[Point],
        remaining: &[u32],
        iteration: &Iteration,
    ) -> BranchAndBoundOutput {
        let (radius, tolerance) = (self.radius.radians(), iteration.tolerance.radians());
        let mut search = BranchAndBound {
            points,
            through: iteration.through.map(Point::vector),
            band: Band::new(radius, tolerance),
            min_cell_radius: self.min_cell_radius,
            best_count: self.best_count,
            best: None,
            best_leaf_bound: 0,
            work: 0,
            simd: Level::new(),
        };
        let (center, reach) = (self.cell.center(), search.band.widened(self.cell.radius()).0);
        let is_near = |&index: &u32| reach.contains(center, points[index as usize].vector());
        let mut near: Vec<u32> = remaining.iter().copied().filter(is_near).collect();

        let mut open = Vec::new();
        let bound = search.enter(self.cell, &mut near, 0, false, &mut |part| open.push(part));
        if open.iter().all(|part| part.is_resolved) {
            open = vec![Node { cell: self.cell, bound, is_resolved: true }];
        }
        open.retain(|part| part.bound > search.best_count);
        let best = search.best.and_then(Point::from_vector).map(|best| (best, search.best_count));
        BranchAndBoundOutput {
            best,
            open,
            work: search.work.saturating_add(u32::work(remaining.len())),
        }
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
struct Chords {
    min: f64,
    max: f64,
}

impl Chords {
    fn contains(self, center: DVec3, point: DVec3) -> bool {
        let chord = center.distance_squared(point);
        (chord >= self.min) & (chord <= self.max)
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
        let exact = Chords { min: squared_chord(edges[0]), max: outer };
        Self { edges, halves: edges.map(|edge| math::sin_cos(edge / 2.0)), exact }
    }

    /// What some centre within `gamma` reaches, and what all of them do.
    fn widened(&self, gamma: f64) -> (Chords, Chords) {
        let (sin, cos) = math::sin_cos(gamma / 2.0);
        let moved = |edge: usize, sign: f64| match self.edges[edge] + sign * gamma {
            ..=0.0 => f64::NEG_INFINITY,
            PI.. => f64::INFINITY,
            _ => {
                let (half_sin, half_cos) = self.halves[edge];
                math::square(2.0 * (half_sin * cos + sign * half_cos * sin))
            }
        };
        let inner = if self.edges[0] <= 0.0 { 0.0 } else { moved(0, 1.0) };
        let outer = if self.edges[1] >= PI { f64::INFINITY } else { moved(1, -1.0) };
        (Chords { min: moved(0, -1.0), max: moved(1, 1.0) }, Chords { min: inner, max: outer })
    }
}

struct BranchAndBound<'a> {
    points: &'a [Point],
    through: Option<DVec3>,
    band: Band,
    min_cell_radius: f64,
    best_count: u32,
    best: Option<DVec3>,
    /// The highest bound met at `min_cell_radius`.
    best_leaf_bound: u32,
    work: u32,
    simd: Level,
}

impl BranchAndBound<'_> {
    /// `split`, on a copy of the points once they are few enough.
    fn enter<E: Entry>(
        &mut self,
        cell: CubeCell,
        undecided: &mut [E],
        certain: u32,
        is_greedy: bool,
        leave_open: &mut dyn FnMut(Node),
    ) -> u32 {
        if E::IS_INDEX && undecided.len() <= MAX_COPIED {
            let mut copy: Vec<DVec3> = undecided.iter().map(|it| it.vector(self.points)).collect();
            self.work = self.work.saturating_add(E::work(copy.len()));
            return self.split(cell, &mut copy, certain, is_greedy, leave_open);
        }
        self.split(cell, undecided, certain, is_greedy, leave_open)
    }

    /// Explores the quarters of a cell whose centres all reach `certain` points and may reach the
    /// `undecided` ones. Tells of those left open, and returns the highest bound among them.
    ///
    /// A greedy descent follows only the most promising quarter, past `min_cell_radius`, to raise
    /// `best_count` early.
    fn split<E: Entry>(
        &mut self,
        cell: CubeCell,
        undecided: &mut [E],
        certain: u32,
        is_greedy: bool,
        leave_open: &mut dyn FnMut(Node),
    ) -> u32 {
        let (quarters, gamma) = (cell.quarters(), cell.quarter_radius());
        let centers = quarters.map(CubeCell::center);
        let (reach, sure) = self.band.widened(gamma);
        let (points, ranges) = (self.points, [reach, self.band.exact]);
        let [mut bounds, counts] =
            dispatch!(self.simd, simd => count(simd, points, undecided, centers, ranges));
        self.work = self.work.saturating_add(SPLIT_WORK + E::work(undecided.len()));
        for (index, center) in centers.into_iter().enumerate() {
            let allows = |range: Chords| self.through.is_none_or(|it| range.contains(center, it));
            bounds[index] = if allows(reach) { certain + bounds[index] } else { 0 };
            if certain + counts[index] > self.best_count && allows(self.band.exact) {
                self.best_count = certain + counts[index];
                self.best = Some(center);
            }
        }

        let mut order = [0, 1, 2, 3];
        order.sort_by_key(|&index| std::cmp::Reverse(bounds[index]));
        let mut highest = 0;
        for &index in &order[..if is_greedy { 1 } else { 4 }] {
            let (cell, mut bound) = (quarters[index], bounds[index]);
            if bound <= self.best_count {
                break;
            }
            let is_leaf = gamma <= self.min_cell_radius;
            let descends_greedily =
                is_leaf && (is_greedy || bound > self.best_leaf_bound) && gamma > MIN_CELL_RADIUS;
            if (descends_greedily || !is_leaf) && self.work < TASK_WORK {
                let (kept, gained) = self.narrow(undecided, centers[index], reach, sure);
                let below = self.enter(
                    cell,
                    &mut undecided[..kept],
                    certain + gained,
                    descends_greedily,
                    &mut |_| (),
                );
                if descends_greedily {
                    self.best_leaf_bound = self.best_leaf_bound.max(bound);
                } else {
                    bound = bound.min(below);
                }
            }
            leave_open(Node { cell, bound, is_resolved: is_leaf || self.work < TASK_WORK });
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
            let is_certain = sure.contains(center, point);
            list.swap(kept, index);
            kept += usize::from(reach.contains(center, point) & !is_certain);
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
            *count += (chord.simd_ge(range.min) & chord.simd_le(range.max)).select(one, zero);
        }
    }
    counts.map(|count| <[f64; 4]>::from(count).map(|count| count as u32))
}
