//! The best of the pencil of circles through two points: a Hough transform of one dimension.
//!
//! Projected stereographically from the first point, those circles are the straight lines through
//! the second. Each point votes for the directions of the lines that pass within the tolerance of
//! it, and in a second row for those that pass within `SIDE_BAND` tolerances. The two counts are
//! compared after Freeman and Tukey's square-root transformation (1950).
//!
//! Only operations that IEEE 754 rounds exactly are used, so every SIMD width gives the same votes.

use fearless_simd::{Level, dispatch};
use glam::DVec3;

use super::sample::{PairScale, SamplePoint};
use cocircle_geometry::{Angle, Circle, Point};

/// The second of significance's `SIDE_BAND_WIDTHS`.
const SIDE_BAND: f32 = 8.0;
/// Votes are whole numbers; this many make a weight of 1.
const FULL_VOTE: f32 = 64.0;
/// Adding this to a small float leaves the nearest whole number in its low bits. A cast would
/// saturate, which SIMD instructions do not.
const ROUNDER: f32 = 12_582_912.0;
/// Points are handled this many at a time, so that their runs stay in the fastest cache.
const BLOCK: usize = 256;

pub(crate) struct Pencil<'a> {
    sample: &'a [SamplePoint],
    first: Point,
    /// Each point's projection, the projection's scale there, and its votes by `PairScale`.
    x: Vec<f32>,
    y: Vec<f32>,
    scale: Vec<f32>,
    votes: [Vec<f32>; 2],
    /// Difference rows for the band and for the band with its side bands, by direction.
    rows: [Vec<i32>; 2],
    simd: Level,
}

impl<'a> Pencil<'a> {
    /// `directions` is a power of two.
    pub fn new(sample: &'a [SamplePoint], directions: usize) -> Self {
        // The padding votes for nothing.
        let padded = sample.len().next_multiple_of(BLOCK);
        let votes = [PairScale::Near, PairScale::Far].map(|pair_scale| {
            let vote = |point: &SamplePoint| (point.weight(pair_scale) as f32 * FULL_VOTE).ceil();
            sample.iter().map(vote).chain(std::iter::repeat(0.0)).take(padded).collect()
        });
        Self {
            sample,
            first: Point::NORTH_POLE,
            x: vec![0.0; padded],
            y: vec![0.0; padded],
            scale: vec![0.0; padded],
            votes,
            rows: [vec![0; directions], vec![0; directions]],
            simd: Level::new(),
        }
    }

    pub fn project_from(&mut self, first: Point) {
        self.first = first;
        let (east, north) = first.tangent_basis();
        let projections = self.x.iter_mut().zip(&mut self.y).zip(&mut self.scale);
        for (point, ((x, y), scale)) in self.sample.iter().zip(projections) {
            let offset = point.position.vector() - first.vector();
            let stretch = 2.0 / offset.length_squared().max(1e-30);
            *x = (offset.dot(east) * stretch) as f32;
            *y = (offset.dot(north) * stretch) as f32;
            *scale = stretch as f32;
        }
    }

    /// The circle through the first point and the point `second` that stands out most, and by about
    /// how many standard deviations.
    pub fn best(
        &mut self,
        second: usize,
        pair_scale: PairScale,
        tolerance: Angle,
    ) -> Option<(f32, Circle)> {
        let (x, y) = (self.x[second], self.y[second]);
        let (score, direction) = dispatch!(self.simd, _ => {
            self.vote(x, y, pair_scale, tolerance.radians() as f32);
            self.peak()
        });
        let slope = 2.0 * direction as f64 / self.rows[0].len() as f64 - 1.0;
        let normal = DVec3::new(-slope, 1.0 - slope.abs(), 0.0).normalize();
        // A line at this distance from the origin is a circle of radius arccot(distance).
        let distance = normal.x * f64::from(x) + normal.y * f64::from(y);
        let (east, north) = self.first.tangent_basis();
        let axis = east * normal.x + north * normal.y + self.first.vector() * distance;
        let center = Point::from_vector(axis * distance.signum())?;
        Some((score, Circle::new(center, center.distance(self.first))))
    }

    /// Directions are measured by y / (|x| + |y|), which needs no arctangent.
    #[inline(always)]
    fn vote(&mut self, second_x: f32, second_y: f32, pair_scale: PairScale, tolerance: f32) {
        let [band, wide] = &mut self.rows;
        band.fill(0);
        wide.fill(0);
        let mask = band.len() - 1;
        let (band, wide) = (&mut band[..=mask], &mut wide[..=mask]);
        let half = band.len() as f32 / 2.0;
        let column = |at: f32| (at + ROUNDER).to_bits() & mask as u32;
        let (mut ends, mut votes) = ([[0; BLOCK]; 4], [0; BLOCK]);

        let blocks = self.x.as_chunks::<BLOCK>().0.iter().zip(self.y.as_chunks::<BLOCK>().0);
        let others = self
            .scale
            .as_chunks::<BLOCK>()
            .0
            .iter()
            .zip(self.votes[pair_scale as usize].as_chunks::<BLOCK>().0);
        for (block, ((xs, ys), (scales, weights))) in blocks.zip(others).enumerate() {
            let (mut band_wraps, mut wide_wraps) = (0, 0);
            for i in 0..BLOCK {
                let (x, y) = (xs[i] - second_x, ys[i] - second_y);
                let shrink = 1.0 / (x.abs() + y.abs() + f32::MIN_POSITIVE);
                let (x, y) = (x * shrink, y * shrink);
                let middle = (if x < 0.0 { -y } else { y } + 1.0) * half + 0.5;
                let reach = tolerance * scales[i] * shrink * (x * x + y * y).sqrt() * half;
                // A point next to either of the pair is on all the circles, and says nothing.
                let counts = (reach < half / 4.0) & (reach > 0.0);
                // Far from a near pair, one direction sweeps up whole clusters; their votes fade.
                let fade = if counts & (reach < 0.5) { 4.0 * reach * reach } else { 1.0 };
                let vote = (weights[i] * fade + ROUNDER).to_bits() as i32 & 0xff;
                let reach = if counts & (reach > 0.5) { reach } else { 0.5 };
                let far =
                    if reach * SIDE_BAND < half - 1.0 { reach * SIDE_BAND } else { half - 1.0 };
                let run = [middle - reach, middle + reach, middle - far, middle + far];
                for (ends, at) in ends.iter_mut().zip(run) {
                    ends[i] = column(at);
                }
                votes[i] = if counts { vote } else { 0 };
                band_wraps += if ends[0][i] > ends[1][i] { votes[i] } else { 0 };
                wide_wraps += if ends[2][i] > ends[3][i] { votes[i] } else { 0 };
            }
            band[0] += band_wraps;
            wide[0] += wide_wraps;
            for i in 0..BLOCK.min(self.sample.len() - block * BLOCK) {
                band[ends[0][i] as usize & mask] += votes[i];
                band[ends[1][i] as usize & mask] -= votes[i];
                wide[ends[2][i] as usize & mask] += votes[i];
                wide[ends[3][i] as usize & mask] -= votes[i];
            }
        }
    }

    /// The best direction by Freeman and Tukey's approximation to the binomial tail.
    #[inline(always)]
    fn peak(&mut self) -> (f32, usize) {
        let [band, wide] = &mut self.rows;
        let (mut in_band, mut in_wide) = (0, 0);
        for (band, wide) in band.iter_mut().zip(wide.iter_mut()) {
            (in_band, in_wide) = (in_band + *band, in_wide + *wide);
            (*band, *wide) = (in_band, in_wide);
        }
        // Scores are kept as whole numbers, whose maximum the compiler may vectorise.
        const OFFSET: f32 = 1024.0;
        let mut best = 0;
        for (band, &wide) in band.iter_mut().zip(wide.iter()) {
            let (on, beside) = (*band as f32 / FULL_VOTE, (wide - *band) as f32 / FULL_VOTE);
            let score =
                (on * (1.0 - 1.0 / SIDE_BAND)).sqrt() - ((beside + 1.0) / SIDE_BAND).abs().sqrt();
            *band = (OFFSET + 2.0 * score).to_bits() as i32;
            best = best.max(*band);
        }
        let first = band.iter().position(|&score| score == best).unwrap_or(0);
        // The middle of a plateau keeps its voters away from the band's edge.
        let plateau = band[first..].iter().take_while(|&&score| score == best).count();
        (f32::from_bits(best as u32) - OFFSET, first + plateau / 2)
    }
}
