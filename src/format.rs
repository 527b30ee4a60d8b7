//! Measurements as text, with no digit that their uncertainty does not support.
//!
//! The text is for people, and its rounding and spelling may change from one release to the next.
//!
//! ```
#![doc = include_str!("aleutians.txt")]
//! use cocircle::{Body, Fitting, format};
//!
//! let result = Fitting::new().fit(&aleutian_volcanoes)?;
//! let fit = result.groups()[0].preferred().unwrap();
//! let radius = format::length(fit.circle().radius(), fit.radius_sigma(), Body::Earth);
//! let center = format::position(fit.circle().center(), fit.ellipse().major, Body::Earth);
//! println!("An arc of radius {radius} around {center}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[doc(inline)]
pub use cocircle_geometry::{
    format_estimate as estimate, format_length as length, format_plane as plane,
    format_position as position, format_sigma as sigma, format_supported as value,
};
