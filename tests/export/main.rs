//! The exports, read back.

mod lines;
mod results;
