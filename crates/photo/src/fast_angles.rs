//! An arctangent in f32 that vector units can take, for finding cells and pixels. No fit uses it.
//!
//! It is the polynomial 4.4.47 of Abramowitz and Stegun's "Handbook of mathematical functions" (1964).

use std::f32::consts::{FRAC_PI_2, PI};

/// In (−π, π], and 0 at the origin.
#[inline(always)]
pub fn atan2(y: f32, x: f32) -> f32 {
    let is_steep = y.abs() > x.abs();
    let (short, long) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    let ratio = short / (long + f32::MIN_POSITIVE);
    let square = ratio * ratio;
    let tail = 0.180_141 + square * (-0.085_133 + square * 0.020_835_1);
    let octant = ratio * (0.999_866 + square * (-0.330_299_5 + square * tail));
    let quadrant = if is_steep { FRAC_PI_2 - octant } else { octant };
    let half = if x < 0.0 { PI - quadrant } else { quadrant };
    if y < 0.0 { -half } else { half }
}

/// The polar angle of a vector, and its longitude.
#[inline(always)]
pub fn polar([x, y, z]: [f32; 3]) -> (f32, f32) {
    (atan2((x * x + y * y).sqrt(), z), atan2(y, x))
}

#[cfg(test)]
mod tests {
    use super::*;
    use cocircle_geometry::SeededRng;

    /// A fiftieth of the finest cell, in radians.
    const MAX_ERROR: f32 = 2e-5;

    #[test]
    fn arctangent_is_within_its_bound_all_round() {
        let mut random = SeededRng::new(1);
        for _ in 0..10_000 {
            let [x, y] = [0; 2].map(|_| random.uniform(-1.0, 1.0) as f32);
            assert!((atan2(y, x) - y.atan2(x)).abs() < MAX_ERROR);
        }
        assert_eq!(atan2(0.0, 0.0), 0.0);
    }
}
