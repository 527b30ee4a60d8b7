//! The answer to the inverse geodesic problem, by series or by quadrature.

use crate::Angle;

/// A stretch of a geodesic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geodesic {
    /// Its length.
    pub km: f64,
    /// The bearing on leaving.
    pub start: Angle,
    /// The bearing on arriving.
    pub end: Angle,
    /// How far the end moves to the right for each radian that `start` grows.
    pub reduced_km: f64,
}
