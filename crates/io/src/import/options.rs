//! The user's corrections to the importer's guesses.

use serde::{Deserialize, Serialize};

/// Each field overrides one guess. Project files store this, so names and meanings never change.
/// An unknown field is an error, since a file read without it would give other points. A new field
/// is written only when it is set, so that older releases still open the projects without it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ReadOptions {
    /// One of `Reading::sheets`, by name or by number from 1.
    pub sheet: Option<String>,
    /// A label of the WHATWG Encoding Standard, such as `windows-1250`.
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    /// The line of the headings, from 1; 0 where there are none.
    pub header_line: Option<u32>,
    pub layout: Option<Layout>,
    /// The coordinate columns in the order of `Layout::roles`, by heading or by number from 1.
    pub columns: Option<Vec<String>>,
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
}

impl ReadOptions {
    /// The command-line words that ask for the same, not yet quoted for a shell.
    pub fn flags(&self) -> Vec<String> {
        let escaped = |column: &String| column.replace('\\', r"\\").replace(',', r"\,");
        let list = |columns: &Vec<_>| columns.iter().map(escaped).collect::<Vec<_>>().join(",");
        let direction = |west| String::from(if west { "west" } else { "east" });
        let pole = |south| String::from(if south { "south" } else { "north" });
        let totals = |keep| String::from(if keep { "keep" } else { "skip" });
        [
            ("--sheet", self.sheet.clone()),
            ("--encoding", self.encoding.clone()),
            ("--separator", self.separator.map(|separator| separator.flag().into())),
            ("--header-line", self.header_line.map(|line| line.to_string())),
            ("--layout", self.layout.map(|layout| layout.flag().into())),
            ("--columns", self.columns.as_ref().map(list)),
            ("--units", self.units.map(|units| units.flag().into())),
            ("--positive", self.west_positive.map(direction)),
            ("--letter-o", self.o_is_west.map(direction)),
            ("--name", self.name.clone()),
            ("--lat-positive", self.south_positive.map(pole)),
            ("--totals", self.keep_totals.map(totals)),
        ]
        .into_iter()
        .filter_map(|(flag, value)| Some([flag.into(), value?]))
        .flatten()
        .collect()
    }
}

/// Declares an enum whose values each have one stored, command-line name and one menu label.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($value:ident: $flag:literal, $label:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name {
            $(#[serde(rename = $flag)] $value,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$value),*];

            /// The text for a menu.
            pub fn label(self) -> &'static str {
                match self { $(Self::$value => $label,)* }
            }

            /// The value on the command line.
            pub fn flag(self) -> &'static str {
                match self { $(Self::$value => $flag,)* }
            }
        }
    };
}

choices! {
    /// What parts the cells of a line.
    Separator {
        Comma: "comma", "Commas";
        Semicolon: "semicolon", "Semicolons";
        Tab: "tab", "Tabs";
        Pipe: "pipe", "Vertical bars";
        Aligned: "aligned", "Two or more spaces";
        Space: "space", "Spaces";
    }
}

choices! {
    /// How the coordinate columns give a position.
    Layout {
        LatLon: "lat-lon", "Latitude and longitude";
        LatLonCell: "lat-lon-cell", "One cell, latitude first";
        LonLatCell: "lon-lat-cell", "One cell, longitude first";
        Xyz: "xyz", "Vector x, y, z";
        ThetaPhi: "theta-phi", "Polar angle θ and azimuth φ";
        RaDec: "ra-dec", "Right ascension and declination";
        RaDecCell: "ra-dec-cell", "One cell, RA and Dec";
    }
}

choices! {
    /// The unit of angles that do not carry their own.
    Units {
        Degrees: "degrees", "Degrees";
        Radians: "radians", "Radians";
        Hours: "hours", "Hours (RA) and degrees";
    }
}

impl Layout {
    /// What each of its columns holds.
    pub fn roles(self) -> &'static [&'static str] {
        match self {
            Self::LatLon => &["Latitude", "Longitude"],
            Self::LatLonCell | Self::LonLatCell | Self::RaDecCell => &["Position"],
            Self::Xyz => &["x", "y", "z"],
            Self::ThetaPhi => &["θ", "φ"],
            Self::RaDec => &["Right ascension", "Declination"],
        }
    }
}
