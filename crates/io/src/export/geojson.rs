//! GeoJSON, as RFC 7946 defines it.

use std::io::{self, Write};

use super::outline::lines;
use super::{Feature, Geometry};
use cocircle_geometry::{LatLon, round_degrees};

/// Writes a feature collection, one feature a line.
pub fn geojson(out: &mut dyn Write, features: impl IntoIterator<Item = Feature>) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, feature) in features.into_iter().enumerate() {
        writeln!(out, "{}", if index == 0 { "" } else { "," })?;
        write!(out, r#"{{"type":"Feature","properties":{{"#)?;
        for (index, (key, value)) in feature.properties.iter().enumerate() {
            write!(out, r#"{}"{key}":{value}"#, if index == 0 { "" } else { "," })?;
        }
        write!(out, r#"}},"geometry":"#)?;
        geometry(out, &feature.geometry)?;
        write!(out, "}}")?;
    }
    writeln!(out, "\n]}}")
}

fn geometry(out: &mut dyn Write, geometry: &Geometry) -> io::Result<()> {
    if let Geometry::Point(point) = *geometry {
        let place = LatLon::from(point);
        return write!(
            out,
            r#"{{"type":"Point","coordinates":[{},{}]}}"#,
            place.lon(),
            place.lat()
        );
    }
    let lines: Vec<Vec<_>> = (lines(geometry).iter())
        .map(|line| line.iter().map(|vertex| vertex.to_array().map(round_degrees)).collect())
        .collect();
    let (kind, coordinates) = match &lines[..] {
        [] => return write!(out, "null"),
        [line] => ("LineString", serde_json::to_string(line)?),
        _ => ("MultiLineString", serde_json::to_string(&lines)?),
    };
    write!(out, r#"{{"type":"{kind}","coordinates":{coordinates}}}"#)
}
