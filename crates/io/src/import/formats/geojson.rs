//! GeoJSON objects, and their features as rows. Regions are read from the same objects.

use super::lines::LineCounter;
use super::map::FeatureCollector;
use super::raw_json::{children, holds_containers, members, text};
use super::records::{MAX_KEYS, flatten};
use crate::import::ImportErrorKind;

/// A collection, a feature or a geometry. Each member is the JSON that spells it, and is not checked.
#[derive(Default)]
pub struct Object<'a> {
    pub kind: Option<&'a str>,
    pub features: Option<&'a str>,
    pub geometry: Option<&'a str>,
    pub geometries: Option<&'a str>,
    pub coordinates: Option<&'a str>,
    properties: Option<&'a str>,
    id: Option<&'a str>,
    /// The members that GeoJSON does not define, with their keys.
    foreign: Vec<(String, &'a str)>,
}

impl<'a> Object<'a> {
    /// Any value but an object has no members.
    pub fn parse(value: &'a str) -> Result<Self, ImportErrorKind> {
        let mut object = Self::default();
        children(value, &mut |key, member| {
            match key {
                "type" => object.kind = Some(member),
                "features" => object.features = Some(member),
                "geometry" => object.geometry = Some(member),
                "geometries" => object.geometries = Some(member),
                "coordinates" => object.coordinates = Some(member),
                "properties" => object.properties = Some(member),
                "id" => object.id = Some(member),
                // These describe the geometry, and so make no column.
                "bbox" | "crs" | "geometry_name" => {}
                _ if object.foreign.len() == MAX_KEYS => {}
                _ => object.foreign.push((key.into(), member)),
            }
            Ok(())
        })?;
        Ok(object)
    }
}

pub fn is_geojson(value: &str) -> Result<bool, ImportErrorKind> {
    if !value.starts_with('{') {
        return Ok(false);
    }
    let Object { kind, coordinates, geometries, .. } = Object::parse(value)?;
    let kind = kind.map(text).unwrap_or_default();
    let is_shape = ["Point", "LineString", "Polygon"].contains(&kind.trim_start_matches("Multi"));
    Ok(["Feature", "FeatureCollection"].contains(&&*kind)
        || is_shape && coordinates.is_some()
        || kind == "GeometryCollection" && geometries.is_some())
}

/// Adds a collection, a feature or a bare geometry.
pub fn add(
    value: &str,
    map: &mut FeatureCollector,
    lines: &mut LineCounter,
) -> Result<(), ImportErrorKind> {
    let Object { kind, features, geometry, properties, id, foreign, .. } = Object::parse(value)?;
    if let Some(features) = features {
        return children(features, &mut |_, feature| add(feature, map, lines));
    }
    let line = lines.of(value);
    map.records.clear();
    let properties = properties.filter(|properties| properties.starts_with('{')).unwrap_or("{}");
    flatten("", properties, &mut map.records)?;
    if let Some(id) = id {
        // Writers number the features, so the user's own id is the one among the properties.
        match members(properties, ["id"])? {
            [Some(_)] => map.records.set_extra("feature.id", &text(id)),
            [None] => map.records.set("id", &text(id)),
        }
    }
    for (key, member) in foreign {
        map.records.set_extra(&format!("feature.{key}"), &text(member));
    }
    let is_bare = kind.is_some_and(|kind| kind != "\"Feature\"");
    if add_geometry(geometry.or(is_bare.then_some(value)).unwrap_or("null"), map, line)? == 0 {
        map.records.reject(line, "the feature has no geometry")?;
    }
    Ok(())
}

/// Adds a geometry's positions, and counts them.
fn add_geometry(
    geometry: &str,
    map: &mut FeatureCollector,
    line: u32,
) -> Result<usize, ImportErrorKind> {
    let Object { kind, coordinates, geometries, .. } = Object::parse(geometry)?;
    let mut count = 0;
    children(geometries.unwrap_or_default(), &mut |_, part| {
        add_geometry(part, map, line).map(|added| count += added)
    })?;
    let kind = kind.map(text).unwrap_or_default().to_lowercase();
    if let Some(coordinates) = coordinates {
        positions(
            coordinates,
            &mut |position| {
                count += 1;
                let [lon, lat] = position.map(text);
                let position = [&*lon, &*lat];
                if kind.ends_with("point") {
                    map.point(line, position)
                } else {
                    map.vertex(line, position)
                }
            },
            kind.ends_with("polygon"),
        )?;
    }
    Ok(count)
}

/// Hands over the positions in nested arrays, but not the one that closes a ring.
fn positions(
    array: &str,
    take: &mut dyn FnMut([&str; 2]) -> Result<(), ImportErrorKind>,
    has_rings: bool,
) -> Result<(), ImportErrorKind> {
    let position = |array| {
        let mut both = [""; 2];
        let mut index = 0;
        children(array, &mut |_, number| {
            if let Some(slot) = both.get_mut(index) {
                *slot = number;
            }
            index += 1;
            Ok(())
        })
        .map(|()| both)
    };
    if !holds_containers(array) {
        let both = position(array)?;
        return if both == [""; 2] { Ok(()) } else { take(both) };
    }
    let mut first = None;
    children(array, &mut |_, item| {
        if holds_containers(item) {
            return positions(item, take, has_rings);
        }
        let both = position(item)?;
        let closes = has_rings && first == Some(both);
        first = first.or(Some(both));
        if closes { Ok(()) } else { take(both) }
    })
}
