//! What one cell says: a number, an angle, a hemisphere or a whole position.

mod angle;
mod hemisphere;
mod labelled;
mod number;
mod pair;

pub use angle::{Flaw, Written, angle, packed};
pub use hemisphere::Hemisphere;
pub use number::{DecimalMark, is_integer, is_minus, number, plain};
pub use pair::{is_lon_first, positions};
