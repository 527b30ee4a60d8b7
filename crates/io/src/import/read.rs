//! The way from bytes to points.

use super::formats::{self, FormatOptions};
use super::interpret::TrialReader;
use super::{Dataset, ImportError, ImportErrorKind, MAX_BYTES, ReadOptions};

/// The part of the time that goes into making the table.
const TABLE_FRACTION: f64 = 0.6;
/// Just over a hundredth.
const MIN_PROGRESS_STEP: f64 = 0.011;

/// Refuses a file by its size, before it is read.
pub fn check_size(bytes: u64) -> Result<(), ImportError> {
    if bytes > MAX_BYTES { Err(ImportErrorKind::TooLarge.into()) } else { Ok(()) }
}

/// Reads a file of any supported format. `progress` is told the fraction that is done: it only
/// rises, in at most a hundred steps.
pub fn read(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Dataset, ImportError> {
    check_size(bytes.len() as u64)?;
    let mut reported = 0.0;
    let mut report = |fraction: f64| {
        if fraction >= reported + MIN_PROGRESS_STEP || fraction == 1.0 {
            reported = fraction;
            progress(fraction);
        }
    };
    let format_options = FormatOptions {
        sheet: options.sheet.clone(),
        encoding: options.encoding.clone(),
        separator: options.separator,
        scorer: &TrialReader(options),
    };
    let raw =
        formats::read(bytes, &format_options, &mut |fraction| report(fraction * TABLE_FRACTION))?;
    raw.interpret(options, &mut |fraction| report(1.0 - (1.0 - fraction) * (1.0 - TABLE_FRACTION)))
}
