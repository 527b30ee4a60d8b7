//! The frames of the sky.
//!
//! The galactic frame is that of the Hipparcos catalogue (ESA, 1997, section 1.5.3), and the ecliptic
//! has the obliquity of IAU 2006. Both leave out the bias between the ICRS and the equator of J2000,
//! which is under 0.03″.

use glam::DMat3;
use serde::{Deserialize, Serialize};

use crate::{Angle, Point};

/// The north galactic pole's right ascension and declination, and the longitude of the celestial pole.
const GALACTIC_POLE_DEG: [f64; 3] = [192.859_48, 27.128_25, 122.931_92];
/// The same for the ecliptic.
const ECLIPTIC_POLE_DEG: [f64; 3] = [270.0, 90.0 - 84_381.406 / 3600.0, 90.0];

/// A system of coordinates on the sky.
///
/// ```
/// # use cocircle_geometry as cocircle;
/// use cocircle::{Frame, Point};
///
/// let sagittarius_a = Point::from_lat_lon(-29.0078, 266.4168)?;
/// let galactic = Frame::Equatorial.convert(sagittarius_a, Frame::Galactic);
/// assert!(galactic.lat().abs() < 0.05 && galactic.lon().abs() < 0.06);
/// # Ok::<(), cocircle::PointError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Frame {
    /// Right ascension and declination in the ICRS.
    Equatorial,
    /// l and b.
    Galactic,
    /// λ and β, on the mean ecliptic and equinox of J2000.
    Ecliptic,
}

impl Frame {
    /// Every frame of this release.
    pub const ALL: &[Self] = &[Self::Equatorial, Self::Galactic, Self::Ecliptic];

    /// The name by which it is serialized, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Equatorial => "equatorial",
            Self::Galactic => "galactic",
            Self::Ecliptic => "ecliptic",
        }
    }

    /// The position in the frame `to` of a `point` in this one.
    pub fn convert(self, point: Point, to: Self) -> Point {
        self.conversion(to)(point)
    }

    /// The same for many points.
    #[doc(hidden)]
    pub fn conversion(self, to: Self) -> impl Fn(Point) -> Point {
        let rotation = to.axes().transpose() * self.axes();
        move |point| if self == to { point } else { Point::from_unit(rotation * point.vector()) }
    }

    /// Its columns are the frame's x, y and z in the ICRS.
    fn axes(self) -> DMat3 {
        let [ra, dec, node] = match self {
            Self::Equatorial => return DMat3::IDENTITY,
            Self::Galactic => GALACTIC_POLE_DEG,
            Self::Ecliptic => ECLIPTIC_POLE_DEG,
        }
        .map(Angle::from_degrees);
        let pole = Point::from_polar(Angle::RIGHT - dec, ra);
        // Bearings run clockwise and longitudes counter-clockwise.
        let x = pole.destination(node, Angle::RIGHT).vector();
        DMat3::from_cols(x, pole.vector().cross(x), pole.vector())
    }
}
