//! The exports, read back.

mod library;
mod lines;
mod region;
mod results;
