//! Pixels → edge points → lines → vanishing points.
//!
//! A straight line in the world is a great circle in a panorama, and parallel lines meet in a pair of
//! opposite points. So the Hough transform runs twice. The [`EdgeMap`] of a [`Panorama`] votes for the
//! poles of [`Line`]s, and the lines vote for the vanishing points where they meet.
//!
//! A position in the photo is a point whose latitude and longitude are those of its pixel. Only
//! operations that IEEE 754 rounds exactly are used, so every platform gives the same lines.
//!
//! This is an inner crate of [`cocircle`](https://docs.rs/cocircle). Only what that crate documents
//! is promised to stay; use it instead.

#![deny(missing_docs)]
// Tests take their expected values from the system's own functions.
#![cfg_attr(test, allow(clippy::disallowed_methods))]

mod accumulator;
mod analysis;
mod decode;
mod draw;
mod edges;
mod error;
mod fast_angles;
mod line;
mod note;
mod panorama;
mod picture;
mod raster;
mod tracing;
mod vanishing;
mod vertical;

pub use accumulator::Accumulator;
pub use analysis::{Analysis, Findings, Settings};
pub use decode::is_image;
pub use draw::{draw, line_color};
pub use edges::{EdgeMap, EdgePoint};
pub use error::PhotoError;
pub use line::Line;
pub use note::PhotoNote;
pub use panorama::Panorama;
pub use picture::Picture;
pub use raster::{Coverage, Raster};
pub use vanishing::line_votes;
pub use vertical::Vertical;
