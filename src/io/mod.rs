//! Reading points from files, and exporting circles.
//!
//! | To | Use |
//! |---|---|
//! | Read points from a table, a workbook, a map or a catalogue | [`Dataset`] |
//! | Read them from a table in memory | [`Dataset::from_columns`], [`Dataset::from_lat_lon`] |
//! | Correct a guess about columns, units or encoding | [`ReadOptions`] |
//! | Choose rows by their other columns | [`Dataset::select`] |
//! | Take groups or weights from a column | [`Dataset::groups`], [`Dataset::positive_numbers`] |
//! | Read stations with distances and bearings | [`Dataset::stations`] |
//! | Read a polygon to search in | [`read_region`] |
//! | Write the result of a search or a fit as JSON, CSV, GeoJSON, KML or a figure | [`Export`] |
//! | Write a circle on a spheroid as GeoJSON or KML | [`write_geodesic_circle`] |
//!
//! The format is told from the content, and columns from their headings and values. Whatever the
//! file leaves open is guessed, with a [note](Dataset::notes); show those to your user. Where the
//! evidence is too weak for a guess, the error has the [candidates](ReadError::candidates).
//!
//! ```
//! use cocircle::io::{Dataset, Layout, ReadErrorKind, ReadOptions};
//!
//! let file = "site;a;b\nReykjavík;64,15;-21,95\nSuva;-18,15;178,45";
//! let error = Dataset::from_bytes(file, &ReadOptions::default()).unwrap_err();
//! assert_eq!(error.kind(), ReadErrorKind::NoCoordinates);
//! assert_eq!(error.headings(), ["site", "a", "b"]);
//!
//! let mut options = ReadOptions::default();
//! options.layout = Some(Layout::LatLon);
//! options.columns = Some(vec!["a".into(), "b".into()]);
//! let towns = Dataset::from_bytes(file, &options)?;
//! assert_eq!((towns.name(1), towns.points()[1].lat().round()), ("Suva", -18.0));
//! # Ok::<(), cocircle::io::ReadError>(())
//! ```
//!
//! Everything here builds for `wasm32`. Without a file system, [`Dataset::from_path`] only fails.

mod candidate;
mod dataset;
mod error;
mod export;
mod note;
mod region;
mod stations;

pub use candidate::Candidate;
#[doc(inline)]
pub use cocircle_io::import::{
    Column, Comparison, Condition, ConditionError, Layout, MAX_BYTES, MAX_POINTS, ReadOptions,
    Selection, Separator, Units,
};
pub use dataset::{Dataset, check_size};
pub use error::{ReadError, ReadErrorKind};
pub use export::{Export, Format, MapFormat, write_geodesic_circle};
pub use note::{ReadNote, SkippedRow};
pub use region::read_region;
pub use stations::Stations;
