//! Searches that need no grid, and what is known about a circle once it is found.
//!
//! `search` never sees the points. It cuts the work into `Job`s, which a `Runner` has performed by
//! any `Field` that holds them. Jobs are pure, and the cut depends on the data alone, so the answer
//! is the same on any number of threads.

mod any_radius;
mod arcs;
mod census;
mod chance;
mod evidence;
mod extent;
mod field;
mod rounding;
mod search;
mod surroundings;
#[cfg(test)]
mod tests;
mod tolerance;

pub use chance::Tried;
pub use extent::extent;
pub use field::{Field, Job, Outcome};
pub use search::{Answer, Query, Runner, Stopped, default_tolerance, search};
