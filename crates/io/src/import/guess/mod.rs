//! The guesses that lead from a table to a plan: header, columns, order, units and signs.

mod columns;
mod frame;
mod heading;
mod mend;
mod parts;
mod prefix;
mod rivals;
mod settle;
mod survey;
mod values;
mod vectors;
mod words;

pub use columns::{Choice, Evidence, choices, is_numeric};
pub use frame::{Frame, Header};
pub use mend::{join_words, overlong_rows};
pub use rivals::rivals;
pub use settle::settle;
pub use values::name_column;
pub use words::Role;
