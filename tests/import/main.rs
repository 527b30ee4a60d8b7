//! The importer, against files whose right reading is known.

mod cases;
mod catalogues;
mod common;
mod containers;
mod directions;
mod doubts;
mod evidence;
mod fuzz;
mod limits;
mod maps;
mod misreads;
mod notations;
mod options;
#[path = "../../src/web/model/read_flags.rs"]
mod read_flags;
mod real;
mod selection;
mod tables;
