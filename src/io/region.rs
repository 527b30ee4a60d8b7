//! The region of a file.

use cocircle_geometry::{Edges, Region};
use cocircle_io::import;

use super::dataset::check_size;
use super::error::ReadError;

/// The union of all the polygons in GeoJSON, for [`Search::within`](crate::Search::within).
///
/// Points and lines have no inside, and add nothing. [`Edges::Flat`] is what RFC 7946 means.
///
/// ```
/// use cocircle::{Edges, Point};
///
/// let colorado = r#"{"type": "Polygon", "coordinates":
///     [[[-109.05, 37], [-102.05, 37], [-102.05, 41], [-109.05, 41], [-109.05, 37]]]}"#;
/// let region = cocircle::io::read_region(colorado.as_bytes(), Edges::Flat)?;
/// let denver = Point::from_lat_lon(39.74, -104.99)?;
/// assert!(region.contains(denver));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_region(bytes: &[u8], edges: Edges) -> Result<Region, ReadError> {
    check_size(bytes.len() as u64)?;
    import::read_region(bytes, edges).map_err(ReadError::new)
}
