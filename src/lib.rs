//! Finds the great and small circles hidden in points on a sphere.
//!
//! Make [`Point`]s from latitudes and longitudes, and run a [`Search`] on them.

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod detect;
mod export;
mod hough;
mod import;
#[cfg(not(target_arch = "wasm32"))]
mod search;
mod sphere;
mod spheroid;
mod web;

#[cfg(not(target_arch = "wasm32"))]
pub use search::{Detected, Search, SearchError};
pub use sphere::{Angle, Circle, Point, PointError, RadiusError};

/// What the binaries, tests and benchmarks need. Nothing here is stable.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($name:ident),*) => { $(pub mod $name { pub use crate::$name::*; })* };
    }
    expose!(detect, export, hough, import, sphere, spheroid, web);
    #[cfg(not(target_arch = "wasm32"))]
    expose!(cli);
}
