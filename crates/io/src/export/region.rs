//! A drawn region as GeoJSON that means the same on a flat map: cut at the date line, wound as
//! RFC 7946 asks, and with corners all along its arcs.
//!
//! The ring is cut into lines that end on the map's border. The stretches of border between those
//! ends that lie inside the region join the lines into rings again.

use std::io::{self, Write};

use glam::DVec2;
use serde_json::json;

use super::Geometry;
use super::outline::{Line, lines_within};
use cocircle_geometry::{Point, Region, round_degrees, signed_area};

/// How far an edge may stray from its arc, in degrees: about a metre on Earth.
const MAX_ERROR_DEG: f64 = 1e-5;
/// Within this many degrees of the map's border counts as on it.
const ON_BORDER: f64 = 1e-8;
/// A stretch of border is judged by a point this many degrees inside the map.
const INSET: f64 = 1e-7;
/// The map's corners, counter-clockwise, each with its distance along the border.
const CORNERS: [(f64, DVec2); 4] = [
    (0.0, DVec2::new(-180.0, -90.0)),
    (360.0, DVec2::new(180.0, -90.0)),
    (540.0, DVec2::new(180.0, 90.0)),
    (900.0, DVec2::new(-180.0, 90.0)),
];
const PERIMETER: f64 = 1080.0;

/// Writes the points that `region` keeps, as one Polygon or MultiPolygon. It must be bounded by one
/// ring of arcs, as a drawn one is.
pub fn drawn_region(out: &mut dyn Write, region: &Region) -> io::Result<()> {
    let mut corners = region.plain_ring().ok_or_else(|| io::Error::other("it was not drawn"))?;
    corners.push(corners[0]);
    let lines = lines_within(&Geometry::Path(corners), MAX_ERROR_DEG);
    let lines: Vec<Line> = lines.into_iter().flat_map(off_border).collect();
    let mut rings = join(border_inside(&lines, region), lines);

    let is_whole_map = |ring: &Line| ring.iter().all(|&at| along_border(at).is_some());
    let polygons: Vec<Vec<Line>> = match rings.iter().position(is_whole_map) {
        Some(map) => {
            rings.swap(0, map);
            vec![rings]
        }
        None => rings.into_iter().map(|ring| vec![ring]).collect(),
    };
    let polygons: Vec<Vec<Line>> = polygons.into_iter().map(wound).collect();
    let geometry = match &polygons[..] {
        [rings] => json!({ "type": "Polygon", "coordinates": rings }),
        _ => json!({ "type": "MultiPolygon", "coordinates": polygons }),
    };
    writeln!(out, "{geometry}")
}

/// The boundary counter-clockwise, and the holes clockwise.
fn wound(mut rings: Vec<Line>) -> Vec<Line> {
    for (index, ring) in rings.iter_mut().enumerate() {
        if (signed_area(ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
    }
    rings
}

/// How far counter-clockwise from the south-western corner `at` lies, if it is on the border.
fn along_border(at: DVec2) -> Option<f64> {
    match at.to_array() {
        [lon, -90.0] => Some(180.0 + lon),
        [180.0, lat] => Some(450.0 + lat),
        [lon, 90.0] => Some(720.0 - lon),
        [-180.0, lat] => Some(990.0 - lat),
        _ => None,
    }
}

/// The parts of `line` that meet the border at their ends or not at all.
fn off_border(line: Line) -> Vec<Line> {
    let snap = |value: f64, limit: f64| {
        if limit - value.abs() < ON_BORDER { limit.copysign(value) } else { round_degrees(value) }
    };
    let mut line: Line =
        line.iter().map(|at| DVec2::new(snap(at.x, 180.0), snap(at.y, 90.0))).collect();
    line.dedup();
    let mut parts = Vec::new();
    let mut part = Line::new();
    for at in line {
        part.push(at);
        if along_border(at).is_some() {
            parts.push(std::mem::replace(&mut part, vec![at]));
        }
    }
    parts.push(part);
    parts.retain(|part| part.len() > 1 && part.iter().any(|&at| along_border(at).is_none()));
    parts
}

/// The stretches of the border between the ends of `lines` that the region covers.
fn border_inside(lines: &[Line], region: &Region) -> Vec<Line> {
    let ends = lines.iter().flat_map(|line| [line[0], line[line.len() - 1]]);
    let mut stops: Vec<(f64, DVec2)> =
        ends.filter_map(|at| Some((along_border(at)?, at))).collect();
    if stops.is_empty() {
        stops.push(CORNERS[0]);
    }
    stops.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    stops.dedup();
    let (along, at) = stops[0];
    stops.push((along + PERIMETER, at));
    let twice_round = [0.0, PERIMETER].map(|lap| CORNERS.map(|(along, at)| (along + lap, at)));
    let stretch = |pair: &[(f64, DVec2)]| -> Line {
        let [(start, from), (end, to)] = [pair[0], pair[1]];
        let corners =
            twice_round.iter().flatten().filter(|(along, _)| start < *along && *along < end);
        [from].into_iter().chain(corners.map(|&(_, at)| at)).chain([to]).collect()
    };
    let is_covered = |stretch: &Line| {
        let sides =
            stretch.windows(2).map(|side| (side[0].distance(side[1]), side[0].midpoint(side[1])));
        let mut longest = 0.0;
        let mut middle = stretch[0];
        for (length, midpoint) in sides {
            if length > longest {
                longest = length;
                middle = midpoint;
            }
        }
        let limit = DVec2::new(180.0, 90.0) - INSET;
        let inset = middle.clamp(-limit, limit);
        Point::from_lat_lon(inset.y, inset.x).is_ok_and(|point| region.contains(point))
    };
    stops.windows(2).map(stretch).filter(is_covered).collect()
}

/// Joins the pieces end to end into rings. Where several meet, the border comes first.
fn join(border: Vec<Line>, lines: Vec<Line>) -> Vec<Line> {
    let mut pieces = [border, lines].concat();
    let mut rings = Vec::new();
    while let Some(mut ring) = pieces.pop() {
        while let [first, .., last] = ring[..]
            && first != last
        {
            let meets = |piece: &Line| piece[0] == last || piece[piece.len() - 1] == last;
            let Some(index) = pieces.iter().position(meets) else {
                ring.push(first);
                break;
            };
            let mut piece = pieces.remove(index);
            if piece[0] != last {
                piece.reverse();
            }
            ring.extend(&piece[1..]);
        }
        rings.push(ring);
    }
    rings
}
