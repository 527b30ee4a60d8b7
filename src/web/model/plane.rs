//! The view of the accumulator plane. Both of its coordinates run from 0 to 1: φ to the right and
//! θ down. In the ragged array of figure 16 all cells are equally wide, and x counts them.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use serde::{Deserialize, Serialize};

use cocircle_detect::hough::{AccumulatorWindow, Cell, Grid};
use cocircle_geometry::{Angle, Point};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PlaneView {
    /// The middle of the view.
    pub x: f64,
    pub y: f64,
    pub zoom: f64,
    pub ragged: bool,
}

impl Default for PlaneView {
    fn default() -> Self {
        Self { x: 0.5, y: 0.5, zoom: 1.0, ragged: false }
    }
}

impl PlaneView {
    /// Five rings of the finest grid.
    const MAX_ZOOM: f64 = 3600.0;

    pub fn clamped(self) -> Self {
        let zoom = self.zoom.clamp(1.0, Self::MAX_ZOOM);
        let inside = |middle: f64| middle.clamp(0.5 / zoom, 1.0 - 0.5 / zoom);
        Self { x: inside(self.x), y: inside(self.y), zoom, ..self }
    }

    /// The place in the plane that appears at `fraction` of the view's width and height.
    pub fn place(self, fraction: DVec2) -> DVec2 {
        DVec2::new(self.x, self.y) + (fraction - 0.5) / self.zoom
    }

    /// The inverse of `place`.
    pub fn fraction(self, place: DVec2) -> DVec2 {
        (place - DVec2::new(self.x, self.y)) * self.zoom + 0.5
    }

    pub fn dragged(self, shift: DVec2) -> Self {
        Self { x: self.x - shift.x / self.zoom, y: self.y - shift.y / self.zoom, ..self }.clamped()
    }

    /// Zoomed by `factor`, with what appears at `fraction` staying there.
    pub fn zoomed(self, factor: f64, fraction: DVec2) -> Self {
        let zoom = Self { zoom: self.zoom * factor, ..self }.clamped().zoom;
        let DVec2 { x, y } = self.place(fraction) - (fraction - 0.5) / zoom;
        Self { x, y, zoom, ..self }.clamped()
    }

    /// How much of the plane's width `ring` takes up.
    pub fn width_of(self, grid: Grid, ring: u32) -> f64 {
        if self.ragged {
            f64::from(grid.columns(ring)) / f64::from(grid.max_columns())
        } else {
            1.0
        }
    }

    pub fn place_of(self, grid: Grid, point: Point) -> DVec2 {
        let width = self.width_of(grid, grid.cell_at(point).ring);
        DVec2::new(point.phi().radians() / TAU * width, point.theta().radians() / PI)
    }

    pub fn cell_at(self, grid: Grid, place: DVec2) -> Option<Cell> {
        let ring = (place.y * f64::from(grid.rings())).floor();
        let ring = (0.0..f64::from(grid.rings())).contains(&ring).then_some(ring as u32)?;
        let turns = place.x / self.width_of(grid, ring);
        (0.0..1.0)
            .contains(&turns)
            .then(|| Cell { ring, column: (turns * f64::from(grid.columns(ring))) as u32 })
    }

    /// The part of the accumulator that can be seen.
    pub fn window(self, grid: Grid) -> AccumulatorWindow {
        let first = self.place(DVec2::ZERO);
        let last = self.place(DVec2::ONE);
        let theta = |y: f64| Angle::from_radians(y * PI);
        AccumulatorWindow::new(grid, theta(first.y)..theta(last.y), first.x..last.x, self.ragged)
    }
}
