//! The principal axes of a set of vectors, by the cyclic Jacobi method.

use crate::sorted_by;
use glam::{DMat3, DVec3};

use crate::math;

/// Jacobi's method converges quadratically: a 3×3 matrix is diagonal to rounding after five sweeps.
const SWEEPS: usize = 6;

/// The eigenvalues and unit eigenvectors of Σ v vᵀ, the least eigenvalue first.
///
/// Points a few km apart give eigenvalues of 1, 1e-7 and less. Jacobi's rotations keep the two
/// small ones apart, where the closed form through the characteristic cubic does not.
pub fn principal_axes(vectors: impl Iterator<Item = DVec3>) -> [(f64, DVec3); 3] {
    let scatter =
        vectors.fold(DMat3::ZERO, |sum, v| sum + DMat3::from_cols(v * v.x, v * v.y, v * v.z));
    let mut axes = DVec3::AXES;
    for (i, j) in [(0, 1), (0, 2), (1, 2)].into_iter().cycle().take(3 * SWEEPS) {
        let (u, v) = (axes[i], axes[j]);
        let (uu, uv, vv) = (u.dot(scatter * u), u.dot(scatter * v), v.dot(scatter * v));
        if uv != 0.0 {
            let (sin, cos) = math::sin_cos(math::atan(2.0 * uv / (uu - vv)) / 2.0);
            (axes[i], axes[j]) = (u * cos + v * sin, v * cos - u * sin);
        }
    }
    let pairs = sorted_by(&axes.map(|axis| (axis.dot(scatter * axis), axis)), |&(value, _)| value);
    [pairs[0], pairs[1], pairs[2]]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SeededRng;

    #[test]
    fn small_eigenvalues_stay_apart() {
        let mut random = SeededRng::new(1);
        for _ in 0..200 {
            let long = random.point().vector();
            let (middle, short) = long.any_orthonormal_pair();
            let found = principal_axes([long, middle * 1e-4, short * 1e-5].into_iter());
            for ((value, axis), (expected, truth)) in
                found.into_iter().zip([(1e-10, short), (1e-8, middle), (1.0, long)])
            {
                assert!((value / expected - 1.0).abs() < 1e-5);
                assert!(axis.cross(truth).length() < 1e-7);
            }
        }
    }
}
