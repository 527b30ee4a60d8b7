//! The formats that results are written in.

use std::io;
use std::str::FromStr;

use clap::ValueEnum;
use cocircle::io::Format as ExportFormat;

/// The formats that every command offers.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
}

/// The formats of circles that were found or fitted.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum ResultFormat {
    #[default]
    Table,
    Json,
    Csv,
    Geojson,
    Kml,
    Svg,
}

/// What an [`Outcome`](super::Outcome) can be written as. Each command has some of these.
///
/// ```
/// use cocircle::command::Output;
///
/// assert_eq!("geojson".parse::<Output>().ok(), Some(Output::GeoJson));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// `table`: text for people.
    Table,
    /// `json`
    Json,
    /// `csv`
    Csv,
    /// `geojson`
    GeoJson,
    /// `kml`
    Kml,
    /// `svg`: a figure of circles.
    Svg,
    /// `png`: a photo with its lines.
    Png,
    /// `cocircle`: a project that the page opens, with the data and the settings.
    Project,
}

impl Output {
    const ALL: [Self; 8] = [
        Self::Table,
        Self::Json,
        Self::Csv,
        Self::GeoJson,
        Self::Kml,
        Self::Svg,
        Self::Png,
        Self::Project,
    ];

    /// Its name, which is also the ending of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::GeoJson => "geojson",
            Self::Kml => "kml",
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Project => "cocircle",
        }
    }

    /// The format of an export of circles, if it is one.
    pub(super) fn export(self) -> Option<ExportFormat> {
        match self {
            Self::Json => Some(ExportFormat::Json),
            Self::Csv => Some(ExportFormat::Csv),
            Self::GeoJson => Some(ExportFormat::GeoJson),
            Self::Kml => Some(ExportFormat::Kml),
            Self::Svg => Some(ExportFormat::Svg),
            Self::Table | Self::Png | Self::Project => None,
        }
    }
}

impl FromStr for Output {
    type Err = io::Error;

    fn from_str(name: &str) -> io::Result<Self> {
        Self::ALL.into_iter().find(|output| output.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let names = Self::ALL.map(Self::name).join(", ");
                io::Error::new(
                    io::ErrorKind::InvalidInput,
                    format!("\"{name}\" is no format; choose among {names}"),
                )
            },
        )
    }
}

impl From<Format> for Output {
    fn from(format: Format) -> Self {
        if format == Format::Json { Self::Json } else { Self::Table }
    }
}

impl From<ResultFormat> for Output {
    fn from(format: ResultFormat) -> Self {
        match format {
            ResultFormat::Table => Self::Table,
            ResultFormat::Json => Self::Json,
            ResultFormat::Csv => Self::Csv,
            ResultFormat::Geojson => Self::GeoJson,
            ResultFormat::Kml => Self::Kml,
            ResultFormat::Svg => Self::Svg,
        }
    }
}
