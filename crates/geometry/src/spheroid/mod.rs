//! Geodesics and circles of equal distance on a spheroid.
//!
//! A `Point`'s latitude is geodetic here: its unit vector is the normal of the surface. Lengths are
//! in km, and are good to about 10 nm on Earth.

mod cross_track;
mod geodesic;
mod geodesic_circle;
mod integrated;
mod metered;
mod segment;
mod shape;
mod surface;

pub use geodesic::{Geodesics, geodesic_residuals_km};
pub use geodesic_circle::{CuttingSpheroid, GeodesicCircle, GeodesicCircleError};
pub use segment::Geodesic;
pub use shape::{Spheroid, SpheroidError};
pub use surface::{Polyline, Surface};
