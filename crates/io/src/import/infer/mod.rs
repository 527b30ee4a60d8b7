//! What a table's columns mean: its header, the coordinates, and their order, units and signs.

mod alternatives;
mod attitude;
mod candidate;
mod columns;
mod declared;
mod directions;
mod fill;
mod frame;
mod header;
mod headered;
mod pairs;
mod parts;
mod prefix;
mod repair;
mod resolve;
mod row_names;
mod sections;
mod stats;
mod values;
mod vectors;
mod words;

pub use alternatives::alternatives;
pub use candidate::ColumnCandidate;
pub use columns::candidates;
pub use fill::fill_blank_positions;
pub use frame::coordinates_of;
pub use headered::{HeaderSource, HeaderedTable};
pub use pairs::number_pairs;
pub use repair::{join_sky_fields, join_words, overlong_rows};
pub use resolve::resolve_mapping;
pub use sections::merge_tables;
pub use values::name_column;
