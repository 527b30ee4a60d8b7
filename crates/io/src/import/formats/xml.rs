//! XML as a walk over its elements.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::lines::LineCounter;
use crate::import::{ImportErrorKind, MAX_DEPTH};

/// The elements of KML and GPX that hold text.
const TEXT_ELEMENTS: [&str; 9] =
    ["name", "description", "address", "Snippet", "snippet", "value", "SimpleData", "desc", "cmt"];
/// HTML tags that part the words on either side.
const BREAKS: &str = "br p div hr li tr td th dt dd h1 h2 h3 h4 h5 h6";

/// Whether the text starts as XML or HTML does, and not as a table with `<img>` for a name.
pub fn is_xml(start: &str) -> bool {
    let starts =
        |tag: &&str| start.get(..tag.len()).is_some_and(|head| head.eq_ignore_ascii_case(tag));
    [
        "<?xml",
        "<!--",
        "<!doctype",
        "<kml",
        "<gpx",
        "<html",
        "<table",
        "<votable",
        "<document",
        "<folder",
        "<placemark",
        "<?mso",
        "<workbook",
        "<q:quakeml",
        "<quakeml",
        "<fdsnstationxml",
    ]
    .iter()
    .any(starts)
}

/// The name of the outermost element.
pub fn root(xml: &str) -> Result<String, ImportErrorKind> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().map_err(|error| ImportErrorKind::damaged("XML", error))? {
            Event::Start(tag) | Event::Empty(tag) => return Ok(tag.local_name().as_ref().into()),
            Event::Eof => return Err(ImportErrorKind::NoRows),
            _ => {}
        }
    }
}

pub enum Step<'a> {
    Open {
        tag: &'a BytesStart<'a>,
        line: u32,
    },
    /// `path` ends with the element that closes, and `text` is what followed its last child.
    Close {
        path: &'a [String],
        text: &'a str,
    },
}

/// Walks KML or GPX.
pub fn walk(
    xml: &str,
    format: &str,
    progress: &mut dyn FnMut(f64),
    take: &mut dyn FnMut(Step) -> Result<(), ImportErrorKind>,
) -> Result<(), ImportErrorKind> {
    walk_with(xml, format, &TEXT_ELEMENTS, progress, take)
}

/// Inside `text_elements`, tags are markup and only their text counts.
pub fn walk_with(
    xml: &str,
    format: &str,
    text_elements: &[&str],
    progress: &mut dyn FnMut(f64),
    take: &mut dyn FnMut(Step) -> Result<(), ImportErrorKind>,
) -> Result<(), ImportErrorKind> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut lines = LineCounter::new(xml);
    let mut path = Vec::new();
    let mut text = String::new();
    let mut open_markup = 0;
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            ImportErrorKind::damaged(
                format,
                format!("line {}: {error}", lines.at(reader.error_position() as usize)),
            )
        })?;
        match event {
            Event::Start(_) if path.len() + open_markup == MAX_DEPTH => {
                return Err(ImportErrorKind::TooDeep(lines.at(offset)));
            }
            Event::Start(tag) if text_elements.contains(&name_at(&path, 0)) => {
                open_markup += 1;
                part_words(&mut text, tag.local_name().as_ref());
            }
            Event::End(tag) if open_markup > 0 => {
                open_markup -= 1;
                part_words(&mut text, tag.local_name().as_ref());
            }
            Event::Start(tag) => {
                progress(offset as f64 / xml.len() as f64);
                path.push(tag.local_name().as_ref().to_string());
                text.clear();
                take(Step::Open { tag: &tag, line: lines.at(offset) })?;
            }
            Event::End(_) => {
                take(Step::Close { path: &path, text: &text })?;
                path.pop();
                text.clear();
            }
            Event::Text(part) => text += &part,
            Event::CData(part) => text += &part,
            // Entities that the file defines are left as written: expanding them has no bound.
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                text +=
                    &quick_xml::escape::unescape(&reference).unwrap_or(reference.as_str().into());
            }
            Event::Eof => {
                let cut = path.last().map(|open| {
                    ImportErrorKind::damaged(format, format!("it ends inside <{open}>"))
                });
                return cut.map_or(Ok(()), Err);
            }
            _ => {}
        }
    }
}

fn part_words(text: &mut String, tag: &str) {
    let is_break = BREAKS.split(' ').any(|name| name.eq_ignore_ascii_case(tag));
    if is_break && !text.ends_with(char::is_whitespace) {
        text.push(' ');
    }
}

/// The attribute of this name in any namespace. Empty where there is none, and as written where it
/// holds an unknown entity.
pub fn attribute(tag: &BytesStart, name: &str) -> String {
    let mut attributes = tag.attributes();
    let mut all = attributes.with_checks(false).map_while(Result::ok);
    let Some(attribute) = all.find(|it| it.key.local_name().as_ref() == name) else {
        return String::new();
    };
    match attribute.normalized_value(XmlVersion::default()) {
        Ok(value) => value.into_owned(),
        Err(_) => attribute.value.to_string(),
    }
}

pub fn name_at(path: &[String], from_end: usize) -> &str {
    path.iter().rev().nth(from_end).map_or("", String::as_str)
}
