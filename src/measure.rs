//! Measuring on a sphere or a spheroid.
//!
//! | Question | Answer |
//! |---|---|
//! | Where do two circles meet? | [`intersect`] |
//! | Where am I, given distances and bearings? | [`Surface::fix`] |
//! | On which side of a line is a point, and how far? | [`Surface::cross_track`] |
//! | Which points lie at one distance from a centre? | [`Surface::circle`] |
//!
//! Each answer has an `explanation` in words, and serializes to the JSON that the command writes.
//!
//! ```
//! use cocircle::Point;
//! use cocircle::measure::{Side, Spheroid, Surface};
//!
//! let miami = Point::from_lat_lon(25.8, -80.2)?;
//! let london = Point::from_lat_lon(51.5, -0.1)?;
//! let azores = Point::from_lat_lon(37.7, -25.7)?;
//! let answer = Surface::Spheroid(Spheroid::WGS84).cross_track(miami, london, azores)?;
//! assert_eq!(answer.side, Side::Right);
//! println!("{}", answer.explanation);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[doc(inline)]
pub use cocircle_geometry::spheroid::{
    CuttingSpheroid, GeodesicCircle, GeodesicCircleError, Spheroid, SpheroidError, Surface,
};
#[doc(inline)]
pub use cocircle_geometry::{
    CrossTrack, Fix, FixError, FixErrorKind, Intersection, Measurement, MeasurementError,
    Observation, Relation, Side, SideError, Solution, Triangle, intersect,
};
