//! KML placemarks.

use super::map::{self, FeatureCollector};
use super::options::FormatOptions;
use super::xml::{Step, attribute, name_at, walk};
use crate::import::ImportErrorKind;
use crate::import::note::Note;
use crate::import::quoting::{excerpt, listed};
use crate::import::raw_table::RawTable;

/// Reads the documents as one map. `unfollowed` are their links that lead to none of them.
pub fn read(
    documents: &[impl AsRef<str>],
    unfollowed: &[String],
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut raw = map::read("KML", options, |map| {
        documents.iter().enumerate().try_for_each(|(index, xml)| {
            let mut placemark = Placemark::default();
            let mut report =
                |fraction| progress((index as f64 + fraction) / documents.len() as f64);
            walk(xml.as_ref(), "KML", &mut report, &mut |step| placemark.follow(step, map))
        })
    })?;
    if !unfollowed.is_empty() {
        let links = listed(unfollowed.iter().map(|link| excerpt(link)));
        if raw.table.len() == 0 && raw.notes.is_empty() {
            return Err(ImportErrorKind::OnlyLinks(links));
        }
        raw.notes.push(Note::LinksNotFollowed { links });
    }
    Ok(raw)
}

/// The addresses of the document's network links.
pub fn links(xml: &str) -> Result<Vec<String>, ImportErrorKind> {
    let mut links = Vec::new();
    if xml.contains("NetworkLink") {
        walk(xml, "KML", &mut |_| (), &mut |step| {
            if let Step::Close { path, text } = step
                && name_at(path, 0) == "href"
                && name_at(path, 2) == "NetworkLink"
            {
                links.push(text.trim().into());
            }
            Ok(())
        })?;
    }
    Ok(links)
}

/// A placemark's properties may follow its geometry, so its positions wait for its end.
#[derive(Default)]
struct Placemark {
    line: u32,
    key: String,
    /// The keys and values of its extended data, which yield to its own elements of the same name.
    data: Vec<(String, String)>,
    /// The text of each list of coordinates, with the name of the element around it.
    lists: Vec<(String, String)>,
}

impl Placemark {
    fn follow(&mut self, step: Step, map: &mut FeatureCollector) -> Result<(), ImportErrorKind> {
        match step {
            Step::Open { tag, line } => match tag.local_name().as_ref() {
                "Placemark" => {
                    *self = Self { line, ..Self::default() };
                    map.records.clear();
                    map.records.set_extra("placemark.id", &attribute(tag, "id"));
                }
                "Data" | "SimpleData" => self.key = attribute(tag, "name"),
                _ => {}
            },
            Step::Close { path, .. } if !path.iter().any(|name| name == "Placemark") => {}
            Step::Close { path, text } => match (name_at(path, 1), name_at(path, 0)) {
                ("Placemark", key @ ("name" | "description" | "address"))
                | ("TimeStamp", key @ "when") => map.records.offer(key, "other", text),
                ("Placemark", key @ ("Snippet" | "snippet" | "phoneNumber"))
                | ("TimeSpan", key @ ("begin" | "end")) => {
                    map.records.set_extra(&format!("placemark.{key}"), text);
                }
                ("Data", "value") | (_, "SimpleData") => {
                    self.data.push((self.key.clone(), text.into()));
                }
                ("Data", _) => {}
                // Extended data may also be elements of the writer's own.
                (_, element) if path.iter().any(|name| name == "ExtendedData") => {
                    let key = if element == "Data" { &self.key } else { element };
                    if name_at(path, 1) != "SimpleArrayData" {
                        map.records.set_extra(&format!("property.{key}"), text);
                    }
                }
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

    fn finish(&mut self, map: &mut FeatureCollector) -> Result<(), ImportErrorKind> {
        for (key, value) in self.data.drain(..) {
            map.records.offer(&key, "property", &value);
        }
        self.lists.retain(|(_, list)| !list.trim().is_empty());
        if self.lists.is_empty() {
            return map.records.reject(self.line, "the placemark has no coordinates");
        }
        for (shape, list) in self.lists.drain(..) {
            // Spaces beside the commas are forbidden, and common.
            let mut tight = String::with_capacity(list.len());
            for part in list.split(',') {
                tight.extend([part.trim(), ","]);
            }
            let mut first = None;
            for tuple in tight.split_whitespace() {
                let mut parts = tuple.trim_end_matches(',').split(',');
                let position = [parts.next(), parts.next()].map(Option::unwrap_or_default);
                if parts.count() > 1 {
                    map.records.reject(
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
