//! Reading a row as a direction, and the azimuth at a place.

use cocircle_geometry::{Angle, Point};

use super::{ColumnMapping, RowError, filled, from_radians};
use crate::import::notation::{
    AngleParseError, Inclined, azimuth, compass, direction_parts, inclined, is_quadrant,
};
use crate::import::table::Row;
use crate::import::{Layout, Units};

/// A side within this many degrees of the wrong line says nothing: a bed that strikes east dips north
/// or south, and never east.
const MIN_SIDE_DEG: f64 = 5.0;

impl ColumnMapping {
    /// The azimuth and the inclined angle in degrees, as the row has them.
    pub fn direction_angles<'a>(&self, row: Row<'a>) -> Result<(f64, Inclined), RowError<'a>> {
        let [down_role, around_role] = self.roles();
        let unreadable = |role, cell| RowError::Cell(role, cell, AngleParseError::Unreadable);
        let last = &self.coordinates[self.coordinates.len() - 1];
        let [around, down] = match &self.coordinates[..] {
            [first, _] => [
                filled(row.cell(first.column), around_role)?,
                filled(row.cell(last.column), down_role)?,
            ],
            _ => {
                let cell = filled(row.cell(last.column), "direction")?;
                direction_parts(cell, self.is_inclined_first)
                    .ok_or(unreadable("direction", cell))?
            }
        };
        let in_degrees =
            |value| if self.units == Units::Radians { from_radians(value) } else { value };
        let degrees = azimuth(around).ok_or(unreadable(around_role, around))?;
        let Inclined { value, mut towards } = inclined(down).ok_or(unreadable(down_role, down))?;
        if let Some(side) =
            last.hemisphere.map(|column| row.cell(column)).filter(|it| !it.is_empty())
        {
            let is_needless = [0.0, 90.0].contains(&in_degrees(value));
            towards = compass(side).or(towards);
            if towards.is_none() && !is_needless {
                return Err(RowError::NoHemisphere(down_role, side));
            }
        }
        let degrees = if is_quadrant(around) { degrees } else { in_degrees(degrees) };
        Ok((degrees, Inclined { value: in_degrees(value), towards }))
    }

    /// A line, or the downward pole of a plane.
    pub(super) fn direction<'a>(&self, row: Row<'a>) -> Result<Point, RowError<'a>> {
        let [down_role, around_role] = self.roles();
        let (around, Inclined { value: down, towards }) = self.direction_angles(row)?;
        let is_plane = matches!(self.layout, Layout::StrikeDip | Layout::DipDirDip);
        if !(-360.0..=360.0).contains(&around) {
            return Err(RowError::Outside(around_role, around, "-360 to 360"));
        }
        let (least, range) = if is_plane { (0.0, "0 to 90") } else { (-90.0, "-90 to 90") };
        if !(least..=90.0).contains(&down) {
            return Err(RowError::Outside(down_role, down, range));
        }
        let mut descent = if self.layout == Layout::StrikeDip { around + 90.0 } else { around };
        if let Some(towards) = towards.filter(|_| down != 0.0 && down != 90.0) {
            let turn = (towards - descent).rem_euclid(360.0);
            let apart = turn.min(360.0 - turn);
            if (apart - 90.0).abs() < MIN_SIDE_DEG
                || apart > 90.0 && self.layout == Layout::DipDirDip
            {
                return Err(RowError::Other("it cannot go down to the side that its letters name"));
            }
            descent += if apart > 90.0 { 180.0 } else { 0.0 };
        }
        let (plunge, trend) =
            if is_plane { (90.0 - down, descent + 180.0) } else { (down, descent) };
        Ok(Point::from_lat_lon(plunge, trend.rem_euclid(360.0)).expect("both are in range"))
    }

    /// The azimuth at the row's place, if the mapping has a column for it.
    pub fn azimuth_of<'a>(&self, row: Row<'a>) -> Result<Option<Angle>, RowError<'a>> {
        let Some(column) = self.azimuth else { return Ok(None) };
        let cell = filled(row.cell(column), "azimuth")?;
        match azimuth(cell) {
            Some(degrees @ -360.0..=360.0) => Ok(Some(Angle::from_degrees(degrees))),
            Some(degrees) => Err(RowError::Outside("azimuth", degrees, "-360 to 360")),
            None => Err(RowError::Cell("azimuth", cell, AngleParseError::Unreadable)),
        }
    }
}
