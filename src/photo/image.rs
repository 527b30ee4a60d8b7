//! A photo, read and ready.

use std::fmt;
use std::path::Path;

use cocircle_photo::Panorama;

use super::PhotoError;

/// An equirectangular panorama, with its edge points found.
///
/// It is twice as wide as high, or else has GPano's crop fields in its XMP. It may be up to 16,384
/// pixels wide. It is kept at 4096 at most, and searched in at most 2048 × 1024.
///
/// ```
/// let hotel_room = cocircle::photo::Photo::from_path("www/samples/room.jpg")?;
/// assert_eq!(hotel_room.size(), [1024, 512]);
/// # Ok::<(), cocircle::photo::PhotoError>(())
/// ```
#[derive(Clone)]
pub struct Photo(pub(crate) Panorama);

impl Photo {
    /// From a JPEG, PNG or WebP file.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, PhotoError> {
        Self::from_bytes(std::fs::read(path).map_err(PhotoError::new)?)
    }

    /// From the bytes of such a file.
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<Self, PhotoError> {
        Panorama::decode(bytes.as_ref()).map(Self).map_err(PhotoError::new)
    }

    /// From the rows of a whole panorama, top first. A pixel has 1 to 4 `channels`: grey, grey and
    /// opacity, RGB or RGBA.
    pub fn from_pixels(samples: &[u8], width: usize, channels: usize) -> Result<Self, PhotoError> {
        Panorama::from_samples(samples, width, channels).map(Self).map_err(PhotoError::new)
    }

    /// The width and the height that it came with, in pixels.
    pub fn size(&self) -> [usize; 2] {
        self.0.full_size
    }

    /// How many edge points vote.
    pub fn edge_points(&self) -> usize {
        self.0.edges.points.len()
    }
}

impl fmt::Debug for Photo {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Photo").field("size", &self.size()).finish_non_exhaustive()
    }
}
