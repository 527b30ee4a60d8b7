//! The scale bar of a region.

use glam::DVec2;

use super::Window;
use crate::rounding::decade;
use crate::{Body, format_number};

/// A bar takes up to this share of the window's width.
const MAX_SHARE: f64 = 0.2;
/// Where the longest bar would span more degrees, the scale varies too much over the window.
const MAX_DEGREES: f64 = 12.0;

/// A round length, which is true from left to right through the middle of the window.
#[derive(Clone, Debug, PartialEq)]
pub struct ScaleBar {
    /// In the plane's units.
    pub length: f64,
    /// Such as `20 km`.
    pub label: String,
}

impl Window {
    /// `None` unless the window is of a region.
    pub fn scale_bar(&self, body: Body) -> Option<ScaleBar> {
        let half = DVec2::X * MAX_SHARE * self.half_size.x;
        let span = self.projector.unproject(-half)?.distance(self.projector.unproject(half)?);
        if self.projector.projection.is_net() || !(1e-12..MAX_DEGREES).contains(&span.degrees()) {
            return None;
        }
        let (most, unit) = match body.km(span) {
            Some(km) if km < 1.0 => (km * 1000.0, " m"),
            Some(km) => (km, " km"),
            None => (span.degrees(), "°"),
        };
        let decade = decade(most);
        let digit = [5.0, 2.0].into_iter().find(|digit| digit * decade <= most).unwrap_or(1.0);
        let value = digit * decade;
        let label = format_number(value, 12) + unit;
        Some(ScaleBar { length: 2.0 * half.x * value / most, label })
    }
}
