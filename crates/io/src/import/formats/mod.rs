//! Each format as a table. Formats are told apart by content, never by a file's name.

mod archive;
mod cells;
mod crs;
mod decode;
mod delimited;
mod foreign;
pub mod geojson;
mod gpx;
mod gutters;
mod heavy;
mod json;
mod json_groups;
mod kml;
mod kmz;
mod lines;
mod map;
mod normalize;
mod options;
pub mod raw_json;
mod records;
mod single;
mod spaced;
mod split;
mod text;
mod unzip;
mod xml;

pub use archive::{SIDE_FILES, bundle};
pub use crs::{check_cell, check_crs};
pub use heavy::read as read_heavy;
pub use options::{FormatOptions, HeavyReader};
pub use single::is_shapefile;

use super::ImportErrorKind;
use super::raw_table::RawTable;

pub fn read(
    bytes: Vec<u8>,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        archive::read(bytes, options, progress)
    } else {
        single::read(bytes, options, progress)
    }
}
