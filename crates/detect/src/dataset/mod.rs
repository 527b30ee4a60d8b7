//! What the searches need to know of the data as a whole.

mod bounding_cap;
mod coordinate_step;

pub use bounding_cap::bounding_cap;
use cocircle_geometry::{Angle, Point, round_significant};
pub(crate) use coordinate_step::coordinate_step;
use serde::{Deserialize, Serialize};

/// Below this, in radians, f64 cannot tell a band from its side bands.
pub(crate) const MIN_TOLERANCE: f64 = 1e-13;
/// In radians: 6 µm on Earth. Exact points make a band of this width.
const MIN_WIDTH: f64 = 1e-12;
/// The default tolerance for data that cover a hemisphere or more: half the default cell.
const GLOBAL_TOLERANCE_DEG: f64 = 0.25;
/// A band of this many coordinate steps to either side always holds a row of the lattice.
const MIN_TOLERANCE_IN_STEPS: f64 = 0.75;

/// The size, extent and precision of a set of points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DatasetStats {
    pub(crate) points: u32,
    /// The radius of the cap that holds them.
    pub(crate) extent: Angle,
    /// The step that their coordinates were rounded to, or zero.
    pub(crate) coordinate_step: Angle,
    /// Whether each is an axis, which has two ends and counts once.
    pub(crate) is_axial: bool,
}

impl DatasetStats {
    pub(crate) fn new(points: &[Point], is_axial: bool) -> Self {
        Self {
            points: points.len() as u32,
            extent: if is_axial { Angle::RIGHT * 2.0 } else { bounding_cap(points).radius() },
            is_axial,
            coordinate_step: coordinate_step(points),
        }
    }

    /// How many points on the sphere each one makes.
    pub(crate) fn ends(&self) -> usize {
        if self.is_axial { 2 } else { 1 }
    }

    /// The radius of a flat disc with the data's area: 2 for the whole sphere.
    pub(crate) fn width(&self) -> f64 {
        2.0 * (self.extent / 2.0).sin()
    }

    /// No band of these points is narrower: their rounding, or what f64 can tell.
    pub(crate) fn min_width(&self) -> Angle {
        Angle::from_radians(MIN_WIDTH.max(self.coordinate_step.radians() / 12f64.sqrt()))
    }

    /// The tolerance at which circles are judged. A band much narrower than the rounding holds
    /// either a whole parallel's points or none.
    pub(crate) fn effective_tolerance(&self, tolerance: Angle) -> Angle {
        let floor = MIN_TOLERANCE.max(MIN_TOLERANCE_IN_STEPS * self.coordinate_step.radians());
        Angle::from_radians(tolerance.radians().max(floor))
    }
}

/// The tolerance of the search for any radius, for data in a cap of radius `extent`.
pub fn default_tolerance(extent: Angle) -> Angle {
    let scale = Angle::from_radians(extent.radians().min(Angle::RIGHT.radians())).sin();
    // Points that all coincide have no scale to follow.
    let scale = if scale > 1e-12 { scale } else { 1.0 };
    Angle::from_degrees(round_significant(GLOBAL_TOLERANCE_DEG * scale, 2))
}
