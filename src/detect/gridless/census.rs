//! Counts the points in the squares around each neighbour of a circle, in constant time.

use std::f64::consts::TAU;

use super::surroundings::{Neighbor, Place, REACHES, Surroundings};

const LEVELS: usize = REACHES.len();
/// The length of a slot along the circle, in tolerances.
const SLOT: f64 = 2.0;

/// The inner and the outer flank's points up to each reach, and then the band's. Sixteen make a
/// SIMD register.
type Counts = [u16; 16];
const BAND: usize = 2 * LEVELS;

/// The points in a square, but for the one at its middle.
#[derive(Clone, Copy)]
pub(super) struct Square {
    /// Inside and outside the circle.
    pub flanks: [u32; 2],
    pub band: u32,
}

pub(super) struct Census<'a> {
    neighbors: &'a [Neighbor],
    slots: Vec<u32>,
    /// The points before each slot, and at the end all of them.
    sums: Vec<Counts>,
}

impl<'a> Census<'a> {
    pub fn new(surroundings: &'a Surroundings) -> Self {
        let neighbors = &surroundings.neighbors[..];
        // No square spans a longer gap. Shortening them bounds the slots, however fine the tolerance.
        let longest_gap = REACHES[LEVELS - 1] / SLOT + 2.0;
        let mut previous = neighbors.last().map_or(0.0, |last| last.along - TAU);
        let mut position = 0.0;
        let slot = |neighbor: &Neighbor| {
            let gap = neighbor.along - std::mem::replace(&mut previous, neighbor.along);
            position += (gap / (SLOT * surroundings.unit)).min(longest_gap);
            position as u32
        };
        let slots: Vec<u32> = neighbors.iter().map(slot).collect();

        let mut sums = vec![Counts::default(); slots.last().map_or(0, |&last| last as usize) + 2];
        for (neighbor, &slot) in neighbors.iter().zip(&slots) {
            add(&mut sums[slot as usize + 1], tally(neighbor.place));
        }
        let mut running = Counts::default();
        for sum in &mut sums {
            add(&mut running, sum);
            *sum = running;
        }
        Self { neighbors, slots, sums }
    }

    /// The square that extends one of `REACHES` from the circle and from the neighbour `index`.
    #[inline]
    pub fn around(&self, index: usize, level: usize) -> Square {
        let (count, reach) = (self.sums.len() - 1, (REACHES[level] / SLOT) as usize);
        let length = (2 * reach + 1).min(count);
        let wrapped = |slot: usize| if slot >= count { slot - count } else { slot };
        let start = wrapped(self.slots[index] as usize + count - length / 2);
        let end = wrapped(start + length);
        let own = tally(self.neighbors[index].place);
        let (first, last) = (&self.sums[start], &self.sums[end]);
        let lap = &self.sums[if end <= start { count } else { 0 }];
        let others = |kind: usize| {
            u32::from(last[kind]) + u32::from(lap[kind]) - u32::from(first[kind] + own[kind])
        };
        Square { flanks: [others(2 * level), others(2 * level + 1)], band: others(BAND) }
    }
}

/// What one point adds to the counts.
fn tally(place: Place) -> &'static Counts {
    const TALLIES: [Counts; BAND + 1] = {
        let mut tallies = [[0; 16]; BAND + 1];
        let mut kind = 0;
        while kind < BAND {
            let mut wider = kind;
            while wider < BAND {
                tallies[kind][wider] = 1;
                wider += 2;
            }
            kind += 1;
        }
        tallies[BAND][BAND] = 1;
        tallies
    };
    match place {
        Place::Band { .. } => &TALLIES[BAND],
        Place::Flank { side, level } => &TALLIES[usize::from(2 * level + side)],
    }
}

fn add(sum: &mut Counts, counts: &Counts) {
    sum.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
}
