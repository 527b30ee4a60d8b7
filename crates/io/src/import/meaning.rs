//! From the positions that were read to the points that they stand for.

use cocircle_geometry::{Coordinates, Point, PointKind};

use super::mapping::ColumnMapping;
use super::table::Table;
use super::{ImportErrorKind, ReadOptions};

/// Puts tangents in the place of `points`, if they have azimuths. They are from `rows` of `table`.
pub fn apply_kind(
    points: &mut [Point],
    rows: &[u32],
    table: &Table,
    mapping: &ColumnMapping,
    options: &ReadOptions,
) -> Result<PointKind, ImportErrorKind> {
    if options.azimuth.is_none() {
        let is_axial = options.axial.unwrap_or(mapping.layout.is_axial());
        return Ok(if is_axial { PointKind::Axes } else { PointKind::Points });
    }
    let places = points.iter().copied().collect();
    for (point, &row) in points.iter_mut().zip(rows) {
        let azimuth = mapping.azimuth_of(table.row(row as usize)).ok().flatten();
        *point = point.tangent(azimuth.ok_or(ImportErrorKind::AzimuthOfDirections)?);
    }
    Ok(PointKind::Tangents(places))
}

/// Converts to the frame of `options`, if they have one, and gives the coordinates that result.
pub fn apply_frame(
    points: &mut [Point],
    kind: &mut PointKind,
    coordinates: Coordinates,
    options: &ReadOptions,
) -> Result<Coordinates, ImportErrorKind> {
    let Some(frame) = options.frame else { return Ok(coordinates) };
    let own = coordinates.frame().ok_or(ImportErrorKind::NoFrame(match coordinates {
        Coordinates::LatLon => "headed as places",
        Coordinates::Sky(_) => "headed with another frame or equinox",
        _ => "directions",
    }))?;
    let convert = own.conversion(frame);
    for point in points {
        *point = convert(*point);
    }
    *kind = kind.with_places(&|places| places.iter().copied().map(&convert).collect());
    Ok(Coordinates::Sky(Some(frame)))
}
