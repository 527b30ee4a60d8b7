//! A project file: a zip archive of the page's state and the user's file.

use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub const STATE_ENTRY: &str = "cocircle-project.json";
pub const DATA_ENTRY: &str = "data";

pub fn pack(state: &str, file: &[u8]) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [(STATE_ENTRY, state.as_bytes()), (DATA_ENTRY, file)] {
        if !bytes.is_empty() {
            archive.start_file(name, SimpleFileOptions::DEFAULT)?;
            archive.write_all(bytes)?;
        }
    }
    Ok(archive.finish()?.into_inner())
}
