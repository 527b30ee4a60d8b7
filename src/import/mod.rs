//! Bytes in, points out, with notes on every guess.

mod polygon;

pub use polygon::{PolygonError, is_region, read_region};
