//! The points: members by their circle's symbol, the others in grey, and azimuths as ticks.

use cocircle_geometry::{Point, Space};
use glam::DVec2;

use super::sheet::{Sheet, steps};
use super::style::CircleStyle;

/// Of more points than this, in all or on one circle, an even sample is drawn.
pub const MAX_DRAWN: usize = 20_000;
pub const OTHERS: CircleStyle =
    CircleStyle { color: "#7b838d", dash: 0.0, dots: 0, corners: 20, turn: 0.0 };
/// Half the length of an azimuth's tick, in radii of a symbol.
const TICK: f64 = 3.2;

pub struct Points<'a> {
    pub points: &'a [Point],
    pub places: &'a [Point],
    pub space: Space,
}

impl Points<'_> {
    /// Gives how many of them were drawn open, as upward directions.
    pub fn draw(
        &self,
        sheet: &mut Sheet,
        id: &str,
        indices: &[u32],
        style: CircleStyle,
        radius: f64,
    ) -> usize {
        let color = style.color;
        let has_mirror = self.space.shows_axes() && !sheet.projection().is_net();
        let mut open = 0;
        let edge = if radius > 2.0 { 0.5 } else { 0.0 };
        let paint = format!(r##"id="{id}" fill="{color}" stroke="#fff" stroke-width="{edge}""##);
        let hollow = format!(r##"fill="#fff" stroke="{color}" stroke-width="0.9""##);
        sheet.group(&paint, &mut |sheet| {
            let mut ticks = String::new();
            for &index in indices.iter().step_by(indices.len().div_ceil(MAX_DRAWN).max(1)) {
                let place = self.places[index as usize];
                for end in [place, place.antipode()].into_iter().take(1 + usize::from(has_mirror)) {
                    let Some((at, is_near)) = sheet.place(end) else { continue };
                    if self.space.has_azimuths {
                        let along =
                            sheet.window.projector.heading(place, self.points[index as usize]);
                        let half = DVec2::new(along.x, -along.y) * TICK * radius;
                        ticks += &steps([at - half, at + half]);
                    }
                    let size = if self.space.has_azimuths { 0.7 * radius } else { radius };
                    sheet.symbol(style, at, size, if is_near { "" } else { &hollow });
                    open += usize::from(!is_near);
                }
            }
            sheet.path(&ticks, &format!(r#"stroke="{color}" stroke-width="{:.2}""#, 0.45 * radius));
        });
        open
    }
}
