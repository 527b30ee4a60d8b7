//! What one cell says: a number, an angle, a hemisphere, a whole position or a direction.

mod angle;
mod direction;
mod hemisphere;
mod labelled;
mod number;
mod pair;

pub use angle::{AngleParseError, ParsedAngle, angle, is_numeric, parse_ddmmss};
pub use direction::{
    Inclined, azimuth, compass, direction_parts, inclined, is_lettered_direction, is_quadrant,
};
pub use hemisphere::Hemisphere;
pub use number::{DecimalMark, is_integer, is_minus, number, parse_f64};
pub use pair::{is_lon_first, positions};
