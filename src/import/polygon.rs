//! GeoJSON polygons as a region.
//!
//! Edges are great-circle arcs, so a polygon may cross the date line whether or not it is cut
//! there. Only a ring that follows the border of the flat map is read as that map shows it.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::sphere::{LatLon, Point, PointError, Region, RegionError, Ring};

/// A straight line on the map is followed in steps of so many degrees, which stray 30 m on Earth.
const MAP_STEP: f64 = 0.5;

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
pub fn read_region(bytes: &[u8]) -> Result<Region, PolygonError> {
    let mut polygons = Vec::new();
    for object in Object::parse(bytes)?.flatten() {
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
    Ok(Region::from_rings(polygons)?)
}

/// Longitude and latitude, as written.
type Position = glam::DVec2;

fn read_ring(positions: &[Vec<f64>], polygon: usize) -> Result<Ring, PolygonError> {
    let place = |at: Position| -> Result<LatLon, PolygonError> {
        let point = Point::from_lat_lon(at.y, at.x);
        Ok(point.map_err(|error| PolygonError::Position(polygon, error))?.into())
    };
    let position = |numbers: &Vec<f64>| match numbers[..] {
        [lon, lat, ..] => Ok(Position::new(lon, lat)),
        _ => Err(PolygonError::Coordinates(polygon)),
    };
    let mut ring = positions.iter().map(position).collect::<Result<Vec<_>, _>>()?;
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    let corners = ring.iter().copied().map(place).collect::<Result<_, _>>()?;
    if !follows_map_border(&ring) {
        return Ok(Ring { corners, holds: None });
    }
    let corners = runs(&ring).flat_map(|[from, to]| {
        let steps = (from.distance(to) / MAP_STEP).ceil() as u32;
        (0..steps).map(move |step| from + (to - from) * f64::from(step) / f64::from(steps))
    });
    Ok(Ring {
        corners: corners.map(place).collect::<Result<_, _>>()?,
        holds: inside_on_map(&ring).map(place).transpose()?,
    })
}

/// Every `N` corners in a row, round the ring.
fn runs<const N: usize>(ring: &[Position]) -> impl Iterator<Item = [Position; N]> {
    (0..ring.len()).map(|first| std::array::from_fn(|i| ring[(first + i) % ring.len()]))
}

/// Whether an edge runs from pole to pole, or the ring runs along both sides of the map over the
/// same latitudes and never jumps from one side to the other. Neither means anything as arcs.
fn follows_map_border(ring: &[Position]) -> bool {
    let spans_map = |a: Position, b: Position| (a.x - b.x).abs() == 360.0;
    let turns_back = |[before, from, to, after]: [Position; 4]| {
        let along_sides = before.x == from.x && after.x == to.x;
        from.y.abs() == 90.0 || along_sides && (before.y > from.y) == (after.y > to.y)
    };
    let jumps = runs(ring).any(|run: [_; 4]| spans_map(run[1], run[2]) && !turns_back(run));
    let sides = || runs(ring).filter(|[from, to]| from.x == to.x).map(|[from, _]| from.x);
    let west = sides().fold(f64::INFINITY, f64::min);
    runs(ring).any(|[from, to]| (from.y - to.y).abs() == 180.0)
        || !jumps && sides().any(|lon| lon - west == 360.0)
}

/// The middle of the longest stretch of one meridian that the ring encloses on the map.
fn inside_on_map(ring: &[Position]) -> Option<Position> {
    let width = |[from, to]: &[Position; 2]| (from.x - to.x).abs();
    let [from, to] = runs(ring).max_by(|a, b| width(a).total_cmp(&width(b)))?;
    // An odd share keeps the meridian off corners with round coordinates.
    let lon = from.x + (to.x - from.x) * std::f64::consts::FRAC_1_PI;
    let mut crossings: Vec<f64> = runs(ring)
        .filter(|[from, to]| (from.x < lon) != (to.x < lon))
        .map(|[from, to]| from.lerp(to, (lon - from.x) / (to.x - from.x)).y)
        .collect();
    crossings.sort_by(f64::total_cmp);
    let stretch =
        crossings.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Position::new(lon, (stretch[0] + stretch[1]) / 2.0))
}

#[cfg(test)]
mod tests;
