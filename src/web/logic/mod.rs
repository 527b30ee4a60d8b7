//! The page's reasoning that needs no browser.

mod camera;
pub mod format;
mod overlays;
mod plane;
mod preview;
mod raster;
mod scale;
mod schedule;
#[cfg(test)]
mod tests;

pub use camera::{Camera, Viewport};
pub use overlays::{ColorRole, MarkerShape, Overlay, Stroke};
pub use plane::PlaneView;
pub use preview::preview;
pub use raster::{rasterize, window_csv};
pub use scale::{Scale, round_step, ticks};
pub use schedule::{Priority, Schedule};
