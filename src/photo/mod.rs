//! Straight lines, vanishing points and the vertical in a 360° photo.
//!
//! A straight edge of the scene is an arc of a great circle in an equirectangular [`Photo`]. Edge
//! points vote for those circles, and the [`Line`]s vote again for the points where they meet.
//!
//! ```
//! use cocircle::photo::{Photo, PhotoSearch};
//!
//! let hotel_room = Photo::from_path("www/samples/room.jpg")?;
//! let result = PhotoSearch::new().find(&hotel_room)?;
//! let vertical = result.vertical().expect("a room has plumb walls");
//! assert!(vertical.tilt().degrees() < 0.5);
//! assert_eq!(result.vanishing_points().len(), 3);
//! # Ok::<(), cocircle::photo::PhotoError>(())
//! ```
//!
//! A position in a photo is a [`Point`](crate::Point). A pixel's centre is at the longitude
//! (column + ½) / width × 360° − 180°, and the latitude 90° − (row + ½) / height × 180°.

mod error;
mod export;
mod image;
mod result;
mod search;

#[doc(inline)]
pub use cocircle_photo::{PhotoNote, Vertical};
pub use error::PhotoError;
pub use image::Photo;
pub use result::{Line, PhotoResult};
pub use search::PhotoSearch;
