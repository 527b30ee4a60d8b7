//! What GeoJSON, KML and GPX share: features that are points, lines or polygons.

use super::pick;
use super::records::Records;
use crate::import::interpret::Source;
use crate::import::report::counted;
use crate::import::{Problem, ReadOptions};

const PARTS: [&str; 3] = ["points", "vertices", "all"];

/// Gathers features. The caller sets a feature's properties in `records`, then adds its positions.
pub struct Map {
    pub records: Records,
    takes_points: bool,
    takes_vertices: bool,
    points: usize,
    vertices: usize,
}

impl Map {
    pub fn point(&mut self, line: u32, [lon, lat]: [&str; 2]) -> Result<(), Problem> {
        self.points += 1;
        if self.takes_points { self.add(line, lon, lat) } else { Ok(()) }
    }

    pub fn vertex(&mut self, line: u32, [lon, lat]: [&str; 2]) -> Result<(), Problem> {
        self.vertices += 1;
        if self.takes_vertices { self.add(line, lon, lat) } else { Ok(()) }
    }

    fn add(&mut self, line: u32, lon: &str, lat: &str) -> Result<(), Problem> {
        if lat.trim().is_empty() && lon.trim().is_empty() {
            return self.records.fault(line, "the coordinates are empty");
        }
        self.records.set_column(0, lat);
        self.records.set_column(1, lon);
        self.records.emit(line)
    }
}

/// Reads a map's points, or the vertices of its lines and polygons if it has no points or if they
/// are asked for. `walk` hands the features to the map, and may be run twice.
pub fn read(
    format: &str,
    options: &ReadOptions,
    mut walk: impl FnMut(&mut Map) -> Result<(), Problem>,
) -> Result<Source, Problem> {
    let sheets: Vec<String> = PARTS.map(String::from).into();
    let wanted = options.sheet.as_ref().map(|wanted| pick(&sheets, wanted)).transpose()?;
    let mut gather = |part: usize| {
        let records = Records::after(&["lat", "lon"]);
        let mut map = Map {
            records,
            takes_points: part != 1,
            takes_vertices: part != 0,
            points: 0,
            vertices: 0,
        };
        walk(&mut map).map(|()| (part, map))
    };
    let (mut part, mut map) = gather(wanted.unwrap_or(0))?;
    if wanted.is_none() && map.points == 0 && map.vertices > 0 {
        (part, map) = gather(1)?;
    }
    let mut source = Source { is_map: true, ..map.records.into_source(format)? };
    if map.points > 0 && map.vertices > 0 {
        source.guessed.sheet = Some(sheets[part].clone());
        source.sheets = sheets;
    }
    if wanted.is_none() && map.vertices > 0 {
        source.notes.push(match part {
            0 => format!(
                "lines, tracks or polygons with {} were left out; choose the sheet \"vertices\" or \"all\" to read them",
                counted(map.vertices, "position")
            ),
            _ => "the file has only lines, tracks or polygons, so their vertices are the points".into(),
        });
    }
    Ok(source)
}
