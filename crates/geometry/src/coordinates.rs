//! What a point's two angles are called.

use serde::{Deserialize, Serialize};

use crate::{Body, Frame, LatLon, Plane, Point};

/// The words in which positions are read and written.
///
/// Whatever they are, a [`Point`] holds the angle from the equator or the horizontal as its latitude.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod format { pub use cocircle_geometry::format_position as position; } }
/// use cocircle::{Angle, Coordinates, Point, format};
///
/// let big_elk_anticline = Point::from_lat_lon(26.1, 125.3)?;
/// let words = format::position(big_elk_anticline, Angle::from_degrees(4.0), Coordinates::StrikeDip);
/// assert_eq!(words, "trend 125°, plunge 26°");
/// # Ok::<(), cocircle::PointError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Coordinates {
    /// Places.
    #[default]
    LatLon,
    /// Positions on the sky. Those of another frame or epoch have `None`, and cannot be converted.
    Sky(Option<Frame>),
    /// Directions by declination and inclination.
    DecInc,
    /// Lines by trend and plunge.
    TrendPlunge,
    /// The poles of planes that are given by strike and dip.
    StrikeDip,
    /// The poles of planes that are given by dip direction and dip.
    DipDirDip,
}

impl From<Body> for Coordinates {
    fn from(body: Body) -> Self {
        Self::LatLon.on(body)
    }
}

impl Coordinates {
    /// Whether they are of directions in a rock, and neither of places nor of the sky.
    pub fn is_direction(self) -> bool {
        !matches!(self, Self::LatLon | Self::Sky(_))
    }

    /// Whether each point is the pole of a plane.
    pub fn is_plane(self) -> bool {
        matches!(self, Self::StrikeDip | Self::DipDirDip)
    }

    /// The frame, if they are on the sky and it is known.
    pub fn frame(self) -> Option<Frame> {
        if let Self::Sky(frame) = self { frame } else { None }
    }

    /// What they become once the user has chosen `body`: places, unless that is the sky.
    pub fn on(self, body: Body) -> Self {
        match (body, self) {
            (Body::Sky, Self::LatLon) => Self::Sky(None),
            (Body::Sky, _) => self,
            _ => Self::LatLon,
        }
    }

    /// The names of a point's longitude and latitude.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::LatLon => ["lon", "lat"],
            Self::Sky(Some(Frame::Galactic)) => ["l", "b"],
            Self::Sky(Some(Frame::Ecliptic)) => ["λ", "β"],
            Self::Sky(_) => ["RA", "Dec"],
            Self::DecInc => ["Dec", "Inc"],
            Self::TrendPlunge | Self::StrikeDip | Self::DipDirDip => ["trend", "plunge"],
        }
    }

    /// A point of the data as its user writes it, with the angle around the axis first: names, and
    /// degrees. A pole gives its plane.
    pub fn written(self, point: Point) -> [(&'static str, f64); 2] {
        let plane = Plane::from_pole(point);
        let dip = ("dip", plane.dip().degrees());
        let [lon, lat] = self.names();
        match self {
            Self::LatLon => [(lon, LatLon::from(point).lon()), (lat, point.lat())],
            Self::StrikeDip => [("strike", plane.strike().degrees()), dip],
            Self::DipDirDip => [("dip direction", plane.dip_direction().degrees()), dip],
            _ => [(lon, LatLon::from(point).lon().rem_euclid(360.0)), (lat, point.lat())],
        }
    }
}
