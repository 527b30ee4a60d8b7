//! What a table's columns mean: its header, the coordinates, and their order, units and signs.

mod alternatives;
mod attitude;
mod candidate;
mod columns;
mod directions;
mod frame;
mod header;
mod headered;
mod parts;
mod prefix;
mod repair;
mod resolve;
mod stats;
mod values;
mod vectors;
mod words;

pub use alternatives::alternatives;
pub use candidate::ColumnCandidate;
pub use columns::candidates;
pub use frame::coordinates_of;
pub use headered::{HeaderSource, HeaderedTable};
pub use repair::{join_words, overlong_rows};
pub use resolve::resolve_mapping;
pub use values::name_column;
