//! GPX waypoints, tracks and routes.

use super::map::{self, Map};
use super::xml::{Step, attribute, name_at, walk};
use crate::import::interpret::Source;
use crate::import::{Problem, ReadOptions};

pub fn read(
    xml: &str,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    map::read("GPX", options, |map| {
        let mut reader = Reader::default();
        walk(xml, "GPX", progress, &mut |step| reader.follow(step, map))
    })
}

#[derive(Default)]
struct Reader {
    /// The line, longitude and latitude of the point that is open.
    fix: Option<(u32, [String; 2])>,
    /// The name of the track or route that is open.
    track: String,
}

fn is_fix(element: &str) -> bool {
    matches!(element, "wpt" | "trkpt" | "rtept")
}

impl Reader {
    fn follow(&mut self, step: Step, map: &mut Map) -> Result<(), Problem> {
        match step {
            Step::Open { tag, line } => match tag.local_name().as_ref() {
                element if is_fix(element) => {
                    self.fix = Some((line, ["lon", "lat"].map(|name| attribute(tag, name))));
                    map.records.clear();
                }
                "link" if self.fix.is_some() => {
                    map.records.set_extra("link.href", &attribute(tag, "href"));
                }
                _ => {}
            },
            Step::Close { path, text } => match (name_at(path, 1), name_at(path, 0)) {
                (_, element) if is_fix(element) => {
                    let Some((line, [lon, lat])) = self.fix.take() else { return Ok(()) };
                    map.records.set_extra("track", &self.track);
                    let add = if element == "wpt" { Map::point } else { Map::vertex };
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
