//! QuakeML 1.2: one point for each event, at its preferred origin.

use crate::import::ImportErrorKind;
use crate::import::formats::map::{self, FeatureCollector};
use crate::import::formats::options::FormatOptions;
use crate::import::formats::xml::{Step, attribute, name_at, walk_with};
use crate::import::raw_table::RawTable;

pub fn read(
    xml: &str,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    map::read("QuakeML", options, |map| {
        let mut event = Event::default();
        walk_with(xml, "QuakeML", &[], progress, &mut |step| {
            match step {
                Step::Open { tag, line } => {
                    let id = || attribute(tag, "publicID");
                    match tag.local_name().as_ref() {
                        "event" => event = Event { id: id(), line, ..Event::default() },
                        "origin" => event.origins.push(Origin { id: id(), ..Origin::default() }),
                        "magnitude" => {
                            event.magnitudes.push(Magnitude { id: id(), ..Magnitude::default() });
                        }
                        _ => {}
                    }
                }
                Step::Close { path, .. } if name_at(path, 0) == "event" => event.add_to(map)?,
                Step::Close { path, text } => {
                    if let Some(field) = event.field(path).filter(|field| field.is_empty()) {
                        *field = text.trim().into();
                    }
                }
            }
            Ok(())
        })
    })
}

#[derive(Default)]
struct Event {
    id: String,
    line: u32,
    description: String,
    kind: String,
    preferred_origin: String,
    preferred_magnitude: String,
    origins: Vec<Origin>,
    magnitudes: Vec<Magnitude>,
}

#[derive(Default)]
struct Origin {
    id: String,
    time: String,
    lat: String,
    lon: String,
    depth_m: String,
}

#[derive(Default)]
struct Magnitude {
    id: String,
    value: String,
    kind: String,
}

impl Event {
    /// What the element at the end of `path` gives.
    fn field(&mut self, path: &[String]) -> Option<&mut String> {
        Some(match [2, 1, 0].map(|from_end| name_at(path, from_end)) {
            [_, "event", "preferredOriginID"] => &mut self.preferred_origin,
            [_, "event", "preferredMagnitudeID"] => &mut self.preferred_magnitude,
            [_, "event", "type"] => &mut self.kind,
            ["event", "description", "text"] => &mut self.description,
            ["origin", "time", "value"] => &mut self.origins.last_mut()?.time,
            ["origin", "latitude", "value"] => &mut self.origins.last_mut()?.lat,
            ["origin", "longitude", "value"] => &mut self.origins.last_mut()?.lon,
            ["origin", "depth", "value"] => &mut self.origins.last_mut()?.depth_m,
            ["magnitude", "mag", "value"] => &mut self.magnitudes.last_mut()?.value,
            [_, "magnitude", "type"] => &mut self.magnitudes.last_mut()?.kind,
            _ => return None,
        })
    }

    /// Where none is preferred, the first origin and the first magnitude count.
    fn add_to(&self, map: &mut FeatureCollector) -> Result<(), ImportErrorKind> {
        let origin = self.origins.iter().find(|origin| origin.id == self.preferred_origin);
        let Some(origin) = origin.or(self.origins.first()) else {
            return map.records.reject(self.line, "the event has no origin");
        };
        let magnitude = self.magnitudes.iter().find(|it| it.id == self.preferred_magnitude);
        let magnitude = magnitude.or(self.magnitudes.first());
        let depth_km = origin.depth_m.parse().map_or(String::new(), |m: f64| (m / 1e3).to_string());
        let name = if self.description.is_empty() { &self.id } else { &self.description };
        map.records.clear();
        for (key, value) in [
            ("name", name.as_str()),
            ("time", &origin.time),
            ("depth_km", &depth_km),
            ("magnitude", magnitude.map_or("", |it| &it.value)),
            ("magnitude_type", magnitude.map_or("", |it| &it.kind)),
            ("type", &self.kind),
            ("id", &self.id),
        ] {
            map.records.set(key, value);
        }
        map.point(self.line, [&origin.lon, &origin.lat])
    }
}
