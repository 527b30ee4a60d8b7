//! Geodesics and circles of equal distance on a spheroid.
//!
//! A `Point`'s latitude is geodetic here: its unit vector is the normal of the surface. Lengths are
//! in km, and are good to about 10 nm on Earth.

mod geodesic;
mod integrated;
mod metered;
mod range;
mod shape;
mod side;
mod surface;

pub use geodesic::{Geodesic, Geodesics, geodesic_residuals_km};
pub use range::{Cutter, Range, RangeError};
pub use shape::{Spheroid, SpheroidError};
pub use surface::{Surface, Trace};
