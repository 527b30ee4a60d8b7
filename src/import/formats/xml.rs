//! KML and GPX.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::map::{self, Map};
use super::records::Lines;
use crate::import::interpret::Source;
use crate::import::{MAX_DEPTH, Problem, ReadOptions};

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
    ]
    .iter()
    .any(starts)
}

pub fn read(
    xml: &str,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    match root(xml)?.as_str() {
        "kml" | "Document" | "Folder" | "Placemark" => map::read("KML", options, |map| {
            let mut placemark = Placemark::default();
            walk(xml, "KML", progress, &mut |step| placemark.follow(step, map))
        }),
        "gpx" => map::read("GPX", options, |map| {
            let mut fix = None;
            walk(xml, "GPX", progress, &mut |step| follow_gpx(step, &mut fix, map))
        }),
        "html" | "HTML" | "table" => {
            Err(Problem::Unsupported("a web page, not a data file".into()))
        }
        _ => Err(Problem::Unsupported("XML, but neither KML nor GPX".into())),
    }
}

fn root(xml: &str) -> Result<String, Problem> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().map_err(|error| Problem::damaged("XML", error))? {
            Event::Start(tag) | Event::Empty(tag) => return Ok(tag.local_name().as_ref().into()),
            Event::Eof => return Err(Problem::NoRows),
            _ => {}
        }
    }
}

enum Step<'a> {
    Open {
        tag: &'a BytesStart<'a>,
        line: u32,
    },
    /// `path` ends with the element that closes, and `text` is what followed its last tag.
    Close {
        path: &'a [String],
        text: &'a str,
    },
}

fn walk(
    xml: &str,
    format: &str,
    progress: &mut dyn FnMut(f64),
    take: &mut dyn FnMut(Step) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut lines, mut path, mut text) = (Lines::new(xml), Vec::new(), String::new());
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            Problem::damaged(
                format,
                format!("line {}: {error}", lines.at(reader.error_position() as usize)),
            )
        })?;
        match event {
            Event::Start(_) if path.len() == MAX_DEPTH => {
                return Err(Problem::TooDeep(lines.at(offset)));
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
                let cut = path
                    .last()
                    .map(|open| Problem::damaged(format, format!("it ends inside <{open}>")));
                return cut.map_or(Ok(()), Err);
            }
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> String {
    let value = tag.try_get_attribute(name).ok().flatten();
    value
        .and_then(|value| Some(value.normalized_value(XmlVersion::default()).ok()?.into_owned()))
        .unwrap_or_default()
}

fn name_at(path: &[String], from_end: usize) -> &str {
    path.iter().rev().nth(from_end).map_or("", String::as_str)
}

/// A placemark's properties may follow its geometry, so its positions wait for its end.
#[derive(Default)]
struct Placemark {
    line: u32,
    key: String,
    /// The text of each list of coordinates, with the name of the element around it.
    lists: Vec<(String, String)>,
}

impl Placemark {
    fn follow(&mut self, step: Step, map: &mut Map) -> Result<(), Problem> {
        match step {
            Step::Open { tag, line } => match tag.local_name().as_ref() {
                "Placemark" => {
                    *self = Self { line, ..Self::default() };
                    map.records.clear();
                }
                "Data" | "SimpleData" => self.key = attribute(tag, "name"),
                _ => {}
            },
            Step::Close { path, .. } if !path.iter().any(|name| name == "Placemark") => {}
            Step::Close { path, text } => match (name_at(path, 1), name_at(path, 0)) {
                ("Placemark", key @ ("name" | "description" | "address"))
                | ("TimeStamp", key @ "when") => map.records.set(key, text),
                ("Data", "value") | (_, "SimpleData") => map.records.set(&self.key, text),
                (shape, "coordinates") => self.lists.push((shape.into(), text.into())),
                (shape, "coord") => self
                    .lists
                    .push((shape.into(), text.split_whitespace().collect::<Vec<_>>().join(","))),
                (_, "Placemark") => self.finish(map)?,
                _ => {}
            },
        }
        Ok(())
    }

    fn finish(&mut self, map: &mut Map) -> Result<(), Problem> {
        self.lists.retain(|(_, list)| !list.trim().is_empty());
        if self.lists.is_empty() {
            return map.records.fault(self.line, "the placemark has no coordinates");
        }
        for (shape, list) in self.lists.drain(..) {
            // Spaces beside the commas are forbidden, and common.
            let mut tight = String::with_capacity(list.len());
            list.split(',').for_each(|part| tight.extend([part.trim(), ","]));
            let mut first = None;
            for tuple in tight.split_whitespace() {
                let mut parts = tuple.trim_end_matches(',').split(',');
                let position = [parts.next(), parts.next()].map(Option::unwrap_or_default);
                if parts.count() > 1 {
                    map.records.fault(
                        self.line,
                        "its coordinates have more than three parts; KML takes no decimal commas",
                    )?;
                } else if shape == "Point" {
                    map.point(self.line, position)?;
                } else if shape != "LinearRing" || first != Some(position) {
                    map.vertex(self.line, position)?;
                }
                first = first.or(Some(position));
            }
        }
        Ok(())
    }
}

/// `fix` holds the line, longitude and latitude of the point that is open.
fn follow_gpx(
    step: Step,
    fix: &mut Option<(u32, [String; 2])>,
    map: &mut Map,
) -> Result<(), Problem> {
    let is_fix = |name: &str| matches!(name, "wpt" | "trkpt" | "rtept");
    match step {
        Step::Open { tag, line } if is_fix(tag.local_name().as_ref()) => {
            *fix = Some((line, ["lon", "lat"].map(|name| attribute(tag, name))));
            map.records.clear();
        }
        Step::Close { path, .. } if is_fix(name_at(path, 0)) => {
            let Some((line, [lon, lat])) = fix.take() else { return Ok(()) };
            return if name_at(path, 0) == "wpt" {
                map.point(line, [&lon, &lat])
            } else {
                map.vertex(line, [&lon, &lat])
            };
        }
        Step::Close { path, text } if is_fix(name_at(path, 1)) && !text.trim().is_empty() => {
            map.records.set(name_at(path, 0), text);
        }
        _ => {}
    }
    Ok(())
}
