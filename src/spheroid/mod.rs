//! Geodesics and circles of equal distance on a spheroid.
