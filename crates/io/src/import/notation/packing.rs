//! Angles that are written as one bare number, but not as degrees.

use super::angle::{AngleParseError, ParsedAngle};
use crate::import::Units;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Packing {
    /// So many make a degree.
    PerDegree(f64),
    /// The last two digits before the point are minutes.
    Ddmm,
    /// The last four are minutes and seconds.
    Ddmmss,
}

impl Packing {
    pub const E7: Self = Self::PerDegree(1e7);

    pub fn of(units: Units) -> Option<Self> {
        match units {
            Units::DegreesE7 => Some(Self::E7),
            Units::Ddmm => Some(Self::Ddmm),
            Units::Ddmmss => Some(Self::Ddmmss),
            _ => None,
        }
    }

    /// An angle with its own unit or minutes stays as it is.
    pub fn unpack(self, angle: ParsedAngle) -> Result<ParsedAngle, AngleParseError> {
        if angle.fields > 1 || angle.unit.is_some() {
            return Ok(angle);
        }
        let in_degrees = |value| ParsedAngle { value, unit: Some(Units::Degrees), ..angle };
        let size = angle.value.abs();
        let (degrees, minutes, seconds) = match self {
            Self::PerDegree(count) => return Ok(in_degrees(angle.value / count)),
            Self::Ddmm => (size / 100.0, size % 100.0, 0.0),
            Self::Ddmmss => (size / 1e4, (size % 1e4 / 100.0).trunc(), size % 100.0),
        };
        let mut unpacked = in_degrees(degrees.trunc().copysign(angle.value));
        unpacked.add_field(minutes)?;
        unpacked.add_field(seconds)?;
        Ok(unpacked)
    }
}
