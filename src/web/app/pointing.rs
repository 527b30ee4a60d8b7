//! What the pointer means on the globe.

use std::sync::Arc;

use leptos::prelude::*;

use super::{App, ByPtr, Signals};
use crate::web::logic::Overlay;
use cocircle_detect::hough::Cell;
use cocircle_geometry::Point;

#[derive(Clone, Copy, PartialEq)]
pub enum Hover {
    Point(usize),
    Cell(Cell),
}

/// What a click on the globe does, where no tool takes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Look,
    /// Adds a point, and points can be dragged.
    Place,
    Erase,
    /// Chooses the point that circles must pass through.
    Through,
}

/// What a lesson or a measuring tool adds to the globe. Its methods may read signals.
pub trait Tool: Send + Sync {
    fn overlays(&self) -> Vec<Overlay>;

    /// The places that can be dragged.
    fn handles(&self) -> Vec<Point> {
        Vec::new()
    }

    fn drag(&self, _handle: usize, _to: Point) {}

    /// Whether it takes a click, which was on `handle` if on any. `at` snaps to a nearby point.
    fn click(&self, _at: Point, _handle: Option<usize>) -> bool {
        false
    }

    /// The globe's polar semi-axis over its equatorial one.
    fn axis_ratio(&self) -> f64 {
        1.0
    }

    /// The pole of a great circle whose two sides are tinted in the first two circle colours.
    fn tinted_around(&self) -> Option<Point> {
        None
    }
}

/// A tool that only draws.
struct Drawing<F>(F);

impl<F: Fn() -> Vec<Overlay> + Send + Sync> Tool for Drawing<F> {
    fn overlays(&self) -> Vec<Overlay> {
        self.0()
    }
}

/// Each of these lasts as long as the view that calls it.
impl Signals {
    pub fn set_tool(self: App, tool: impl Tool + 'static) {
        let tool: ByPtr<dyn Tool> = ByPtr(Arc::new(tool));
        self.tool.set(Some(tool.clone()));
        on_cleanup(move || {
            self.tool.maybe_update(|held| held.take_if(|held| *held == tool).is_some());
        });
    }

    pub fn draw(self: App, overlays: impl Fn() -> Vec<Overlay> + Send + Sync + 'static) {
        self.set_tool(Drawing(overlays));
    }

    pub fn allow_edits(self: App) {
        self.allows_edits.set(true);
        on_cleanup(|| self.allows_edits.set(false));
    }
}
