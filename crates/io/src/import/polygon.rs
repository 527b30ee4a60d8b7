//! GeoJSON polygons as a region.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Problem, check_crs};
use cocircle_geometry::{Edges, Point, PointError, Region, RegionError};

#[derive(Debug, thiserror::Error)]
pub enum PolygonError {
    #[error("the region is not GeoJSON: {0}")]
    Json(#[from] serde_json::Error),
    #[error("the region has no Polygon or MultiPolygon; give GeoJSON that has one")]
    NoPolygon,
    #[error("polygon {0}: its coordinates are not rings of [longitude, latitude]")]
    Coordinates(usize),
    #[error("polygon {0}: {1}; GeoJSON takes degrees, with the longitude first")]
    Position(usize, PointError),
    #[error(transparent)]
    Crs(#[from] Problem),
    #[error(transparent)]
    Region(#[from] RegionError),
}

/// Any GeoJSON object. Coordinates are left unread until the type is known.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    geometry: Option<Box<Object<'a>>>,
    #[serde(default, alias = "geometries")]
    features: Vec<Object<'a>>,
}

impl<'a> Object<'a> {
    fn parse(bytes: &'a [u8]) -> serde_json::Result<Self> {
        serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
    }

    /// This object and all those inside it, in file order.
    fn flatten(&self) -> Vec<&Self> {
        let inner = self.geometry.as_deref().into_iter().chain(&self.features);
        std::iter::once(self).chain(inner.flat_map(Self::flatten)).collect()
    }
}

/// Whether `bytes` are GeoJSON with polygons and no points.
pub fn is_region(bytes: &[u8]) -> bool {
    // A large file of points is not worth parsing for this.
    bytes.windows(8).any(|word| word == b"Polygon\"")
        && Object::parse(bytes).is_ok_and(|root| {
            let has = |kind| root.flatten().iter().any(|object| object.kind.ends_with(kind));
            has("Polygon") && !has("Point")
        })
}

/// The union of all the polygons in GeoJSON. Points and lines have no inside, and add nothing.
pub fn read_region(bytes: &[u8], edges: Edges) -> Result<Region, PolygonError> {
    let root = Object::parse(bytes)?;
    check_crs(&String::from_utf8_lossy(bytes))?;
    let mut polygons = Vec::new();
    for object in root.flatten() {
        let text = object.coordinates.map_or("", RawValue::get);
        let parts: serde_json::Result<Vec<Vec<Vec<Vec<f64>>>>> = match object.kind.as_str() {
            "Polygon" => serde_json::from_str(text).map(|rings| vec![rings]),
            "MultiPolygon" => serde_json::from_str(text),
            _ => continue,
        };
        for rings in parts.map_err(|_| PolygonError::Coordinates(polygons.len() + 1))? {
            let rings = rings.iter().map(|positions| read_ring(positions, polygons.len() + 1));
            polygons.push(rings.collect::<Result<Vec<_>, _>>()?);
        }
    }
    if polygons.is_empty() {
        return Err(PolygonError::NoPolygon);
    }
    Ok(Region::from_map(polygons, edges)?)
}

fn read_ring(positions: &[Vec<f64>], polygon: usize) -> Result<Vec<[f64; 2]>, PolygonError> {
    let position = |numbers: &Vec<f64>| match numbers[..] {
        [lon, lat, ..] => match Point::from_lat_lon(lat, lon) {
            Ok(_) => Ok([lon, lat]),
            Err(error) => Err(PolygonError::Position(polygon, error)),
        },
        _ => Err(PolygonError::Coordinates(polygon)),
    };
    positions.iter().map(position).collect()
}

#[cfg(test)]
mod tests;
