//! Circles fitted to points, and how well the points fix them.

mod axes;
mod grouped;
mod least_squares;
mod shift;
mod summary;
#[cfg(test)]
mod tests;
mod wander;
mod whole;

pub use axes::fit_axes;
pub use grouped::{GroupFit, fit_groups};
pub use least_squares::{Group, fit_all, fit_circle, pooled_wander, wander_of};
pub use shift::{CircleShift, ShiftBasis};
pub use summary::{Fit, outer};
pub use wander::{misfit_factor, wander_factor};
pub use whole::{GreatAndSmall, fit_concentric, fit_great_and_small, great_circle_pole};
