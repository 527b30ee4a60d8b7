//! Zip archives: workbooks, KMZ, and data files that were merely zipped.

use std::io::{self, Cursor};

use zip::ZipArchive;

use super::options::{FormatOptions, find_sheet};
use super::unzip::{damaged, unzip};
use super::{kmz, text, xlsx};
use crate::import::note::Note;
use crate::import::raw_table::RawTable;
use crate::import::{ImportErrorKind, MAX_BYTES};
use cocircle_geometry::counted;

/// The files that are looked for, likeliest first.
const ENDINGS: [&str; 10] =
    ["doc.kml", ".kml", ".geojson", ".gpx", ".csv", ".tsv", ".json", ".jsonl", ".txt", ".dat"];

pub fn read(
    bytes: Vec<u8>,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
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
        return Err(ImportErrorKind::Unsupported((*kind).into()));
    }
    let rank = |name: &str| ENDINGS.iter().position(|ending| name.to_lowercase().ends_with(ending));
    let mut files: Vec<usize> = (0..names.len())
        .filter(|&index| rank(&names[index]).is_some() && !names[index].starts_with("__MACOSX"))
        .collect();
    files.sort_by_key(|&index| rank(&names[index]));
    let sheets: Vec<String> = files.iter().map(|&index| names[index].clone()).collect();
    if files.is_empty() {
        return Err(ImportErrorKind::Unsupported("a zip archive without a table or a map".into()));
    }
    // The sheet is a file here if there are several, and otherwise a part of the one map.
    let mut inner = options.clone();
    let named = options
        .sheet
        .as_ref()
        .and_then(|wanted| find_sheet(&sheets, wanted).ok())
        .filter(|_| files.len() > 1);
    inner.sheet.take_if(|_| named.is_some());
    let first = files[named.unwrap_or(0)];
    let linked = match files.len() {
        1 => None,
        _ => kmz::read_linked(&mut archive, &names, first, &inner, progress)?,
    };
    let (mut raw, files_read) = match linked {
        Some(linked) => linked,
        None => {
            let mut content = Vec::new();
            unzip(&mut archive, first, MAX_BYTES, &mut content)?;
            drop(bytes);
            (text::read(content, &inner, progress)?, 1)
        }
    };
    let name = &names[first];
    let what = match files_read {
        1 => format!("\"{name}\""),
        _ => format!("\"{name}\" with {}", counted(files_read - 1, "linked file")),
    };
    raw.format = format!("{} in the zipped file {what}", raw.format);
    if sheets.len() > 1 {
        if let Some(wanted) = inner.sheet.filter(|_| !raw.is_map) {
            find_sheet(&sheets, &wanted)?;
        }
        if named.is_none() && files_read < sheets.len() {
            raw.notes.push(Note::OtherFiles { total: sheets.len(), read: what });
        }
        raw.guessed.sheet = raw.guessed.sheet.filter(|_| named.is_none()).or(Some(name.clone()));
        raw.sheets.splice(0..0, sheets);
    }
    Ok(raw)
}
