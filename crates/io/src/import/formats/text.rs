//! Files of text: JSON, XML, astronomers' tables or delimited.

use super::lines::lines;
use super::options::{FormatOptions, HeavyFormat};
use super::{decode, delimited, foreign, gpx, json, kml, xml};
use crate::import::ImportErrorKind;
use crate::import::quoting::excerpt;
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
    let is_plain = options.separator.is_some() || options.has_header_line;
    if !is_plain {
        foreign::check_text(text)?;
    }
    let mut raw = if options.separator.is_none() && json::is_json(start) {
        json::read(text, options, progress)?
    } else if options.separator.is_none() && xml::is_xml(start) {
        read_xml(text, options, progress)?
    } else if let Some(format) = described_table(text).filter(|_| !is_plain) {
        (options.read_heavy)(format, options, progress)?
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

/// The format, if the text opens with a description of its columns.
fn described_table(text: &str) -> Option<HeavyFormat<'_>> {
    // Titles, authors and an abstract may come first.
    const MAX_PREAMBLE_LINES: usize = 200;
    let filled = || lines(text).filter(|line| !line.trim().is_empty());
    // Unlike Markdown, IPAC has bars in the headings only.
    let mut table = filled().skip_while(|line| line.starts_with('\\'));
    let is_barred = |line: &str| line.starts_with('|') && line.trim_end().ends_with('|');
    let is_ipac = table.next().is_some_and(is_barred)
        && table.take(4).find(|line| !is_barred(line)).is_some_and(|line| line.starts_with(' '));
    let describes_bytes = |line: &str| line.starts_with("Byte-by-byte Description");
    if text.starts_with("# %ECSV") {
        Some(HeavyFormat::Ecsv(text))
    } else if is_ipac {
        Some(HeavyFormat::Ipac(text))
    } else {
        let is_described = filled().take(MAX_PREAMBLE_LINES).any(describes_bytes);
        is_described.then_some(HeavyFormat::MachineReadable(text))
    }
}

fn read_xml(
    xml: &str,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let format = match xml::root(xml)?.as_str() {
        "kml" | "Document" | "Folder" | "Placemark" => {
            return kml::read(&[xml], &kml::links(xml)?, options, progress);
        }
        "gpx" => return gpx::read(xml, options, progress),
        "Workbook" => HeavyFormat::ExcelXml(xml),
        // A flat OpenDocument file.
        "document" if xml.contains("<office:spreadsheet") => HeavyFormat::Ods(xml),
        "VOTABLE" => HeavyFormat::VoTable(xml),
        "quakeml" => HeavyFormat::QuakeMl(xml),
        "FDSNStationXML" => HeavyFormat::StationXml(xml),
        "html" | "HTML" | "table" => {
            return Err(ImportErrorKind::Unsupported("a web page, not a data file".into()));
        }
        root => {
            let kind = format!("XML of an unknown kind (<{}>)", excerpt(root));
            return Err(ImportErrorKind::Unsupported(kind));
        }
    };
    (options.read_heavy)(format, options, progress)
}
