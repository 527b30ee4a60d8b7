//! GeoJSON polygons as a region.

use std::borrow::Cow;

use cocircle_geometry::{Edges, Point, PointError, Region, RegionError};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::formats::check_crs;
use super::formats::geojson::Object;
use super::formats::raw_json::{children, text};
use super::{ImportErrorKind, MAX_DEPTH};

/// Why a file gave no region.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum RegionFileError {
    #[error("the region is not GeoJSON: {0}")]
    Json(#[from] serde_json::Error),
    #[error("the region is not GeoJSON: its objects are nested more than {MAX_DEPTH} levels deep")]
    TooDeep,
    #[error("the region has no Polygon or MultiPolygon; give GeoJSON that has one")]
    NoPolygon,
    #[error("polygon {0}: its coordinates are not rings of [longitude, latitude]")]
    Coordinates(usize),
    #[error("polygon {0}: {1}; GeoJSON takes degrees, with the longitude first")]
    Position(usize, PointError),
    #[error(transparent)]
    Import(#[from] ImportErrorKind),
    #[error(transparent)]
    Region(#[from] RegionError),
}

/// An object's type, with its coordinates unread.
struct Shape<'a> {
    kind: Cow<'a, str>,
    coordinates: &'a str,
}

/// Every object in the GeoJSON, in file order.
fn shapes(json: &str) -> Result<Vec<Shape<'_>>, RegionFileError> {
    let json = json.strip_prefix('\u{feff}').unwrap_or(json);
    let root: &RawValue = serde_json::from_str(json)?;
    let mut shapes = Vec::new();
    add_shapes(json, root.get(), 0, &mut shapes)?;
    Ok(shapes)
}

fn add_shapes<'a>(
    json: &str,
    value: &'a str,
    depth: usize,
    shapes: &mut Vec<Shape<'a>>,
) -> Result<(), RegionFileError> {
    if depth > MAX_DEPTH {
        return Err(RegionFileError::TooDeep);
    }
    let object = Object::parse(value)?;
    let kind =
        object.kind.filter(|kind| kind.starts_with('"')).ok_or_else(|| untyped(json, value))?;
    shapes.push(Shape { kind: text(kind), coordinates: object.coordinates.unwrap_or_default() });
    let mut parts = Vec::from_iter(object.geometry.filter(|&geometry| geometry != "null"));
    for list in [object.features, object.geometries].into_iter().flatten() {
        children(list, &mut |_, part| {
            parts.push(part);
            Ok(())
        })?;
    }
    parts.into_iter().try_for_each(|part| add_shapes(json, part, depth + 1, shapes))
}

/// Why `value`, a slice of `json`, is no object with a type, and at which line and column.
fn untyped(json: &str, value: &str) -> serde_json::Error {
    #[derive(Deserialize)]
    struct Object {
        #[serde(rename = "type")]
        _kind: String,
    }
    // Blanks in place of all before it keep its position.
    let before = &json.as_bytes()[..value.as_ptr().addr() - json.as_ptr().addr()];
    let blanks = before.iter().map(|&byte| if byte == b'\n' { byte } else { b' ' });
    let alone = Vec::from_iter(blanks.chain(value.bytes()));
    let error = serde_json::from_slice::<Object>(&alone).err();
    error.unwrap_or_else(|| serde::de::Error::custom("an array stands where an object should"))
}

/// Whether `bytes` are GeoJSON with polygons and no points.
pub fn is_region(bytes: &[u8]) -> bool {
    // A large file of points is not worth parsing for this.
    bytes.windows(8).any(|word| word == b"Polygon\"")
        && shapes(&String::from_utf8_lossy(bytes)).is_ok_and(|shapes| {
            let has = |kind| shapes.iter().any(|shape| shape.kind.ends_with(kind));
            has("Polygon") && !has("Point")
        })
}

/// The union of all the polygons in GeoJSON. Points and lines have no inside, and add nothing.
pub fn read_region(bytes: &[u8], edges: Edges) -> Result<Region, RegionFileError> {
    let json = String::from_utf8_lossy(bytes);
    let shapes = shapes(&json)?;
    check_crs(&json)?;
    let mut polygons = Vec::new();
    for Shape { kind, coordinates } in shapes {
        let parts: serde_json::Result<Vec<Vec<Vec<Vec<f64>>>>> = match &*kind {
            "Polygon" => serde_json::from_str(coordinates).map(|rings| vec![rings]),
            "MultiPolygon" => serde_json::from_str(coordinates),
            _ => continue,
        };
        for rings in parts.map_err(|_| RegionFileError::Coordinates(polygons.len() + 1))? {
            let rings = rings.iter().map(|positions| read_ring(positions, polygons.len() + 1));
            polygons.push(rings.collect::<Result<Vec<_>, _>>()?);
        }
    }
    if polygons.is_empty() {
        return Err(RegionFileError::NoPolygon);
    }
    Ok(Region::from_map(polygons, edges)?)
}

fn read_ring(positions: &[Vec<f64>], polygon: usize) -> Result<Vec<[f64; 2]>, RegionFileError> {
    let position = |numbers: &Vec<f64>| match numbers[..] {
        [lon, lat, ..] => match Point::from_lat_lon(lat, lon) {
            Ok(_) => Ok([lon, lat]),
            Err(error) => Err(RegionFileError::Position(polygon, error)),
        },
        _ => Err(RegionFileError::Coordinates(polygon)),
    };
    positions.iter().map(position).collect()
}

#[cfg(test)]
mod tests;
