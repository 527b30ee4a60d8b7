//! The flags that correct how a file is read.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use cocircle::Frame;
use cocircle::io::{Layout, ReadOptions, Separator, Units};

const HEADING: &str = "Reading the file (each is guessed unless given)";
const MEANING: &str = "Directions and the sky";

#[derive(clap::Args)]
pub struct ReadFlags {
    /// The coordinate columns in the layout's order, by heading or by number from 1
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, help_heading = HEADING)]
    columns: Option<String>,
    /// What the coordinate columns hold
    #[arg(long, help_heading = HEADING, value_parser = choice(Layout::ALL, Layout::name, layout_help))]
    layout: Option<Layout>,
    /// The unit of angles that carry none
    #[arg(long, help_heading = HEADING, value_parser = choice(Units::ALL, Units::name, units_help))]
    units: Option<Units>,
    /// The column of names; '' for none
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true, help_heading = HEADING)]
    name: Option<String>,
    /// A workbook's sheet or an archive's file; in a map: points, vertices or all
    #[arg(long, allow_hyphen_values = true, help_heading = HEADING)]
    sheet: Option<String>,
    /// What parts the cells
    #[arg(long, help_heading = HEADING)]
    #[arg(value_parser = choice(Separator::ALL, Separator::name, separator_help))]
    separator: Option<Separator>,
    /// The line of the headings; 0 for none
    #[arg(long, value_name = "N", help_heading = HEADING)]
    header_line: Option<u32>,
    /// The text's encoding, such as windows-1250 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
    /// The direction in which longitudes grow
    #[arg(long, value_name = "SIDE", value_parser = ["east", "west"], help_heading = HEADING)]
    positive: Option<String>,
    /// What the hemisphere letter O means: east (Ost) or west (Oeste, Ouest)
    #[arg(long, value_name = "SIDE", value_parser = ["east", "west"], help_heading = HEADING)]
    letter_o: Option<String>,
    /// The direction in which latitudes grow
    #[arg(long, value_name = "SIDE", value_parser = ["north", "south"], help_heading = HEADING)]
    lat_positive: Option<String>,
    /// What to do with last rows named Total, Mean or the like that have a position
    #[arg(long, value_name = "ACTION", value_parser = ["keep", "skip"], help_heading = HEADING)]
    totals: Option<String>,
    /// Take a point and its antipode for the same axis [default: for planes and lines]
    #[arg(long, overrides_with = "no_axial", help_heading = MEANING)]
    axial: bool,
    /// Take planes' poles and lines for vectors
    #[arg(long, conflicts_with = "azimuth", help_heading = MEANING)]
    no_axial: bool,
    /// The column of each place's azimuth; circles' centres are then poles of rotation
    #[arg(long, value_name = "COLUMN", help_heading = MEANING)]
    pub azimuth: Option<String>,
    /// Convert positions on the sky to this frame
    #[arg(long, help_heading = MEANING, value_parser = choice(Frame::ALL, Frame::name, frame_help))]
    frame: Option<Frame>,
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        let is = |flag: &Option<String>, word: &str| flag.as_ref().map(|given| given == word);
        let mut options = ReadOptions::default();
        options.sheet = self.sheet.clone();
        options.encoding = self.encoding.clone();
        options.separator = self.separator;
        options.header_line = self.header_line;
        options.layout = self.layout;
        options.columns = self.columns.as_deref().map(split_list);
        options.units = self.units;
        options.west_positive = is(&self.positive, "west");
        options.o_is_west = is(&self.letter_o, "west");
        options.name = self.name.clone();
        options.south_positive = is(&self.lat_positive, "south");
        options.keep_totals = is(&self.totals, "keep");
        options.axial = (self.axial || self.no_axial).then_some(self.axial);
        options.azimuth = self.azimuth.clone();
        options.frame = self.frame;
        options
    }
}

/// The flags for the options that notes suggest.
pub fn spell(options: &ReadOptions) -> String {
    let flags = [
        ("--header-line", options.header_line.map(|line| line.to_string())),
        ("--layout", options.layout.map(|layout| layout.name().into())),
        ("--columns", options.columns.as_ref().map(|columns| columns.join(","))),
        ("--units", options.units.map(|units| units.name().into())),
        ("--positive", options.west_positive.map(|west| if west { "west" } else { "east" }.into())),
        (
            "--lat-positive",
            options.south_positive.map(|south| if south { "south" } else { "north" }.into()),
        ),
        ("--totals", options.keep_totals.map(|keep| if keep { "keep" } else { "skip" }.into())),
    ];
    let set = flags.into_iter().filter_map(|(flag, value)| Some(format!("{flag} {}", value?)));
    Vec::from_iter(set).join(" ")
}

fn layout_help(layout: Layout) -> &'static str {
    match layout {
        Layout::LatLon => "Latitude and longitude",
        Layout::LatLonCell => "One cell, latitude first",
        Layout::LonLatCell => "One cell, longitude first",
        Layout::Xyz => "Vector x, y, z",
        Layout::ThetaPhi => "Polar angle θ and azimuth φ",
        Layout::RaDec => "Right ascension and declination",
        Layout::RaDecCell => "One cell, RA and Dec",
        Layout::DecInc => "Declination and inclination",
        Layout::TrendPlunge => "Trend and plunge of lines",
        Layout::StrikeDip => "Strike and dip of planes, by the right-hand rule or with quadrants",
        Layout::DipDirDip => "Dip direction and dip of planes",
        other => other.name(),
    }
}

fn frame_help(frame: Frame) -> &'static str {
    match frame {
        Frame::Equatorial => "Right ascension and declination in the ICRS",
        Frame::Galactic => "l and b",
        Frame::Ecliptic => "λ and β of J2000",
        other => other.name(),
    }
}

fn units_help(units: Units) -> &'static str {
    match units {
        Units::Degrees => "Degrees",
        Units::Radians => "Radians",
        Units::Hours => "Hours (RA) and degrees",
        Units::DegreesE7 => "Degrees times ten million",
        Units::Ddmm => "Degrees and minutes run together, as 6408.796",
        Units::Ddmmss => "Degrees, minutes and seconds run together, as 640847.8",
        other => other.name(),
    }
}

fn separator_help(separator: Separator) -> &'static str {
    match separator {
        Separator::Comma => "Commas",
        Separator::Semicolon => "Semicolons",
        Separator::Tab => "Tabs",
        Separator::Pipe => "Vertical bars",
        Separator::Aligned => "Two or more spaces",
        Separator::Space => "Spaces",
        other => other.name(),
    }
}

/// Takes one of `all` by its name, or by the short form that people try first.
fn choice<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
    help: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    const SHORT: [(&str, &str); 8] = [
        ("comma", ","),
        ("semicolon", ";"),
        ("tab", "\t"),
        ("tab", r"\t"),
        ("pipe", "|"),
        ("space", " "),
        ("degrees", "deg"),
        ("radians", "rad"),
    ];
    let possible = move |&value: &T| {
        let short = SHORT.iter().filter(|(long, _)| *long == name(value)).map(|(_, short)| *short);
        PossibleValue::new(name(value)).aliases(short).help(help(value))
    };
    PossibleValuesParser::new(all.iter().map(possible)).try_map(move |text| {
        all.iter().copied().find(|value| possible(value).matches(&text, false)).ok_or("unknown")
    })
}

/// Splits at commas; a backslash keeps the character after it.
fn split_list(list: &str) -> Vec<String> {
    let mut items = Vec::new();
    let mut item = String::new();
    let mut characters = list.chars();
    while let Some(character) = characters.next() {
        match character {
            ',' => items.push(std::mem::take(&mut item)),
            '\\' => item.extend(characters.next()),
            _ => item.push(character),
        }
    }
    items.push(item);
    items
}
