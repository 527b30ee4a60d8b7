//! The exports, read back.

mod lines;
mod region;
mod results;
