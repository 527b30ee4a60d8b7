//! Each format as a table. Formats are told apart by content, never by a file's name.

mod archive;
mod crs;
mod decode;
pub mod delimited;
mod disguised;
mod geojson;
mod gpx;
mod json;
mod kml;
mod kmz;
mod map;
mod raw_json;
mod records;
mod spaced;
mod split;
mod xlsx;
mod xml;

pub(crate) use crs::{check_cell, check_crs};

use super::interpret::Source;
use super::report::{excerpt, listed};
use super::{Problem, ReadOptions};

pub fn read(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        archive::read(bytes, options, progress)
    } else {
        text_file(bytes, options, progress)
    }
}

fn text_file(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    let decoded = decode::decode(bytes, options.encoding.as_deref())?;
    let text = decoded.text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let text = unfenced(text).unwrap_or(text);
    let start = text.trim_start();
    let mut source = if options.separator.is_none() && json::is_json(start) {
        json::read(text, options, progress)?
    } else if options.separator.is_none() && xml::is_xml(start) {
        xml::read(text, options, progress)?
    } else {
        delimited::read(text, options, progress)?
    };
    if let Some(encoding) = decoded.encoding.filter(|&encoding| encoding != "UTF-8") {
        source.format += &format!(" ({encoding})");
    }
    source.guessed.encoding = decoded.encoding.map(str::to_lowercase);
    source.notes.extend(decoded.note);
    Ok(source)
}

/// The inside of a Markdown code block. The first line end stays, so that lines keep their numbers.
fn unfenced(text: &str) -> Option<&str> {
    let inside = text.trim_end().strip_prefix("```")?.strip_suffix("```")?;
    Some(inside.trim_start_matches(char::is_alphanumeric))
}

/// The sheet that `wanted` means: a name, or else a number from 1.
fn pick(sheets: &[String], wanted: &str) -> Result<usize, Problem> {
    let numbered =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
    (sheets.iter().position(|sheet| sheet == wanted))
        .or_else(|| sheets.iter().position(|sheet| sheet.to_lowercase() == wanted.to_lowercase()))
        .or_else(numbered)
        .ok_or_else(|| Problem::NotFound {
            kind: "sheet".into(),
            wanted: wanted.into(),
            present: listed(sheets.iter().map(|sheet| excerpt(sheet))),
        })
}
