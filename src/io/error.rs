//! Why a file could not be read.

use cocircle_io::import::{
    ColumnError, ImportError, ImportErrorKind, RegionFileError, StationsError,
};

use super::candidate::Candidate;

/// Why a file gave no points, region, stations or column. Its text names the cause and the way out,
/// but not the file.
///
/// ```
/// use cocircle::io::{Dataset, ReadErrorKind, ReadOptions};
///
/// let reykjavik_in_utm = "easting,northing\n454138,7113690";
/// let error = Dataset::from_bytes(reykjavik_in_utm, &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.kind(), ReadErrorKind::ReferenceSystem);
/// assert!(error.to_string().contains("export the points as latitude and longitude"));
/// ```
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct ReadError(Cause);

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Import(#[from] ImportError),
    #[error(transparent)]
    Region(#[from] RegionFileError),
    #[error(transparent)]
    Stations(#[from] StationsError),
    #[error(transparent)]
    Column(#[from] ColumnError),
}

/// What kind of thing went wrong in a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The system could not open or read the file.
    Io(std::io::ErrorKind),
    /// The options contradict themselves or name an unknown encoding, whatever the file.
    InvalidOptions,
    /// The file lacks a sheet, column or line that the options name, or that stations need.
    NotFound,
    /// The format is not one that can be read.
    Unsupported,
    /// The file breaks the rules of its format.
    Malformed,
    /// The file passes a limit on its size, points, cells or nesting.
    TooLarge,
    /// The file has no rows, places or polygons.
    Empty,
    /// No columns look like coordinates. [`ReadOptions::columns`](super::ReadOptions::columns) can
    /// name them.
    NoCoordinates,
    /// The coordinate columns give no position in any row.
    NoPositions,
    /// The coordinates are projected, on a datum far from WGS84, or in no frame that can be converted.
    ReferenceSystem,
    /// No row meets the conditions.
    NoMatch,
    /// A column holds text, a blank or a number out of range where a number is needed.
    InvalidValue,
    /// The file leaves open how it is to be read, or the likeliest reading fails in most rows.
    /// [`ReadError::candidates`] has the readings to choose from.
    Ambiguous,
}

impl ReadError {
    pub(super) fn new(cause: impl Into<Cause>) -> Self {
        Self(cause.into())
    }

    /// The kind of cause, for a program to act on.
    pub fn kind(&self) -> ReadErrorKind {
        match &self.0 {
            Cause::Io(error) => ReadErrorKind::Io(error.kind()),
            Cause::Import(ImportError { kind, .. })
            | Cause::Region(RegionFileError::Import(kind)) => import_kind(kind),
            Cause::Region(RegionFileError::NoPolygon) => ReadErrorKind::Empty,
            Cause::Region(RegionFileError::TooDeep) => ReadErrorKind::TooLarge,
            Cause::Stations(StationsError::NoColumn(_))
            | Cause::Column(ColumnError::NotFound { .. }) => ReadErrorKind::NotFound,
            Cause::Column(ColumnError::NeverMet { .. } | ColumnError::NeverAllMet { .. }) => {
                ReadErrorKind::NoMatch
            }
            Cause::Column(ColumnError::NoNumbers { .. } | ColumnError::NotPositive { .. }) => {
                ReadErrorKind::InvalidValue
            }
            Cause::Region(_) | Cause::Stations(StationsError::NotANumber { .. }) => {
                ReadErrorKind::Malformed
            }
        }
    }

    /// The readings that the file allows, likeliest first. Any kind of error may have some.
    pub fn candidates(&self) -> Vec<Candidate> {
        match &self.0 {
            Cause::Import(error) => error.candidates.iter().cloned().map(Candidate).collect(),
            _ => Vec::new(),
        }
    }

    /// The headings to choose columns from, if the file gave a table and no points.
    pub fn headings(&self) -> &[String] {
        match &self.0 {
            Cause::Import(error) => error.preview().map_or(&[], |preview| &preview.headings),
            _ => &[],
        }
    }
}

fn import_kind(kind: &ImportErrorKind) -> ReadErrorKind {
    use ImportErrorKind::*;
    match kind {
        ColumnCount { .. } | SameColumn(_) | Encoding(_) => ReadErrorKind::InvalidOptions,
        NotFound { .. } | NoHeader(_) => ReadErrorKind::NotFound,
        Unsupported(_) | Foreign { .. } | NeedsAllFormats => ReadErrorKind::Unsupported,
        Damaged { .. } | Lengths(_) => ReadErrorKind::Malformed,
        TooLarge | TooManyPoints | TooManyCells | TooDeep(_) => ReadErrorKind::TooLarge,
        Ambiguous | MixedRows(..) | MostRowsFail { .. } | NotDegrees { .. } => {
            ReadErrorKind::Ambiguous
        }
        Empty | NoRows | OnlyLinks(_) | ServiceError(_) => ReadErrorKind::Empty,
        NoCoordinates(_) => ReadErrorKind::NoCoordinates,
        NoPositions { .. } => ReadErrorKind::NoPositions,
        AzimuthOfDirections => ReadErrorKind::NoCoordinates,
        Projected(_) | OtherCrs(_) | NoFrame(_) => ReadErrorKind::ReferenceSystem,
    }
}
