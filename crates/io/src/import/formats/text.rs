//! Files of text: JSON, XML or delimited.

use super::options::FormatOptions;
use super::{decode, delimited, gpx, json, kml, xml};
use crate::import::ImportErrorKind;
use crate::import::raw_table::RawTable;

pub fn read(
    bytes: Vec<u8>,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let decoded = decode::decode(bytes, options.encoding.as_deref())?;
    let text = decoded.text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let text = unfenced(text).unwrap_or(text);
    let start = text.trim_start();
    let mut raw = if options.separator.is_none() && json::is_json(start) {
        json::read(text, options, progress)?
    } else if options.separator.is_none() && xml::is_xml(start) {
        read_xml(text, options, progress)?
    } else {
        delimited::read(text, options, progress)?
    };
    if let Some(encoding) = decoded.encoding.filter(|&encoding| encoding != "UTF-8") {
        raw.format += &format!(" ({encoding})");
    }
    raw.guessed.encoding = decoded.encoding.map(str::to_lowercase);
    raw.notes.extend(decoded.note);
    Ok(raw)
}

/// The inside of a Markdown code block. The first line end stays, so that lines keep their numbers.
fn unfenced(text: &str) -> Option<&str> {
    let inside = text.trim_end().strip_prefix("```")?.strip_suffix("```")?;
    Some(inside.trim_start_matches(char::is_alphanumeric))
}

fn read_xml(
    xml: &str,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    match xml::root(xml)?.as_str() {
        "kml" | "Document" | "Folder" | "Placemark" => {
            kml::read(&[xml], &kml::links(xml)?, options, progress)
        }
        "gpx" => gpx::read(xml, options, progress),
        "html" | "HTML" | "table" => {
            Err(ImportErrorKind::Unsupported("a web page, not a data file".into()))
        }
        _ => Err(ImportErrorKind::Unsupported("XML, but neither KML nor GPX".into())),
    }
}
