//! The user's corrections to the importer's guesses.

use cocircle_geometry::{Coordinates, Frame};
use serde::{Deserialize, Serialize};

/// Corrections to the importer's guesses. Each field that is `None` is guessed.
///
/// Later releases add fields, so start from [`Default`] and set what you need.
///
/// Serialized, the fields keep their names and meanings for good. An unknown field is an error,
/// since a file read without it would give other points.
// Project files store this. A new field is written only when it is set, so that older releases
// still open the projects without it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// A workbook's sheet or an archive's file, by name or by number from 1. In a map: `points`,
    /// `vertices` or `all`.
    pub sheet: Option<String>,
    /// A label of the WHATWG Encoding Standard, such as `windows-1250`.
    pub encoding: Option<String>,
    /// What parts the cells. With it, the text is never taken for JSON or XML.
    pub separator: Option<Separator>,
    /// The line of the headings, from 1; 0 where there are none.
    pub header_line: Option<u32>,
    /// What the coordinate columns hold.
    pub layout: Option<Layout>,
    /// The coordinate columns in the layout's order, by heading or by number from 1.
    pub columns: Option<Vec<String>>,
    /// The unit of angles that carry none.
    pub units: Option<Units>,
    /// Whether longitudes without a hemisphere letter grow towards the west.
    pub west_positive: Option<bool>,
    /// Whether the hemisphere letter O is west (Oeste, Ouest) and not east (Ost, Oost).
    pub o_is_west: Option<bool>,
    /// The column of names, by heading or by number from 1; empty for none.
    pub name: Option<String>,
    /// Whether latitudes without a hemisphere letter grow towards the south.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub south_positive: Option<bool>,
    /// Whether last rows named "Total", "Mean" or the like are points.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub keep_totals: Option<bool>,
    /// Whether each point is an axis, the same as its antipode. Planes and lines are, unless this
    /// says otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axial: Option<bool>,
    /// A column of azimuths, clockwise from north. Each place then stands for its tangent along its
    /// azimuth. This is never guessed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub azimuth: Option<String>,
    /// The frame to convert positions on the sky to. Without it they stay as the file has them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<Frame>,
}

/// Declares an enum whose values are stored by these names.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident { $($(#[$value_doc:meta])* $value:ident = $stored:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$value_doc])* #[serde(rename = $stored)] $value,)*
        }

        impl $name {
            /// Every value of this release.
            pub const ALL: &[Self] = &[$(Self::$value),*];

            /// The name by which it is serialized, which never changes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$value => $stored,)* }
            }
        }
    };
}

named_enum! {
    /// What parts the cells of a line.
    Separator {
        /// `,`
        Comma = "comma",
        /// `;`
        Semicolon = "semicolon",
        /// A tab.
        Tab = "tab",
        /// `|`
        Pipe = "pipe",
        /// Two or more spaces.
        Aligned = "aligned",
        /// Any number of spaces.
        Space = "space",
    }
}

named_enum! {
    /// How the coordinate columns give a position.
    Layout {
        /// Latitude, then longitude.
        LatLon = "lat-lon",
        /// One column, with the latitude first: `64.15, -21.95`.
        LatLonCell = "lat-lon-cell",
        /// One column, with the longitude first: `POINT (-21.95 64.15)`.
        LonLatCell = "lon-lat-cell",
        /// The x, y and z of a vector, of which only the direction counts.
        Xyz = "xyz",
        /// The angle θ from the north pole, then the azimuth φ.
        ThetaPhi = "theta-phi",
        /// Right ascension, then declination.
        RaDec = "ra-dec",
        /// One column with both: `06 45 08.9 -16 42 58`.
        RaDecCell = "ra-dec-cell",
        /// A direction's declination, then its inclination. They serve as longitude and latitude.
        ///
        /// This and the following may also share one column: `120/35`.
        DecInc = "dec-inc",
        /// A line's trend, then its plunge.
        TrendPlunge = "trend-plunge",
        /// A plane's strike, then its dip, by the right-hand rule unless the dip names its side. It
        /// gives the plane's downward pole.
        StrikeDip = "strike-dip",
        /// A plane's dip direction, then its dip. It gives the plane's downward pole.
        DipDirDip = "dipdir-dip",
    }
}

named_enum! {
    /// The unit of angles that do not carry their own.
    Units {
        /// Degrees, with or without minutes and seconds.
        Degrees = "degrees",
        /// Radians.
        Radians = "radians",
        /// Hours for the right ascension, and degrees for the declination.
        Hours = "hours",
        /// Degrees times 10⁷, as phones and autopilots store them.
        DegreesE7 = "degrees-e7",
        /// Degrees and minutes run together: `-2156.556` is −21° 56.556′.
        Ddmm = "ddmm",
        /// Degrees, minutes and seconds run together: `-215633.4` is −21° 56′ 33.4″.
        Ddmmss = "ddmmss",
    }
}

impl Layout {
    /// What each of its columns holds.
    #[doc(hidden)]
    pub fn roles(self) -> &'static [&'static str] {
        match self {
            Self::LatLon => &["Latitude", "Longitude"],
            Self::LatLonCell | Self::LonLatCell | Self::RaDecCell => &["Position"],
            Self::Xyz => &["x", "y", "z"],
            Self::ThetaPhi => &["θ", "φ"],
            Self::RaDec => &["Right ascension", "Declination"],
            Self::DecInc => &["Declination", "Inclination"],
            Self::TrendPlunge => &["Trend", "Plunge"],
            Self::StrikeDip => &["Strike", "Dip"],
            Self::DipDirDip => &["Dip direction", "Dip"],
        }
    }

    /// The words of its directions, if it is a layout of such.
    #[doc(hidden)]
    pub fn directions(self) -> Option<Coordinates> {
        match self {
            Self::DecInc => Some(Coordinates::DecInc),
            Self::TrendPlunge => Some(Coordinates::TrendPlunge),
            Self::StrikeDip => Some(Coordinates::StrikeDip),
            Self::DipDirDip => Some(Coordinates::DipDirDip),
            _ => None,
        }
    }

    /// Whether its points are axes unless the user says otherwise.
    pub(super) fn is_axial(self) -> bool {
        self.directions().is_some() && self != Self::DecInc
    }

    /// Whether the first of its two columns is the angle around the axis.
    pub(super) fn has_lon_column_first(self) -> bool {
        self == Self::RaDec || self.directions().is_some()
    }
}
