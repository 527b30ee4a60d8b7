//! The spherical Hough transform of Ibrahim and Kiryati (2022).
//!
//! Every centre of a circle of radius ρ through a point lies on the circle of radius ρ around
//! that point: its voting curve. `curve` says in f64 which cells a curve votes for, and that is
//! the definition. `sweep` counts the same votes ring by ring in f32, and hands every case that
//! f32 cannot decide back to `curve`, so no accuracy is lost anywhere.

mod curve;
mod grid;
mod kernel;
pub mod reference;
mod sweep;
#[cfg(test)]
mod tests;
mod transform;
mod voters;
mod window;

pub use curve::{Curve, Ring, Runs};
pub use grid::{Cell, Grid, GridError};
pub use sweep::Sweep;
pub use transform::{Transform, Voting};
pub use voters::Voters;
pub use window::{Picture, Row, Window};

/// Within this many radians (6 µm on Earth) of an edge counts as on it, so that round
/// coordinates fall in the same cell on every platform.
const ON_EDGE: f64 = 1e-12;
