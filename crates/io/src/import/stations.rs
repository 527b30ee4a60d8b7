//! The distances and bearings in a table of stations.

use super::Dataset;
use super::note::Note;
use cocircle_geometry::{Measurement, Observation};

/// Each heading, without its case and punctuation, and the measurement that stands under it.
const COLUMNS: [(&str, MakeMeasurement); 4] = [
    ("distancekm", Measurement::DistanceKm),
    ("distancem", |metres| Measurement::DistanceKm(metres / 1000.0)),
    ("distancedeg", Measurement::DistanceDeg),
    ("bearingdeg", Measurement::BearingDeg),
];
/// Headings that start like these were probably meant as measurements.
const NEAR_MISSES: [&str; 5] = ["dist", "range", "radius", "bearing", "azimuth"];
const WANTED: &str = "distance_km, distance_m, distance_deg or bearing_deg";

type MakeMeasurement = fn(f64) -> Measurement;

/// The observations of a file, by row and then by column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stations {
    /// What each station measured.
    pub observations: Vec<Observation>,
    /// For each observation, its point in the dataset.
    pub points: Vec<usize>,
    /// The rows and columns that were left out.
    pub notes: Vec<Note>,
}

/// Why a table gave no observations.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum StationsError {
    #[error("no column is headed {WANTED}; the headings are: {0}")]
    NoColumn(String),
    #[error("line {line}: {heading} \"{cell}\" is not a number; write it without a unit")]
    NotANumber { line: u32, heading: String, cell: String },
}

/// A row with both a distance and a bearing gives two observations.
pub fn read_stations(dataset: &Dataset) -> Result<Stations, StationsError> {
    let mut stations = Stations::default();
    let mut columns = Vec::new();
    for (column, heading) in dataset.headings().iter().enumerate() {
        let bare = heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        if let Some((_, measurement)) = COLUMNS.iter().find(|(name, _)| *name == bare) {
            columns.push((column, heading, measurement));
        } else if NEAR_MISSES.iter().any(|start| bare.starts_with(start)) {
            stations.notes.push(Note::ColumnUnused { heading: heading.clone(), wanted: WANTED });
        }
    }
    if columns.is_empty() {
        return Err(StationsError::NoColumn(dataset.headings().join(", ")));
    }
    let mut empty_lines = Vec::new();
    for (index, &point) in dataset.points.iter().enumerate() {
        let line = dataset.line(index);
        for &(column, heading, measurement) in &columns {
            let cell = dataset.cell(index, column).trim();
            if cell.is_empty() {
                continue;
            }
            let number = dataset.number(index, column).ok_or_else(|| {
                StationsError::NotANumber { line, heading: heading.clone(), cell: cell.into() }
            })?;
            stations.observations.push(Observation::new(point.into(), measurement(number)));
            stations.points.push(index);
        }
        if stations.points.last() != Some(&index) {
            empty_lines.push(line);
        }
    }
    if let Some(&first_line) = empty_lines.first() {
        stations.notes.push(Note::NoMeasurement { rows: empty_lines.len(), first_line });
    }
    Ok(stations)
}
