//! What one cell says: a number, an angle, a hemisphere or a whole position.

mod angle;
mod hemisphere;
mod labelled;
mod number;
mod pair;

pub use angle::{AngleParseError, ParsedAngle, angle, is_numeric, parse_ddmmss};
pub use hemisphere::Hemisphere;
pub use number::{DecimalMark, is_integer, is_minus, number, parse_f64};
pub use pair::{is_lon_first, positions};
