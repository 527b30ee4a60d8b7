//! Geometry on the unit sphere.
//!
//! Points are unit vectors in f64, so a position is good to about a nanometre on Earth, and no
//! formula here treats the poles or the date line as special.

mod angle;
mod body;
mod circle;
mod eigen;
mod fit;
mod point;
mod region;
mod scene;
mod solver;

pub use angle::Angle;
pub use body::{Body, Length, LengthError};
pub use circle::Circle;
pub use fit::{Fit, fit_all, fit_circle};
pub use point::{LatLon, Point, PointError, tidy};
pub use region::{Region, RegionError, Ring};
pub use scene::{Random, Scene};
