//! Geometry on the unit sphere.
//!
//! Points are unit vectors in f64, so a position is good to about a nanometre on Earth, and no
//! formula here treats the poles or the date line as special.

mod angle;
mod body;
mod circle;
mod eigen;
mod fit;
mod fix;
mod geometry;
mod intersection;
pub(crate) mod math;
mod point;
mod random;
mod region;
mod scene;
mod side;
mod solver;
pub(crate) mod written;

pub use angle::Angle;
pub use body::{Body, Length, LengthError};
pub use circle::{Circle, RadiusError};
pub use fit::{Fit, fit_all, fit_circle};
pub use fix::{Fix, FixError, FixProblem, Observation, Reading, ReadingError, Solution, Triangle};
pub(crate) use fix::{Locus, fix};
pub(crate) use geometry::{Geometry, Path};
pub use intersection::{Intersection, Relation, crossings, intersect};
pub use point::{LatLon, Point, PointError, tidy};
pub use random::Random;
pub(crate) use region::signed_area;
pub use region::{Edges, Region, RegionError};
pub use scene::Scene;
pub(crate) use side::LINE_POINTS;
pub use side::{Placement, Side, SideError, great_circle, side};
pub use solver::Ellipse;
pub use written::{arc_in_words, km_in_words};
