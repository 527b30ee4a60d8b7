//! The fast path: the paper's loops turned inside out.
//!
//! For one ring at a time, each voter adds +1 and −1 at the ends of its two runs in a difference
//! row that stays in the L1 cache, and a prefix sum gives the votes. Rings are independent, and
//! the accumulator is never stored.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use fearless_simd::{Level, Simd, dispatch};

use super::curve::{Edge, extent};
use super::kernel::{self, Scale, TANGENCY};
use super::params::Sampling;
use super::voters::PADDING;
use super::{HoughParams, Ring, Voters};

/// Counts the votes of ring after ring, reusing its buffers.
pub struct Sweep<'a> {
    voters: &'a Voters,
    params: HoughParams,
    level: Level,
    /// h of each voter at the ring's two edges, in turns.
    upper: Vec<f32>,
    lower: Vec<f32>,
    /// The edge that `lower` was computed for: the next ring's upper edge.
    lower_theta: Option<f64>,
    differences: Vec<i32>,
    /// The voters of this ring that f64 must decide.
    needs_f64: Vec<u32>,
    row: Vec<u32>,
}

impl<'a> Sweep<'a> {
    /// Uses the widest vectors that the machine has.
    pub fn new(voters: &'a Voters, params: HoughParams) -> Self {
        Self::with_level(voters, params, Level::new())
    }

    pub(super) fn with_level(voters: &'a Voters, params: HoughParams, level: Level) -> Self {
        Self {
            voters,
            params,
            level,
            upper: vec![0.0; voters.len() + PADDING],
            lower: vec![0.0; voters.len() + PADDING],
            lower_theta: None,
            differences: Vec::new(),
            needs_f64: Vec::new(),
            row: Vec::new(),
        }
    }

    /// Calls `visit` with the index and the votes of each ring of `group`. Ascending groups are
    /// quickest.
    pub fn count_group(&mut self, group: u32, mut visit: impl FnMut(u32, &mut [u32])) {
        let ring = Ring::new(self.params, group);
        let mirror_ring = self.params.grid().mirror_ring(group);
        let has_mirror = self.params.is_mirrored() && mirror_ring != group;
        // With an odd number of cells, half a turn ends in mid-cell. Half cells serve both rings.
        let slots_per_cell = if has_mirror { 1 + ring.columns % 2 } else { 1 };
        let scale =
            Scale::new(ring.columns, slots_per_cell, ring.sampling == Sampling::ColumnCenters);

        dispatch!(self.level, simd => self.count(simd, &ring, &scale));
        self.read_row(&ring, scale.slots, 0);
        visit(group, &mut self.row);
        if has_mirror {
            self.read_row(&Ring::new(self.params, mirror_ring), scale.slots, scale.slots / 2);
            visit(mirror_ring, &mut self.row);
        }
    }

    /// Leaves the votes of each slot of one turn in `differences`, without those of `needs_f64`.
    #[inline(always)]
    fn count<S: Simd>(&mut self, simd: S, ring: &Ring, scale: &Scale) {
        let voters = self.voters;
        let (upper, lower) =
            (EdgeRanges::new(voters, ring, ring.upper), EdgeRanges::new(voters, ring, ring.lower));
        let touching = touching(voters, ring, &upper, &lower);

        let is_sampled = ring.sampling == Sampling::RingCenters;
        if self.lower_theta == Some(ring.upper.theta) && !is_sampled {
            std::mem::swap(&mut self.upper, &mut self.lower);
        } else {
            kernel::half_widths(simd, voters, upper.crossing(), ring.upper, &mut self.upper);
        }
        upper.fill_non_crossing(&touching, &mut self.upper);
        if !is_sampled {
            kernel::half_widths(simd, voters, lower.crossing(), ring.lower, &mut self.lower);
            lower.fill_non_crossing(&touching, &mut self.lower);
            self.lower_theta = Some(ring.lower.theta);
        }

        self.differences.clear();
        self.differences.resize(scale.row_length(), 0);
        self.needs_f64.clear();

        let first = voters.rank(ring.widest_for.start);
        let widest = first..voters.rank(ring.widest_for.end).max(first);
        // A curve that is widest inside the ring reaches from there to its narrower edge.
        let for_next_ring = self.lower[widest.clone()].to_vec();
        for voter in widest.clone() {
            if let Some(most) = ring.widest(voters.curves[voter]) {
                self.upper[voter] = self.upper[voter].min(self.lower[voter]);
                self.lower[voter] = (most / TAU) as f32;
            }
        }

        let end = touching.end..touching.end;
        let mut near_tangent = [upper.north, upper.south, lower.north, lower.south, end];
        near_tangent.sort_unstable_by_key(|range| range.start);
        let inputs =
            [&voters.turns[..], &self.upper, if is_sampled { &self.upper } else { &self.lower }];
        let mut next = touching.start;
        for range in near_tangent {
            let (start, end) =
                (range.start.clamp(next, touching.end), range.end.clamp(next, touching.end));
            kernel::scatter(
                simd,
                inputs,
                next..start,
                scale,
                &mut self.differences,
                &mut self.needs_f64,
            );
            self.needs_f64.extend(start as u32..end as u32);
            next = end.max(start);
        }
        self.lower[widest].copy_from_slice(&for_next_ring);
        fold_and_sum(&mut self.differences, scale.slots);
    }

    /// Fills `row` with the votes of `ring`, whose first cell starts at slot `shift`.
    fn read_row(&mut self, ring: &Ring, slots: usize, shift: usize) {
        let step = slots / ring.columns as usize;
        // A cell's votes stand in its last slot.
        let first = (shift + step - 1) % slots;
        self.row.clear();
        for part in [&self.differences[first..slots], &self.differences[first % step..first]] {
            match step {
                1 => self.row.extend(part.iter().map(|&votes| votes as u32)),
                _ => self.row.extend(part.chunks(2).map(|pair| pair[0] as u32)),
            }
        }
        for &voter in &self.needs_f64 {
            ring.runs(self.voters.curves[voter as usize]).vote(&mut self.row);
        }
    }
}

/// Turns differences over two turns and a little into votes over one.
#[inline(always)]
fn fold_and_sum(differences: &mut [i32], slots: usize) {
    let (first, rest) = differences[..2 * slots + 3].split_at_mut(slots);
    let (mut votes, mut before) = (0, first.iter().sum::<i32>());
    for turn in rest.chunks(slots) {
        // Runs that are open where a turn begins cover its first slot.
        votes += before;
        before += turn.iter().sum::<i32>();
        first.iter_mut().zip(turn).for_each(|(sum, difference)| *sum += difference);
    }
    for slot in first {
        votes += *slot;
        *slot = votes;
    }
}

/// How the sorted voters' curves lie to one edge.
struct EdgeRanges {
    /// The voters that all but touch the edge, before and after those that cross it.
    north: Range<usize>,
    south: Range<usize>,
    /// h in turns for the voters before and after these: 0, or a half for a curve around a pole.
    beyond: [f32; 2],
}

impl EdgeRanges {
    fn new(voters: &Voters, ring: &Ring, edge: Edge) -> Self {
        let around = |theta: f64| voters.rank(theta - TANGENCY)..voters.rank(theta + TANGENCY);
        let (north, south) = extent(edge.theta, ring.radius);
        let encloses = [edge.theta < ring.radius, edge.theta + ring.radius > PI];
        Self {
            north: around(north),
            south: around(south),
            beyond: encloses.map(|it| if it { 0.5 } else { 0.0 }),
        }
    }

    fn crossing(&self) -> Range<usize> {
        self.north.end..self.south.start.max(self.north.end)
    }

    /// Gives the voters of `touching` that end short of the edge the h of their end.
    fn fill_non_crossing(&self, touching: &Range<usize>, half_widths: &mut [f32]) {
        let crossing = self.crossing();
        half_widths[touching.start..crossing.start].fill(self.beyond[0]);
        half_widths[crossing.end..touching.end].fill(self.beyond[1]);
    }
}

/// The voters whose curves may touch `ring`.
fn touching(voters: &Voters, ring: &Ring, upper: &EdgeRanges, lower: &EdgeRanges) -> Range<usize> {
    // The curves of points near a pole lie wholly inside the ring that is ρ away from it.
    let holds = |theta: f64| (ring.upper.theta..=ring.lower.theta).contains(&theta);
    let start = if holds(ring.radius) { 0 } else { upper.north.start.min(lower.north.start) };
    let end =
        if holds(PI - ring.radius) { voters.len() } else { upper.south.end.max(lower.south.end) };
    start..end
}
