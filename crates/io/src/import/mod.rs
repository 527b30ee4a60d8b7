//! Bytes in, points out, with notes on every guess.
//!
//! `formats` brings every file to a table of text, `guess` decides what its columns mean, `plan`
//! reads a row by that decision, and `interpret` joins the three.

mod lookup;
mod polygon;

pub use lookup::named;
pub use polygon::{PolygonError, is_region, read_region};
mod dataset;
mod error;
mod formats;
mod guess;
mod harvest;
mod interpret;
mod names;
mod notation;
mod options;
mod plan;
mod report;
mod stations;
mod table;
mod totals;
mod wording;

pub use dataset::Dataset;
pub use error::{ImportError, Problem};
pub(crate) use formats::check_crs;
pub use names::Names;
pub use options::{Layout, ReadOptions, Separator, Units};
pub use report::{Reading, Report, Skipped};
pub use stations::{Stations, StationsError, read_stations};

/// The largest file, also once unzipped.
pub const MAX_BYTES: u64 = 512 << 20;
pub const MAX_POINTS: usize = 5_000_000;
const MAX_CELLS: usize = 150_000_000;
/// As in Excel.
const MAX_COLUMNS: usize = 16_384;
/// How deeply JSON and XML may nest.
const MAX_DEPTH: usize = 64;
/// How many skipped rows are listed; all are counted.
const MAX_LISTED: usize = 10_000;

/// Refuses a file by its size, before it is read.
pub fn check_size(bytes: u64) -> Result<(), ImportError> {
    if bytes > MAX_BYTES { Err(Problem::TooLarge.into()) } else { Ok(()) }
}

/// Reads a file of any supported format. `progress` is told the share that is done: it only
/// rises, in at most a hundred steps.
pub fn read(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Dataset, ImportError> {
    const TABLE_SHARE: f64 = 0.6;
    check_size(bytes.len() as u64)?;
    let mut told = 0.0;
    let mut tell = |share: f64| {
        if share >= told + 0.011 || share == 1.0 {
            told = share;
            progress(share);
        }
    };
    let source = formats::read(bytes, options, &mut |share| tell(share * TABLE_SHARE))?;
    source.interpret(options, &mut |share| tell(1.0 - (1.0 - share) * (1.0 - TABLE_SHARE)))
}

/// Reads delimited text that is already decoded, as the benchmarks have it.
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Dataset, ImportError> {
    check_size(text.len() as u64)?;
    formats::delimited::read(text, options, &mut |_| ())?.interpret(options, &mut |_| ())
}
