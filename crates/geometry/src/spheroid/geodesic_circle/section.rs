//! The approximation of Ahn, Cui and Hoffmann: the line where a second spheroid cuts the first
//! ("Circle approximations on spheroids", 2011).
//!
//! Everything here is in space, with the circle's centre on longitude 0. With k = b²/a², the cutter
//! is (x − ρ₁)² + y² + k(z − z₁)² = (R/a)². Subtracting the spheroid's own equation leaves x as a
//! quadratic in z (their equation 17): seen from the east, the line is a parabola.

use glam::{DVec2, DVec3, Vec3Swizzles};
use serde::Serialize;

use crate::spheroid::Spheroid;

/// A thickness below this share of the spheroid's size (0.6 µm on Earth) is mostly rounding.
const FLAT: f64 = 1e-13;

/// The spheroid whose intersection with the surface traces a [`GeodesicCircle`], in km. Its axes
/// are in the inverse ratio of the surface's.
///
/// [`GeodesicCircle`]: super::GeodesicCircle
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CuttingSpheroid {
    /// Its equatorial semi-axis.
    pub r_over_a: f64,
    /// Its centre's distance from the polar axis, towards the longitude of the circle's centre.
    pub rho1: f64,
    /// Its centre's height above the equator.
    pub z1: f64,
    /// Its centre in space, at the true longitude.
    #[doc(hidden)]
    #[serde(skip)]
    pub center: DVec3,
    /// Its semi-axes along x, y and z.
    #[doc(hidden)]
    #[serde(skip)]
    pub semi_axes: DVec3,
}

/// The points of the true circle at the bearings 0°, 90° and 180°.
pub struct SpheroidSection {
    pub spheroid: Spheroid,
    pub north: DVec3,
    pub east: DVec3,
    pub south: DVec3,
}

impl SpheroidSection {
    /// The distance between the north-south chord and the east-west one.
    pub fn thickness(&self) -> f64 {
        let along = (self.north - self.south).xz().normalize_or_zero();
        along.perp_dot((self.east - self.south).xz()).abs()
    }

    fn is_flat(&self) -> bool {
        self.thickness() < FLAT * self.spheroid.longest_axis()
    }

    fn k(&self) -> f64 {
        (self.spheroid.b() / self.spheroid.a()).powi(2)
    }

    /// The cutter through the three points of the circle around `center`, turned to `longitude`.
    pub fn cutter(&self, center: DVec3, longitude: DVec2) -> Option<CuttingSpheroid> {
        let k = self.k();
        // For the cutter to hold both `point` and `south`, row · (ρ₁, z₁) = side.
        let equation = |point: DVec3| {
            let chord = point - self.south;
            (
                DVec2::new(chord.x, k * chord.z),
                (k - 1.0 / k) * chord.z * (point.z + self.south.z) / 2.0,
            )
        };
        let [(row, side), (other_row, other_side)] = [self.north, self.east].map(equation);
        let middle = if self.is_flat() {
            // A tiny circle, or one beside a pole, has many cutters within rounding. Take the one
            // nearest to the limit for vanishing radius.
            let limit = center.xz() * DVec2::new(1.0 + k, 1.0 + 1.0 / k);
            limit + row * (side - row.dot(limit)) / row.length_squared().max(f64::MIN_POSITIVE)
        } else {
            (row * other_side - other_row * side).perp() / row.perp_dot(other_row)
        };
        // On the equator z₁ is zero by symmetry, and should not be written as rounding noise.
        let on_equator = center.z.abs() < 1e-15 * self.spheroid.b();
        let middle = if on_equator { middle.with_y(0.0) } else { middle };
        let [r_over_a, through_east] = [self.south, self.east].map(|point| {
            DVec3::new(point.x - middle.x, point.y, k.sqrt() * (point.z - middle.y)).length()
        });
        ((through_east / r_over_a - 1.0).abs() < 1e-9).then(|| CuttingSpheroid {
            r_over_a,
            rho1: middle.x,
            z1: middle.y,
            center: (longitude * middle.x).extend(middle.y),
            semi_axes: DVec3::new(1.0, 1.0, 1.0 / k.sqrt()) * r_over_a,
        })
    }

    /// The eastern half of the line from north to south, unless the cutter leaves the spheroid
    /// between the three points or they are not in that order.
    ///
    /// With t running from 1 to −1, the line is the chord plus a bulge of (1 − t²) in x, and y² has
    /// the factor (1 − t²). Unlike equations 17 and 18, this form cancels nothing for small circles
    /// and divides by no ρ₁, which vanishes at the poles.
    pub fn half(&self, steps: u32) -> Option<Vec<DVec3>> {
        let (middle, half) = ((self.north + self.south) / 2.0, (self.north - self.south) / 2.0);
        let (t_east, bulge, east_width2) = if self.is_flat() {
            (0.0, 0.0, self.east.y.powi(2))
        } else {
            let t = Some((self.east.z - middle.z) / half.z).filter(|t| t.abs() < 1.0)?;
            let bulge = self.east.x - middle.x - half.x * t;
            (t, bulge / (1.0 - t * t), self.east.y.powi(2) / (1.0 - t * t))
        };
        let point = |step: u32| {
            let (sin, t) = (std::f64::consts::PI * f64::from(step) / f64::from(steps)).sin_cos();
            let width2 = east_width2 + bulge * (t - t_east) * (bulge * (t + t_east) - 2.0 * half.x);
            let chord = middle + half * t;
            (width2 >= 0.0)
                .then(|| DVec3::new(chord.x + bulge * sin * sin, sin * width2.sqrt(), chord.z))
        };
        (0..=steps).map(point).collect()
    }
}
