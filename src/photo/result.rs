//! What a photo shows.

use cocircle_geometry::{Angle, Point};
use cocircle_photo::{Findings, PhotoNote, Vertical};

/// The lines of a photo, the points where they meet, and its vertical.
///
/// ```
/// use cocircle::photo::{Photo, PhotoSearch};
///
/// let hotel_room = Photo::from_path("www/samples/room.jpg")?;
/// let result = PhotoSearch::new().find(&hotel_room)?;
/// let upright = result.lines().filter(|line| line.vanishing_point() == Some(0));
/// assert!(upright.count() > 50);
///
/// let mut json = Vec::new();
/// result.write_json(&mut json)?;
/// let png = result.draw(&hotel_room);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PhotoResult(pub(crate) Findings);

/// A straight edge of the scene: an arc of a great circle. See [`PhotoResult`] for an example.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line(cocircle_photo::Line);

impl PhotoResult {
    /// The longest first.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = Line> + Clone {
        self.0.lines.iter().copied().map(Line)
    }

    /// Where parallel lines meet, each by its end in the upper half of the photo. If the lines settle
    /// the vertical, that comes first.
    pub fn vanishing_points(&self) -> &[Point] {
        &self.0.vanishing_points
    }

    /// `None`, with a note, where the lines do not settle it.
    pub fn vertical(&self) -> Option<Vertical> {
        self.0.vertical
    }

    /// What was noticed or left open. Show them to your user.
    pub fn notes(&self) -> &[PhotoNote] {
        &self.0.notes
    }
}

impl Line {
    /// The pole of its great circle, on its bright side.
    pub fn pole(self) -> Point {
        self.0.pole
    }

    /// Its two ends. From the first to the second, it turns about its pole as the Earth does.
    pub fn ends(self) -> [Point; 2] {
        [self.0.at(0.0), self.0.at(1.0)]
    }

    /// From end to end. A horizon's may pass 180°.
    pub fn length(self) -> Angle {
        self.0.length
    }

    /// How many edge points it has.
    pub fn points(self) -> usize {
        self.0.points as usize
    }

    /// The index of the [vanishing point](PhotoResult::vanishing_points) that it runs to.
    pub fn vanishing_point(self) -> Option<usize> {
        self.0.vanishing_point
    }
}
