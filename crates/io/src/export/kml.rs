//! KML 2.2.

use std::io::{self, Write};

use serde_json::Value;

use super::outline::lines;
use super::{Feature, Geometry, xml};
use cocircle_geometry::{LatLon, round_degrees};

/// Writes a document with one placemark for each feature.
pub fn kml(out: &mut dyn Write, features: impl IntoIterator<Item = Feature>) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#)?;
    for feature in features {
        write!(out, "<Placemark>")?;
        properties(out, &feature.properties)?;
        geometry(out, &feature.geometry)?;
        writeln!(out, "</Placemark>")?;
    }
    writeln!(out, "</Document></kml>")
}

fn properties(out: &mut dyn Write, properties: &[(&str, Value)]) -> io::Result<()> {
    let find = |wanted| properties.iter().find(|(key, _)| *key == wanted).map(|(_, value)| value);
    if let Some(name) = find("name") {
        write!(out, "<name>{}</name>", escaped(name))?;
    }
    if let Some(color) = find("stroke").and_then(color) {
        write!(
            out,
            "<Style><LineStyle><color>{color}</color><width>2</width></LineStyle></Style>"
        )?;
    } else if let Some(color) = find("marker-color").and_then(color) {
        write!(out, "<Style><IconStyle><color>{color}</color></IconStyle></Style>")?;
    }
    write!(out, "<ExtendedData>")?;
    for (key, value) in properties {
        if !matches!(*key, "name" | "stroke" | "marker-color") {
            write!(out, r#"<Data name="{key}"><value>{}</value></Data>"#, escaped(value))?;
        }
    }
    write!(out, "</ExtendedData>")
}

/// `#rrggbb` in KML's order: opacity, blue, green, red.
fn color(value: &Value) -> Option<String> {
    let rgb = u32::from_str_radix(value.as_str()?.strip_prefix('#')?, 16).ok()?;
    Some(format!("{:08x}", (rgb << 8 | 0xff).swap_bytes()))
}

fn escaped(value: &Value) -> String {
    value.as_str().map_or_else(|| xml::escaped(&value.to_string()), xml::escaped)
}

fn geometry(out: &mut dyn Write, geometry: &Geometry) -> io::Result<()> {
    if let Geometry::Point(point) = *geometry {
        let place = LatLon::from(point);
        return write!(
            out,
            "<Point><coordinates>{},{}</coordinates></Point>",
            place.lon(),
            place.lat()
        );
    }
    write!(out, "<MultiGeometry>")?;
    for line in lines(geometry) {
        write!(out, "<LineString><tessellate>1</tessellate><coordinates>")?;
        for (index, vertex) in line.iter().enumerate() {
            let gap = if index == 0 { "" } else { " " };
            write!(out, "{gap}{},{}", round_degrees(vertex.x), round_degrees(vertex.y))?;
        }
        write!(out, "</coordinates></LineString>")?;
    }
    write!(out, "</MultiGeometry>")
}
