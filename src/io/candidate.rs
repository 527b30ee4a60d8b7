//! One of the ways to read a file that was refused.

use std::fmt;

use cocircle_geometry::Point;
use cocircle_io::import::{self, ReadOptions};

/// A reading for your user to choose. Its `Display` says which column is taken for what.
///
/// ```
/// use cocircle::io::{Dataset, ReadErrorKind, ReadOptions};
///
/// let gps_log = "name,lat,lon\nReykjavík,6408.796,-2156.556\nSuva,-1808.496,17826.514";
/// let error = Dataset::from_bytes(gps_log, &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.kind(), ReadErrorKind::Ambiguous);
///
/// let candidate = &error.candidates()[0];
/// assert!(candidate.to_string().ends_with("in degrees and minutes run together"));
/// assert!((candidate.sample()[0].lat() - 64.1466).abs() < 1e-9);
/// assert_eq!(Dataset::from_bytes(gps_log, candidate.options())?.name(1), "Suva");
/// # Ok::<(), cocircle::io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate(pub(super) import::Candidate);

impl Candidate {
    /// The options that you gave, and those that read the file this way.
    pub fn options(&self) -> &ReadOptions {
        &self.0.options
    }

    /// The points of up to a few hundred rows from all over the file.
    pub fn sample(&self) -> &[Point] {
        &self.0.sample
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.description)
    }
}
