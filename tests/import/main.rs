//! The importer, against files whose right reading is known.

mod cases;
mod common;
mod containers;
mod limits;
mod notations;
mod options;
mod real;
mod tables;
