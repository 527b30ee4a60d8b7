//! Finds the great and small circles hidden in points on a sphere.

#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod detect;
mod export;
mod hough;
mod import;
mod sphere;
mod spheroid;

pub use sphere::{Angle, Circle, Point, PointError};

/// What the binaries, tests and benchmarks need. Nothing here is stable.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($name:ident),*) => { $(pub mod $name { pub use crate::$name::*; })* };
    }
    expose!(detect, export, hough, import, sphere, spheroid);
    #[cfg(not(target_arch = "wasm32"))]
    expose!(cli);
}
