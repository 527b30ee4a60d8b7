//! The settled way to turn a row into points.

use glam::DVec3;

use super::notation::{
    DecimalMark, Flaw, Hemisphere, Written, angle, is_minus, number, packed, plain, positions,
};
use super::report::excerpt;
use super::table::Row;
use super::{Layout, Units};
use cocircle_geometry::{Angle, Point, PointError};

/// The columns of one coordinate.
#[derive(Clone, Debug, Default)]
pub struct Axis {
    pub column: usize,
    /// The columns of its minutes and its seconds, if it has such.
    pub parts: Vec<usize>,
    /// The column of its hemisphere or sign.
    pub side: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub layout: Layout,
    /// In the order of the layout's roles.
    pub axes: Vec<Axis>,
    pub units: Units,
    /// The unit of the angle between the poles, where its heading sets it apart from `units`.
    pub across_units: Option<Units>,
    pub south_positive: bool,
    pub west_positive: bool,
    pub o_is_west: bool,
    pub mark: DecimalMark,
}

/// Why a row has no position. Wording waits until it is needed, since most are only counted.
pub enum Fault<'a> {
    Empty(&'static str),
    Cell(&'static str, &'a str, Flaw),
    NoSide(&'static str, &'a str),
    Outside(&'static str, f64, &'static str),
    Other(&'static str),
}

impl std::fmt::Display for Fault<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Self::Empty(role) => write!(out, "the {role} is empty"),
            Self::Cell(role, cell, flaw) => {
                write!(out, "{role} \"{}\" ", excerpt(cell))?;
                out.write_str(match flaw {
                    _ if looks_like_date(cell) => {
                        "looks like a date, perhaps made by a spreadsheet"
                    }
                    _ if cell.starts_with('(') && angle(cell.trim_matches(['(', ')'])).is_ok() => {
                        "is in brackets, which may mean negative or uncertain; write a minus or none"
                    }
                    Flaw::Sixty => "has minutes or seconds outside 0 to 60",
                    Flaw::Unreadable => "cannot be read as a coordinate",
                })
            }
            Self::NoSide(role, cell) => write!(
                out,
                "the hemisphere of the {role} is \"{}\", which names no side",
                excerpt(cell)
            ),
            Self::Outside(role, value, range) if value.abs() < 1e15 => {
                write!(out, "{role} {} is outside {range}", cocircle_geometry::round_degrees(value))
            }
            Self::Outside(role, value, range) => write!(out, "{role} {value:e} is outside {range}"),
            Self::Other(reason) => out.write_str(reason),
        }
    }
}

/// `12.05.2020`, `2020-05-12`, `5/12` or `12. Mai`.
fn looks_like_date(cell: &str) -> bool {
    let is_year_or_day =
        |part: &&str| matches!(part.len(), 1 | 2 | 4) && part.parse::<u16>().is_ok();
    let is_month = |part: &&str| {
        matches!(part.chars().count(), 3 | 4) && part.chars().all(char::is_alphabetic)
    };
    let parts: Vec<&str> =
        cell.split(['-', '/', '.', ' ']).filter(|part| !part.is_empty()).take(3).collect();
    cell.contains(['-', '/', '.'])
        && parts.len() > 1
        && parts.iter().any(is_year_or_day)
        && parts.iter().all(|part| is_year_or_day(part) || is_month(part))
}

impl Plan {
    /// What the two angles of `written` are called.
    fn roles(&self) -> [&'static str; 2] {
        match self.layout {
            Layout::RaDec | Layout::RaDecCell => ["declination", "right ascension"],
            Layout::ThetaPhi => ["θ", "φ"],
            _ => ["latitude", "longitude"],
        }
    }

    /// Hands over each position of the row as written: the angle between the poles first, the
    /// angle around the axis second. Hemisphere letters overrule the order of the columns.
    pub fn written<'a>(
        &self,
        row: Row<'a>,
        mut take: impl FnMut([Written; 2]) -> Result<(), Fault<'a>>,
    ) -> Result<(), Fault<'a>> {
        let mut ordered = |[a, b]: [Written; 2]| match [a, b]
            .map(|angle| angle.hemisphere.map(Hemisphere::is_latitude))
        {
            [Some(true), Some(true)] => {
                Err(Fault::Other("both coordinates are marked north or south"))
            }
            [Some(false), Some(false)] => {
                Err(Fault::Other("both coordinates are marked east or west"))
            }
            [Some(false), _] | [_, Some(true)] => take([b, a]),
            _ => take([a, b]),
        };
        let [across, around] = self.roles();
        match (self.layout, &self.axes[..]) {
            (Layout::RaDec, [ra, dec]) => ordered([dec.read(row, across)?, ra.read(row, around)?]),
            (_, [first, second]) => ordered([first.read(row, across)?, second.read(row, around)?]),
            (layout, axes) => {
                let cell = filled(row.cell(axes[0].column), "position")?;
                let all = positions(cell).ok_or(Fault::Cell("position", cell, Flaw::Unreadable))?;
                all.into_iter().try_for_each(|[a, b]| {
                    ordered(if layout == Layout::LatLonCell { [a, b] } else { [b, a] })
                })
            }
        }
    }

    pub fn vector<'a>(&self, row: Row<'a>) -> Result<DVec3, Fault<'a>> {
        let part = |index: usize| {
            let role = Layout::Xyz.roles()[index];
            let cell = filled(row.cell(self.axes[index].column), role)?;
            number(cell, self.mark).ok_or(Fault::Cell(role, cell, Flaw::Unreadable))
        };
        Ok(DVec3::new(part(0)?, part(1)?, part(2)?))
    }

    /// Adds the row's points. After a fault, some of them may have been added.
    pub fn read<'a>(&self, row: Row<'a>, points: &mut Vec<Point>) -> Result<(), Fault<'a>> {
        if self.layout == Layout::Xyz {
            let vector = self.vector(row)?;
            let point = Point::from_vector(vector / vector.abs().max_element());
            points
                .push(point.ok_or(Fault::Other("the vector has no length, and so no direction"))?);
            return Ok(());
        }
        self.written(row, |angles| self.point(angles).map(|point| points.push(point)))
    }

    fn point(&self, [across, around]: [Written; 2]) -> Result<Point, Fault<'static>> {
        let roles = self.roles();
        if across.unit == Some(Units::Hours) {
            return Err(Fault::Other("the angle from the equator or the pole cannot be in hours"));
        }
        let in_hours = around.unit.unwrap_or(self.units) == Units::Hours;
        if in_hours && around.value.abs() > 24.0 {
            return Err(Fault::Outside(roles[1], around.value, "0 to 24 hours"));
        }
        let lat =
            self.degrees(across, self.across_units.unwrap_or(self.units), self.south_positive);
        let lon = self.degrees(around, self.units, self.west_positive)
            * if in_hours { 15.0 } else { 1.0 };
        if self.layout == Layout::ThetaPhi {
            return match (lat, lon) {
                (0.0..=180.0, -360.0..=360.0) => {
                    Ok(Point::from_polar(Angle::from_degrees(lat), Angle::from_degrees(lon)))
                }
                (0.0..=180.0, _) => Err(Fault::Outside(roles[1], lon, "-360 to 360 degrees")),
                _ => Err(Fault::Outside(roles[0], lat, "0 to 180 degrees")),
            };
        }
        Point::from_lat_lon(lat, lon).map_err(|error| match error {
            PointError::Latitude(lat) => Fault::Outside(roles[0], lat, "-90 to 90"),
            _ => Fault::Outside(roles[1], lon, "-360 to 360"),
        })
    }

    fn degrees(&self, angle: Written, units: Units, reversed: bool) -> f64 {
        let value = match (angle.unit, angle.fields, units) {
            (None, 1, Units::Radians) => from_radians(angle.value),
            _ => angle.value,
        };
        match angle.hemisphere {
            // `-33.9 S` says south twice; nobody means north by it.
            Some(Hemisphere::South | Hemisphere::West) => -value.abs(),
            Some(Hemisphere::LetterO) if self.o_is_west => -value.abs(),
            None if reversed => -value,
            _ => value,
        }
    }
}

/// Rounding puts 1.5708 and 3.1416 just past the poles, and 6.2832 past a full turn.
fn from_radians(radians: f64) -> f64 {
    let degrees = radians.to_degrees();
    let is_rounded = |limit: &f64| {
        [1e4, 1e5, 1e6, 1e7, 1e8, 1e9]
            .iter()
            .any(|scale| (limit.to_radians() * scale).round() / scale == radians.abs())
    };
    let near = [90.0, 180.0, 360.0]
        .into_iter()
        .find(|limit| (0.0..1e-3).contains(&(degrees.abs() - limit)));
    near.filter(is_rounded).map_or(degrees, |limit| limit.copysign(degrees))
}

fn filled<'a>(cell: &'a str, role: &'static str) -> Result<&'a str, Fault<'a>> {
    if cell.is_empty() { Err(Fault::Empty(role)) } else { Ok(cell) }
}

impl Axis {
    fn read<'a>(&self, row: Row<'a>, role: &'static str) -> Result<Written, Fault<'a>> {
        let cell = filled(row.cell(self.column), role)?;
        let mut written = angle(cell).map_err(|flaw| Fault::Cell(role, cell, flaw))?;
        for &column in &self.parts {
            let cell = row.cell(column);
            let digits = cell.trim_end_matches(['\'', '"', '′', '″', '’', '”']);
            let part = if cell.is_empty() { Ok(0.0) } else { angle(digits).map(|part| part.value) };
            let part = part.map_err(|flaw| Fault::Cell(role, cell, flaw))?;
            if written.fields > 2
                || written.fields == 1 && written.value.fract() != 0.0 && part != 0.0
            {
                return Err(Fault::Other("a fraction of a degree is given beside its minutes"));
            }
            // Where -0 cannot be stored, the sign moves to the minutes or the seconds.
            if written.value == 0.0 && part != 0.0 && written.value.is_sign_positive() {
                written.value = 0f64.copysign(part);
            }
            let part = if written.value.is_sign_negative() { part.abs() } else { part };
            written.add_field(part).map_err(|flaw| Fault::Cell(role, cell, flaw))?;
        }
        let Some(side) = self.side.map(|column| row.cell(column)) else { return Ok(written) };
        match Hemisphere::parse(side) {
            Some(hemisphere) => {
                written.hemisphere = Some(hemisphere);
                // GPS receivers write `6408.796,N`, which only the hemisphere shows to be packed.
                if cell.starts_with(|c: char| c.is_ascii_digit()) && plain(cell).is_some() {
                    written = packed(cell, written).unwrap_or(written);
                }
            }
            None if side.starts_with(is_minus) => written.value = -written.value.abs(),
            None if side == "+"
                || side.is_empty() && (written.value <= 0.0 || written.hemisphere.is_some()) => {}
            None => return Err(Fault::NoSide(role, side)),
        }
        Ok(written)
    }
}
