//! How a photo is searched.

use cocircle_geometry::{Angle, Point, round_degrees};
use cocircle_photo::{Analysis, Settings};

use super::{Photo, PhotoError, PhotoResult};

/// How the edge points of a photo vote, and which axis is up. The defaults suit every photo.
///
/// ```
/// use cocircle::photo::{Photo, PhotoSearch};
///
/// // Had the camera lain on its side, one of the level axes would be up.
/// let hotel_room = Photo::from_path("www/samples/room.jpg")?;
/// let wall = PhotoSearch::new().find(&hotel_room)?.vanishing_points()[1];
/// let result = PhotoSearch::new().up_near(wall).find(&hotel_room)?;
/// assert_eq!(result.vertical().unwrap().tilt().degrees().round(), 90.0);
/// # Ok::<(), cocircle::photo::PhotoError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PhotoSearch(Settings);

impl PhotoSearch {
    /// On almost-equal-area cells of 0.5°, with the axis nearest to the top of the photo as up.
    pub fn new() -> Self {
        Self::default()
    }

    /// Δθ: votes on cells this high and, by default, about as wide. From 0.1° to 5°.
    pub fn dtheta(self, dtheta: Angle) -> Self {
        Self(Settings { dtheta: round_degrees(dtheta.degrees()), ..self.0 })
    }

    /// ΔS: the area of a cell, from 0.01 to 25 square degrees. By default Δθ².
    pub fn ds(self, square_degrees: f64) -> Self {
        Self(Settings { ds: Some(square_degrees), ..self.0 })
    }

    /// Takes as up the end of an axis that is nearest to `point`. That is the user's word, and stands
    /// even where the lines alone would settle nothing.
    pub fn up_near(self, point: Point) -> Self {
        Self(Settings { up_near: Some(point), ..self.0 })
    }

    /// Checks the settings without searching, as before reading a large file.
    pub fn validate(&self) -> Result<(), PhotoError> {
        self.0.grid().map(drop).map_err(PhotoError::new)
    }

    /// Searches `photo`. It fails only for its settings, and gives the same on every platform.
    pub fn find(&self, photo: &Photo) -> Result<PhotoResult, PhotoError> {
        let analysis = Analysis::new(&photo.0, &self.0).map_err(PhotoError::new)?;
        Ok(PhotoResult(analysis.findings))
    }
}
