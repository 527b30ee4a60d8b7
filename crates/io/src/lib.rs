//! Cocircle's files: bytes to points, and circles to bytes.
//!
//! [`import`] brings every format to a table of text, infers what its columns mean, and notes each
//! assumption. [`export`] writes JSON, GeoJSON, KML, CSV and SVG. Neither touches the file system, and
//! neither knows a flag or a menu: where a note names an option, the front end spells it.
//!
//! This is an inner crate of [`cocircle`](https://docs.rs/cocircle). Only what that crate documents
//! is promised to stay; use it instead.

#![deny(missing_docs)]

pub mod export;
pub mod import;
