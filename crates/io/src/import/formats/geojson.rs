//! GeoJSON features and geometries.

use super::json::flatten;
use super::map::Map;
use super::raw_json::{children, holds_containers, members, text};
use super::records::{Lines, MAX_KEYS};
use crate::import::Problem;

const MEMBERS: [&str; 5] = ["type", "features", "geometry", "properties", "id"];
/// Members that describe the geometry, and so make no column.
const GEOMETRIC: [&str; 5] = ["coordinates", "geometries", "bbox", "crs", "geometry_name"];

pub fn is_geojson(value: &str) -> Result<bool, Problem> {
    if !value.starts_with('{') {
        return Ok(false);
    }
    let [kind, coordinates, geometries] = members(value, ["type", "coordinates", "geometries"])?;
    let kind = kind.map(text).unwrap_or_default();
    let is_shape = ["Point", "LineString", "Polygon"].contains(&kind.trim_start_matches("Multi"));
    Ok(["Feature", "FeatureCollection"].contains(&&*kind)
        || is_shape && coordinates.is_some()
        || kind == "GeometryCollection" && geometries.is_some())
}

/// Adds a collection, a feature or a bare geometry.
pub fn add(value: &str, map: &mut Map, lines: &mut Lines) -> Result<(), Problem> {
    let mut known = [None; 5];
    let mut foreign = Vec::new();
    children(value, &mut |key, member| {
        match MEMBERS.iter().position(|&name| name == key) {
            Some(index) => known[index] = Some(member),
            None if GEOMETRIC.contains(&key) || foreign.len() == MAX_KEYS => {}
            None => foreign.push((format!("feature.{key}"), member)),
        }
        Ok(())
    })?;
    let [kind, features, geometry, properties, id] = known;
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
        map.records.set_extra(&key, &text(member));
    }
    let is_bare = kind.is_some_and(|kind| kind != "\"Feature\"");
    if shape(geometry.or(is_bare.then_some(value)).unwrap_or("null"), map, line)? == 0 {
        map.records.fault(line, "the feature has no geometry")?;
    }
    Ok(())
}

/// Adds a geometry's positions, and counts them.
fn shape(geometry: &str, map: &mut Map, line: u32) -> Result<usize, Problem> {
    let [kind, coordinates, geometries] = members(geometry, ["type", "coordinates", "geometries"])?;
    let mut count = 0;
    children(geometries.unwrap_or_default(), &mut |_, part| {
        shape(part, map, line).map(|added| count += added)
    })?;
    let kind = kind.map(text).unwrap_or_default().to_lowercase();
    if let Some(coordinates) = coordinates {
        positions(
            coordinates,
            &mut |position| {
                count += 1;
                let position = position.map(text);
                let position = [&*position[0], &*position[1]];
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
    take: &mut dyn FnMut([&str; 2]) -> Result<(), Problem>,
    has_rings: bool,
) -> Result<(), Problem> {
    let position = |array| {
        let (mut both, mut index) = ([""; 2], 0);
        children(array, &mut |_, number| {
            both.get_mut(index).into_iter().for_each(|slot| *slot = number);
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
