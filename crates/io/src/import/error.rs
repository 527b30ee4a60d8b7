//! The importer's errors.

use super::{Candidate, MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_DEPTH, MAX_POINTS, Preview};

/// Why a file was refused, with the table as far as it was understood.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{kind}")]
pub struct ImportError {
    /// The cause.
    pub kind: ImportErrorKind,
    /// The readings that the file allows, likeliest first.
    pub candidates: Vec<Candidate>,
    pub(super) preview: Option<Box<Preview>>,
}

impl ImportError {
    /// Present where other choices might read the file.
    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_deref()
    }
}

impl From<ImportErrorKind> for ImportError {
    fn from(kind: ImportErrorKind) -> Self {
        Self { kind, candidates: Vec::new(), preview: None }
    }
}

/// The causes of an [`ImportError`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum ImportErrorKind {
    #[error("the file is empty")]
    Empty,
    #[error("the file has no data rows")]
    NoRows,
    #[error("the columns differ in length: {0}")]
    Lengths(String),
    #[error("this is {0}; save the points as CSV, xlsx, GeoJSON, JSON, KML, KMZ or GPX")]
    Unsupported(String),
    #[error("this is {kind}, which Cocircle does not read; {way_out}")]
    Foreign { kind: &'static str, way_out: &'static str },
    #[error("this format needs a reader that has not been loaded")]
    NeedsAllFormats,
    #[error("the service answered with an error in place of a table: {0}")]
    ServiceError(String),
    #[error("the {format} is damaged: {detail}; save or download it again")]
    Damaged { format: String, detail: String },
    #[error("no coordinate columns found among {0}; head them lat and lon, or choose the columns")]
    NoCoordinates(String),
    #[error(
        "{0} look like projected coordinates (metres), not degrees; \
         export the points as latitude and longitude (WGS84, EPSG:4326)"
    )]
    Projected(String),
    #[error("{values} are not degrees, but {cause}; choose the units, or convert them to degrees")]
    NotDegrees { values: String, cause: &'static str },
    #[error(
        "no heading names the coordinates, and the numbers allow more than one reading; \
         choose one, or head the columns"
    )]
    Ambiguous,
    #[error(
        "{columns} give a position in only {read} of {rows} rows (line {line}: {reason}); \
         choose the columns and units, which also accepts these rows alone"
    )]
    MostRowsFail { columns: String, read: usize, rows: usize, line: u32, reason: String },
    #[error(
        "the rows are of different kinds, as lines {0} and {1} are, and no heading names the \
         coordinates; keep one kind of row, or choose the columns"
    )]
    MixedRows(u32, u32),
    #[error("no row has a usable position (line {line}: {reason}); check the columns and units")]
    NoPositions { line: u32, reason: String },
    #[error("there is no {kind} \"{wanted}\"; choose among {present}")]
    NotFound { kind: String, wanted: String, present: String },
    #[error("line {0} holds no headings; choose another header line, or 0 for none")]
    NoHeader(u32),
    #[error("the layout needs {needed} ({roles}), but got {given}")]
    ColumnCount { needed: String, roles: String, given: usize },
    #[error("column \"{0}\" was chosen twice; choose a different column for each coordinate")]
    SameColumn(String),
    #[error("\"{0}\" is not a known encoding; give one such as utf-8, windows-1250 or shift_jis")]
    Encoding(String),
    #[error(
        "the data exceed the limit of {} MiB, which also holds once unzipped; \
         split the file or drop columns",
        MAX_BYTES >> 20
    )]
    TooLarge,
    #[error(
        "the file exceeds the limit of {} million points; split it or thin it out",
        MAX_POINTS / 1_000_000
    )]
    TooManyPoints,
    #[error(
        "the table exceeds the limit of {MAX_COLUMNS} columns or {} million cells; \
         drop the columns that you do not need",
        MAX_CELLS / 1_000_000
    )]
    TooManyCells,
    #[error("line {0}: the data are nested more than {MAX_DEPTH} levels deep; flatten them")]
    TooDeep(u32),
    #[error(
        "the coordinates are in the reference system {0}, which is not WGS84; \
         export them as latitude and longitude (WGS84, EPSG:4326)"
    )]
    OtherCrs(String),
    #[error(
        "the coordinates are {0}, and only equatorial (ICRS), galactic or ecliptic ones can be \
         converted to another frame"
    )]
    NoFrame(&'static str),
    #[error(
        "an azimuth needs a place to lie at, and these columns hold directions; choose those of the place"
    )]
    AzimuthOfDirections,
    #[error("the KML has no places of its own and only links to {0}; open what it links to")]
    OnlyLinks(String),
}

impl ImportErrorKind {
    pub(super) fn damaged(format: &str, detail: impl std::fmt::Display) -> Self {
        Self::Damaged { format: format.into(), detail: detail.to_string() }
    }
}
