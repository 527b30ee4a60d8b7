//! How each circle is told from the others, also in grey.

use std::f64::consts::{PI, TAU};

use cocircle_geometry::math;
use glam::DVec2;

/// Okabe and Ito's hues, darkened for white paper.
const COLORS: [&str; 7] =
    ["#b85c00", "#006fb0", "#007d5b", "#a84a80", "#7d7000", "#3d4fc9", "#8c3b1c"];
/// The corners of each symbol, and the bearing of one in degrees. The first is as good as round.
const SYMBOLS: [(u32, f64); 8] =
    [(20, 0.0), (3, 0.0), (4, 45.0), (3, 180.0), (4, 0.0), (3, 90.0), (5, 0.0), (3, 270.0)];
const DASHES: [f64; 3] = [10.0, 4.0, 22.0];

/// The line of one circle, and the symbol of its members. No two have the same line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CircleStyle {
    /// As CSS.
    pub color: &'static str,
    /// The length of a dash, or 0 for a solid line.
    pub dash: f64,
    /// How many dots follow each dash.
    pub dots: u32,
    /// The symbol is a regular polygon with so many corners.
    pub corners: u32,
    /// One corner lies so many radians clockwise from up.
    pub turn: f64,
}

impl CircleStyle {
    /// The length of a dot.
    pub const DOT: f64 = 1.5;
    /// The length of the gap after each dash and dot.
    pub const GAP: f64 = 3.5;

    /// That of the circle with this index.
    pub fn of(index: usize) -> Self {
        let (corners, turn) = SYMBOLS[index % SYMBOLS.len()];
        let broken = index.checked_sub(1);
        Self {
            color: COLORS[index % COLORS.len()],
            dash: broken.map_or(0.0, |nth| DASHES[nth % DASHES.len()]),
            dots: broken.map_or(0, |nth| (nth / DASHES.len()) as u32),
            corners,
            turn: turn.to_radians(),
        }
    }

    /// The lengths of its strokes and gaps in turn; none for a solid line.
    pub fn pattern(self) -> Vec<f64> {
        let strokes = [self.dash].into_iter().chain((0..self.dots).map(|_| Self::DOT));
        strokes.filter(|&length| length > 0.0).flat_map(|length| [length, Self::GAP]).collect()
    }

    /// The corners of its symbol, with y down. It has the area of a disc of `radius`.
    pub fn symbol(self, radius: f64) -> impl Iterator<Item = DVec2> {
        let step = TAU / f64::from(self.corners);
        let reach = radius * (step / math::sin(step)).sqrt();
        (0..self.corners).map(move |corner| {
            DVec2::from_angle(self.turn + f64::from(corner) * step - PI / 2.0) * reach
        })
    }
}
