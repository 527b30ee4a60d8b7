//! One file that is no archive, perhaps gzipped.

use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use super::options::{FormatOptions, HeavyFormat, Shapefile};
use super::text;
use crate::import::raw_table::RawTable;
use crate::import::{ImportErrorKind, MAX_BYTES};

const GZIP: &[u8] = b"\x1f\x8b";
/// The container of Office 97 to 2003.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Whether these are the first bytes of a `.shp`.
pub fn is_shapefile(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\0\0\x27\x0a")
}

pub fn read(
    bytes: Vec<u8>,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    if !bytes.starts_with(GZIP) {
        return read_unpacked(bytes, options, progress);
    }
    let mut unpacked = Vec::new();
    let outcome = MultiGzDecoder::new(&bytes[..]).take(MAX_BYTES + 1).read_to_end(&mut unpacked);
    if outcome.map_err(|error| ImportErrorKind::damaged("gzip file", error))? as u64 > MAX_BYTES {
        return Err(ImportErrorKind::TooLarge);
    }
    drop(bytes);
    let mut raw = read_unpacked(unpacked, options, progress)?;
    raw.format += ", gzipped";
    Ok(raw)
}

fn read_unpacked(
    bytes: Vec<u8>,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    // The first card of FITS fills 80 columns, and no line ends there.
    let is_fits = bytes.starts_with(b"SIMPLE  =") && !bytes.iter().take(81).any(|&it| it == b'\n');
    let format = if bytes.starts_with(COMPOUND_FILE) {
        HeavyFormat::Xls(&bytes)
    } else if is_shapefile(&bytes) {
        HeavyFormat::Shapefile(Shapefile { shp: &bytes, ..Shapefile::default() })
    } else if is_fits {
        HeavyFormat::Fits(&bytes)
    } else {
        return text::read(bytes, options, progress);
    };
    (options.read_heavy)(format, options, progress)
}
