//! Zip archives: workbooks, KMZ, and data files that were merely zipped.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{kmz, pick, text_file, xlsx};
use crate::import::interpret::Source;
use crate::import::report::counted;
use crate::import::{MAX_BYTES, Problem, ReadOptions};

/// The files that are looked for, likeliest first.
const ENDINGS: [&str; 10] =
    ["doc.kml", ".kml", ".geojson", ".gpx", ".csv", ".tsv", ".json", ".jsonl", ".txt", ".dat"];

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn damaged(error: impl std::fmt::Display) -> Problem {
    Problem::damaged("zip archive", error)
}

pub fn read(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    let mut archive = ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
    let names: Vec<String> =
        archive.file_names().map(|name| name.unwrap_or_default().into_owned()).collect();
    let has = |ending: &str| names.iter().any(|name| name.to_lowercase().ends_with(ending));
    if has("workbook.xml") {
        // The workbook's reader has no limit of its own, and the sizes that an archive states
        // may be false. So unzip everything once, into nothing.
        let mut room = MAX_BYTES;
        for index in 0..names.len() {
            room -= unzip(&mut archive, index, room, &mut io::sink())?;
        }
        return xlsx::read(&bytes, options, progress);
    }
    let others = [
        (".shp", "a zipped shapefile"),
        ("workbook.bin", "a binary workbook (xlsb)"),
        ("content.xml", "an OpenDocument file (such as ods)"),
        ("document.xml", "a Word document"),
        (".iwa", "a Numbers document"),
    ];
    if let Some((_, kind)) = others.iter().find(|(ending, _)| has(ending)) {
        return Err(Problem::Unsupported((*kind).into()));
    }
    let rank = |name: &str| ENDINGS.iter().position(|ending| name.to_lowercase().ends_with(ending));
    let mut files: Vec<usize> = (0..names.len())
        .filter(|&index| rank(&names[index]).is_some() && !names[index].starts_with("__MACOSX"))
        .collect();
    files.sort_by_key(|&index| rank(&names[index]));
    let sheets: Vec<String> = files.iter().map(|&index| names[index].clone()).collect();
    if files.is_empty() {
        return Err(Problem::Unsupported("a zip archive without a table or a map".into()));
    }
    // The sheet is a file here if there are several, and otherwise a part of the one map.
    let mut inner = options.clone();
    let named = options
        .sheet
        .as_ref()
        .and_then(|wanted| pick(&sheets, wanted).ok())
        .filter(|_| files.len() > 1);
    inner.sheet.take_if(|_| named.is_some());
    let first = files[named.unwrap_or(0)];
    let linked = match files.len() {
        1 => None,
        _ => kmz::read_linked(&mut archive, &names, first, &inner, progress)?,
    };
    let (mut source, files_read) = match linked {
        Some(linked) => linked,
        None => {
            let mut content = Vec::new();
            unzip(&mut archive, first, MAX_BYTES, &mut content)?;
            drop(bytes);
            (text_file(content, &inner, progress)?, 1)
        }
    };
    let name = &names[first];
    let what = match files_read {
        1 => format!("\"{name}\""),
        _ => format!("\"{name}\" with {}", counted(files_read - 1, "linked file")),
    };
    source.format = format!("{} in the zipped file {what}", source.format);
    if sheets.len() > 1 {
        if let Some(wanted) = inner.sheet.filter(|_| !source.is_map) {
            pick(&sheets, &wanted)?;
        }
        if named.is_none() && files_read < sheets.len() {
            source.notes.push(format!(
                "of the {} files in the archive, only {what} was read",
                sheets.len()
            ));
        }
        source.guessed.sheet =
            source.guessed.sheet.filter(|_| named.is_none()).or(Some(name.clone()));
        source.sheets.splice(0..0, sheets);
    }
    Ok(source)
}

/// Copies a file out and returns its size, unless that exceeds `room`.
pub fn unzip(
    archive: &mut Archive,
    index: usize,
    room: u64,
    out: &mut dyn io::Write,
) -> Result<u64, Problem> {
    let file = archive.by_index(index).map_err(damaged)?;
    if file.size() > room {
        return Err(Problem::TooLarge);
    }
    let size = io::copy(&mut file.take(room + 1), out).map_err(damaged)?;
    if size > room { Err(Problem::TooLarge) } else { Ok(size) }
}
