//! The spherical Hough transform.
