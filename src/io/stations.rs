//! The distances and bearings of a file.

use cocircle_geometry::Observation;
use cocircle_io::import;

use super::note::ReadNote;

/// What the stations in a table measured; see [`Dataset::stations`](super::Dataset::stations).
///
/// ```
/// use cocircle::Body;
/// use cocircle::io::{Dataset, ReadOptions};
/// use cocircle::measure::Surface;
///
/// let file = "name,lat,lon,distance_km,bearing_deg
/// London,51.51,-0.13,344,
/// Bern,46.95,7.45,435,
/// Madrid,40.42,-3.70,,25";
/// let table = Dataset::from_bytes(file, &ReadOptions::default())?;
/// let stations = table.stations()?;
/// assert_eq!(table.name(stations.point_indices()[2]), "Madrid");
///
/// let fix = Surface::Sphere(Body::Earth).fix(stations.observations())?;
/// let paris = fix.solutions[0].position;
/// assert_eq!((paris.lat().round(), paris.lon().round()), (49.0, 2.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Stations {
    observations: Vec<Observation>,
    point_indices: Vec<usize>,
    notes: Vec<ReadNote>,
}

impl Stations {
    pub(super) fn new(import::Stations { observations, points, notes }: import::Stations) -> Self {
        Self {
            observations,
            point_indices: points,
            notes: notes.into_iter().map(ReadNote).collect(),
        }
    }

    /// By row, and then by column: a row with a distance and a bearing gives two.
    pub fn observations(&self) -> &[Observation] {
        &self.observations
    }

    /// For each observation, the index of its station among the dataset's points.
    pub fn point_indices(&self) -> &[usize] {
        &self.point_indices
    }

    /// The rows and columns that were left out.
    pub fn notes(&self) -> &[ReadNote] {
        &self.notes
    }
}
