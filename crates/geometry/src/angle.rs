//! An angle that knows its unit.

use std::ops::{Add, Div, Mul, Neg, Sub};

use serde::{Deserialize, Serialize};

use crate::math;

/// An angle, or a distance along the unit sphere.
///
/// ```
/// # use cocircle_geometry as cocircle;
/// use cocircle::{Angle, Body};
///
/// // From the equator to the Tropic of Cancer.
/// let tropics = Angle::from_degrees(23.44);
/// assert_eq!(Body::Earth.km(tropics).map(f64::round), Some(2606.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Angle(f64);

impl Angle {
    /// No angle at all.
    pub const ZERO: Self = Self(0.0);
    /// 90°, the radius of a great circle.
    pub const RIGHT: Self = Self(std::f64::consts::FRAC_PI_2);

    /// The angle of so many degrees.
    #[inline]
    pub const fn from_degrees(degrees: f64) -> Self {
        Self(degrees.to_radians())
    }

    /// The angle of so many radians.
    #[inline]
    pub const fn from_radians(radians: f64) -> Self {
        Self(radians)
    }

    /// This angle in degrees.
    #[inline]
    pub const fn degrees(self) -> f64 {
        self.0.to_degrees()
    }

    /// This angle in radians.
    #[inline]
    pub const fn radians(self) -> f64 {
        self.0
    }

    /// This angle without its sign.
    #[inline]
    pub const fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The sine, with the same bits on every platform.
    #[inline]
    pub fn sin(self) -> f64 {
        math::sin(self.0)
    }

    /// The cosine, likewise.
    #[inline]
    pub fn cos(self) -> f64 {
        math::cos(self.0)
    }

    /// The sine and the cosine.
    #[inline]
    pub fn sin_cos(self) -> (f64, f64) {
        math::sin_cos(self.0)
    }

    /// The square of the straight line under this arc, once clamped to 0° to 180°.
    #[doc(hidden)]
    #[inline]
    pub fn squared_chord(self) -> f64 {
        math::square(2.0 * math::sin(self.0.clamp(0.0, std::f64::consts::PI) / 2.0))
    }
}

impl Add for Angle {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Angle {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Angle {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<f64> for Angle {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<f64> for Angle {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self(self.0 / divisor)
    }
}
