//! The points of a file.

use std::path::Path;

use cocircle_geometry::{Body, Point};
use cocircle_io::import::{self, ImportError, ReadOptions, Skipped, Stations, StationsError};

/// The points of a file, with the rows that they came from.
#[derive(Clone, Debug)]
pub struct Dataset(pub(super) import::Dataset);

impl Dataset {
    /// Reads the file at `path`.
    pub fn from_path(
        path: impl AsRef<Path>,
        options: &ReadOptions,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        Ok(Self::from_bytes_with(std::fs::read(path)?, options, |_| {})?)
    }

    /// Reads a file's contents.
    pub fn from_bytes_with(
        bytes: Vec<u8>,
        options: &ReadOptions,
        mut progress: impl FnMut(f64),
    ) -> Result<Self, ImportError> {
        import::read(bytes, options, &mut progress).map(Self)
    }

    /// In the file's order, without the skipped rows.
    pub fn points(&self) -> &[Point] {
        &self.0.points
    }

    /// Empty where the point has none.
    pub fn name(&self, point: usize) -> &str {
        self.0.names.get(point)
    }

    /// The line of the file, from 1.
    pub fn line(&self, point: usize) -> u32 {
        self.0.line(point)
    }

    /// The sky for celestial coordinates, and else the Earth.
    pub fn body(&self) -> Body {
        if self.0.report.sky { Body::Sky } else { Body::Earth }
    }

    /// How the file was read.
    pub fn summary(&self) -> &str {
        &self.0.report.reading.summary
    }

    /// What was assumed.
    pub fn notes(&self) -> &[String] {
        &self.0.report.notes
    }

    /// The first rows without a position.
    pub fn skipped(&self) -> &[Skipped] {
        &self.0.report.skipped
    }

    /// How many rows had no position.
    pub fn skipped_count(&self) -> usize {
        self.0.report.skipped_count
    }

    /// The points of that name, or else those whose name contains it.
    pub fn find_by_name(&self, name: &str) -> Vec<usize> {
        import::named(&self.0.names, self.0.points.len(), name)
    }

    /// The distances and bearings in the table.
    pub fn stations(&self) -> Result<Stations, StationsError> {
        import::read_stations(&self.0)
    }

    /// Frees the file's other columns.
    pub fn without_rows(self) -> Self {
        self
    }
}
