//! GPX waypoints, tracks and routes.

use super::map::{self, FeatureCollector};
use super::options::FormatOptions;
use super::xml::{Step, attribute, name_at, walk};
use crate::import::ImportErrorKind;
use crate::import::raw_table::RawTable;

pub fn read(
    xml: &str,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    map::read("GPX", options, |map| {
        let mut reader = Reader::default();
        walk(xml, "GPX", progress, &mut |step| reader.follow(step, map))
    })
}

#[derive(Default)]
struct Reader {
    /// The point that is open.
    fix: Option<Fix>,
    /// The name of the track or route that is open.
    track: String,
}

struct Fix {
    line: u32,
    lon: String,
    lat: String,
}

fn is_fix(element: &str) -> bool {
    matches!(element, "wpt" | "trkpt" | "rtept")
}

impl Reader {
    fn follow(&mut self, step: Step, map: &mut FeatureCollector) -> Result<(), ImportErrorKind> {
        match step {
            Step::Open { tag, line } => match tag.local_name().as_ref() {
                element if is_fix(element) => {
                    self.fix =
                        Some(Fix { line, lon: attribute(tag, "lon"), lat: attribute(tag, "lat") });
                    map.records.clear();
                }
                "link" if self.fix.is_some() => {
                    map.records.set_extra("link.href", &attribute(tag, "href"));
                }
                _ => {}
            },
            Step::Close { path, text } => match (name_at(path, 1), name_at(path, 0)) {
                (_, element) if is_fix(element) => {
                    let Some(Fix { line, lon, lat }) = self.fix.take() else { return Ok(()) };
                    map.records.set_extra("track", &self.track);
                    let add = if element == "wpt" {
                        FeatureCollector::point
                    } else {
                        FeatureCollector::vertex
                    };
                    add(map, line, [&lon, &lat])?;
                }
                ("trk" | "rte", "name") => self.track = text.into(),
                (_, "trk" | "rte") => self.track.clear(),
                _ if self.fix.is_none() || text.trim().is_empty() => {}
                (parent, key) if is_fix(parent) => map.records.offer(key, "property", text),
                (parent, key) => map.records.set_extra(&format!("{parent}.{key}"), text),
            },
        }
        Ok(())
    }
}
