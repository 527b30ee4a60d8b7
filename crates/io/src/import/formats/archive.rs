//! Zip archives: workbooks, KMZ, shapefiles, and data files that were merely zipped.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::options::{FormatOptions, HeavyFormat, Shapefile, find_sheet};
use super::unzip::{Archive, damaged, unzip};
use super::{kmz, single};
use crate::import::note::Note;
use crate::import::raw_table::RawTable;
use crate::import::{ImportErrorKind, MAX_BYTES};
use cocircle_geometry::counted;

/// The files that are looked for, likeliest first.
const ENDINGS: [&str; 20] = [
    ".shp", "doc.kml", ".kml", ".geojson", ".gpx", ".csv", ".tsv", ".json", ".jsonl", ".txt",
    ".dat", ".fits", ".fit", ".vot", ".ecsv", ".tbl", ".xls", ".quakeml", ".xml", ".gz",
];
/// The endings of the files that complete a `.shp`: its table, reference system and code page.
pub const SIDE_FILES: [&str; 3] = ["dbf", "prj", "cpg"];

/// Files with their names as one archive, which is how a shapefile's parts reach the importer.
pub fn bundle<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
    for (name, bytes) in files {
        archive.start_file(name, stored)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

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
        return (options.read_heavy)(HeavyFormat::Xlsx(&bytes), options, progress);
    }
    if let Some(index) = names.iter().position(|name| name == "content.xml") {
        let mut content = Vec::new();
        unzip(&mut archive, index, MAX_BYTES, &mut content)?;
        let xml = String::from_utf8_lossy(&content);
        return (options.read_heavy)(HeavyFormat::Ods(&xml), options, progress);
    }
    let others = [
        ("workbook.bin", "a binary workbook (xlsb)"),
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
    // Beside a shapefile, other files are its metadata, licence or version. Beside a text, the
    // rarer endings are.
    let last_text = ENDINGS.iter().position(|&ending| ending == ".dat");
    let worst = match files.first().and_then(|&index| rank(&names[index])) {
        Some(0) => Some(0),
        best if best <= last_text => last_text,
        _ => Some(ENDINGS.len()),
    };
    files.retain(|&index| rank(&names[index]) <= worst);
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
        None if rank(&names[first]) == Some(0) => {
            (read_shapefile(&mut archive, &names, first, &inner, progress)?, 1)
        }
        None => {
            let mut content = Vec::new();
            unzip(&mut archive, first, MAX_BYTES, &mut content)?;
            drop(bytes);
            (single::read(content, &inner, progress)?, 1)
        }
    };
    let name = &names[first];
    let what = match files_read {
        1 => format!("\"{name}\""),
        _ => format!("\"{name}\" with {}", counted(files_read - 1, "linked file")),
    };
    raw.format = match rank(name) {
        Some(0) => format!("the shapefile {what}"),
        _ => format!("{} in the zipped file {what}", raw.format),
    };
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

fn read_shapefile(
    archive: &mut Archive,
    names: &[String],
    index: usize,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut room = MAX_BYTES;
    let mut content = |index: usize| {
        let mut bytes = Vec::new();
        room -= unzip(archive, index, room, &mut bytes)?;
        Ok::<_, ImportErrorKind>(bytes)
    };
    let shp = content(index)?;
    let (stem, _) = names[index].rsplit_once('.').unwrap_or_default();
    let [dbf, prj, cpg] = SIDE_FILES.map(|ending| {
        let wanted = format!("{stem}.{ending}");
        let found = names.iter().position(|name| name.eq_ignore_ascii_case(&wanted));
        found.map(&mut content).transpose()
    });
    let [dbf, prj, cpg] = [dbf?, prj?, cpg?];
    let parts =
        Shapefile { shp: &shp, dbf: dbf.as_deref(), prj: prj.as_deref(), cpg: cpg.as_deref() };
    (options.read_heavy)(HeavyFormat::Shapefile(parts), options, progress)
}
