//! A spheroid's axes, and its points in space.

use std::fmt::{self, Display};
use std::str::FromStr;

use glam::DVec3;
use serde::{Deserialize, Serialize};

use crate::Point;

/// The largest ratio of the two axes. A latitude locates a point on the flat face of such a disc a
/// hundred times less exactly than on a sphere.
const MAX_RATIO: f64 = 100.0;

/// An ellipse turned about its polar axis: oblate, prolate or a sphere. Links store `[a, b]`.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::measure::Spheroid;
///
/// let mars = Spheroid::new(3396.19, 3376.2)?;
/// assert_eq!((1.0 / mars.flattening()).round(), 170.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "[f64; 2]", into = "[f64; 2]")]
pub struct Spheroid {
    a: f64,
    b: f64,
}

/// Why there is no such spheroid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SpheroidError {
    /// The text is neither `wgs84` nor two lengths.
    #[error(
        "\"{0}\" is not a spheroid; give wgs84, or the equatorial and polar semi-axes in km, as \
         in 3396.2,3376.2"
    )]
    Unreadable(String),
    /// A semi-axis is out of range.
    #[error("a semi-axis must be between 1e-9 and 1e12 km, but got {0}")]
    Axis(f64),
    /// The semi-axes are too unlike.
    #[error("one semi-axis may be at most {MAX_RATIO} times the other, but got {0} and {1}")]
    Ratio(f64, f64),
}

impl Spheroid {
    /// The Earth of GPS.
    pub const WGS84: Self = Self { a: 6378.137, b: 6378.137 * (1.0 - 1.0 / 298.257_223_563) };

    /// The spheroid with the equatorial semi-axis `a` and the polar semi-axis `b`, in km.
    pub fn new(a: f64, b: f64) -> Result<Self, SpheroidError> {
        if let Some(axis) = [a, b].into_iter().find(|axis| !(1e-9..=1e12).contains(axis)) {
            return Err(SpheroidError::Axis(axis));
        }
        if a.max(b) > MAX_RATIO * a.min(b) {
            return Err(SpheroidError::Ratio(a, b));
        }
        Ok(Self { a, b })
    }

    /// The equatorial semi-axis in km.
    pub fn a(self) -> f64 {
        self.a
    }

    /// The polar semi-axis in km.
    pub fn b(self) -> f64 {
        self.b
    }

    /// Negative for a prolate spheroid.
    pub fn flattening(self) -> f64 {
        (self.a - self.b) / self.a
    }

    /// The mean of the three semi-axes.
    pub fn mean_radius_km(self) -> f64 {
        (2.0 * self.a + self.b) / 3.0
    }

    /// Where `point` is in space, in km.
    #[doc(hidden)]
    pub fn position(self, point: Point) -> DVec3 {
        (point.vector() * self.semi_axes()).normalize() * self.semi_axes()
    }

    /// The point of the surface in the direction of `position` from the middle.
    #[doc(hidden)]
    pub fn point(self, position: DVec3) -> Option<Point> {
        Point::from_vector(position / self.semi_axes() / self.semi_axes())
    }

    pub(super) fn sphere(radius: f64) -> Self {
        Self { a: radius, b: radius }
    }

    pub(super) fn longest_axis(self) -> f64 {
        self.a.max(self.b)
    }

    fn semi_axes(self) -> DVec3 {
        DVec3::new(self.a, self.a, self.b)
    }
}

impl TryFrom<[f64; 2]> for Spheroid {
    type Error = SpheroidError;
    fn try_from([a, b]: [f64; 2]) -> Result<Self, SpheroidError> {
        Self::new(a, b)
    }
}

impl From<Spheroid> for [f64; 2] {
    fn from(Spheroid { a, b }: Spheroid) -> Self {
        [a, b]
    }
}

impl FromStr for Spheroid {
    type Err = SpheroidError;
    fn from_str(text: &str) -> Result<Self, SpheroidError> {
        if text.trim().eq_ignore_ascii_case("wgs84") {
            return Ok(Self::WGS84);
        }
        let km = |part: &str| {
            let part = part.trim().trim_end_matches("km");
            let (number, per_km) =
                part.strip_suffix('m').map_or((part, 1.0), |metres| (metres, 1000.0));
            number.trim().parse::<f64>().ok().map(|number| number / per_km)
        };
        let axes = text.split_once(',').and_then(|(a, b)| km(a).zip(km(b)));
        let (a, b) = axes.ok_or_else(|| SpheroidError::Unreadable(text.into()))?;
        Self::new(a, b)
    }
}

impl Display for Spheroid {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::WGS84 => out.write_str("wgs84"),
            Self { a, b } => write!(out, "{a},{b}"),
        }
    }
}
