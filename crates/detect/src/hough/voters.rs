//! Points sorted by θ, so that those that touch a ring are one contiguous slice.

use std::f64::consts::TAU;

use super::Curve;
use cocircle_geometry::Point;

/// Arrays are this much longer than their data, so that the last vector may run over the end.
pub const PADDING: usize = 16;

/// `value` as the sum of two f32.
pub fn split(value: f64) -> (f32, f32) {
    let high = value as f32;
    (high, (value - f64::from(high)) as f32)
}

/// The points that vote, in the layout that the sweep reads. It serves every grid and radius.
pub struct Voters {
    /// Where each voter stands in the caller's list.
    indices: Vec<u32>,
    pub(super) curves: Vec<Curve>,
    /// `Curve::tangent` as the sum of two f32, which keeps differences of tangents accurate.
    pub(super) tangent_high: Vec<f32>,
    pub(super) tangent_low: Vec<f32>,
    /// φ in turns.
    pub(super) turns: Vec<f32>,
}

impl Voters {
    /// Sorts `points` by θ.
    pub fn new(points: &[Point]) -> Self {
        // A non-negative float sorts like its bits.
        let mut order: Vec<(u64, u32)> = points
            .iter()
            .zip(0..)
            .map(|(point, i)| (point.theta().radians().to_bits(), i))
            .collect();
        order.sort_unstable();
        let indices: Vec<u32> = order.iter().map(|&(_, index)| index).collect();
        drop(order);
        let curves = indices.iter().map(|&index| Curve::of(points[index as usize])).collect();
        Self::from_sorted(indices, curves)
    }

    /// The voters whose index passes `keep`.
    pub fn filtered(&self, keep: impl Fn(u32) -> bool) -> Self {
        let (mut indices, mut curves) =
            (Vec::with_capacity(self.len()), Vec::with_capacity(self.len()));
        for (&index, &curve) in self.indices.iter().zip(&self.curves) {
            if keep(index) {
                indices.push(index);
                curves.push(curve);
            }
        }
        Self::from_sorted(indices, curves)
    }

    fn from_sorted(indices: Vec<u32>, curves: Vec<Curve>) -> Self {
        let lanes =
            |value: fn(&Curve) -> f32| curves.iter().map(value).chain([0.0; PADDING]).collect();
        Self {
            tangent_high: lanes(|curve| split(curve.tangent).0),
            tangent_low: lanes(|curve| split(curve.tangent).1),
            turns: lanes(|curve| (curve.phi / TAU) as f32),
            indices,
            curves,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.curves.len()
    }

    /// How many voters lie north of `theta`.
    pub(super) fn rank(&self, theta: f64) -> usize {
        self.curves.partition_point(|curve| curve.theta < theta)
    }
}
