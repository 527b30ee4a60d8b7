//! The page's reasoning that needs no browser.

mod camera;
mod marks;
mod plane;
mod preview;
mod raster;
mod scale;
mod schedule;
#[cfg(test)]
mod tests;
pub mod words;

pub use camera::{Camera, Lens};
pub use marks::{Glyph, Ink, Mark, Pen};
pub use plane::PlaneView;
pub use preview::preview;
pub use raster::{rasterize, window_csv};
pub use scale::{Scale, round_step, ticks};
pub use schedule::{Lane, Schedule};
