//! Files out of a zip archive, within a limit.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::import::ImportErrorKind;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn damaged(error: impl std::fmt::Display) -> ImportErrorKind {
    ImportErrorKind::damaged("zip archive", error)
}

/// Copies a file out and returns its size, unless that exceeds `room`.
pub fn unzip(
    archive: &mut Archive,
    index: usize,
    room: u64,
    out: &mut dyn io::Write,
) -> Result<u64, ImportErrorKind> {
    let file = archive.by_index(index).map_err(damaged)?;
    if file.size() > room {
        return Err(ImportErrorKind::TooLarge);
    }
    let size = io::copy(&mut file.take(room + 1), out).map_err(damaged)?;
    if size > room { Err(ImportErrorKind::TooLarge) } else { Ok(size) }
}
