//! Writing results.

use std::io::{self, Write};

use cocircle_geometry::spheroid::GeodesicCircle;
use cocircle_geometry::{Body, LatLon};
use cocircle_io::export::{self, Feature, Geometry, Results};

use super::dataset::Dataset;
use crate::detected::SearchResult;

/// What an export is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The command's JSON.
    Json,
    /// The file's own rows with their circles.
    Csv,
    /// RFC 7946.
    GeoJson,
    /// KML 2.2.
    Kml,
}

/// A search's result with the points that it is about.
pub struct Export<'a> {
    dataset: &'a Dataset,
    result: &'a SearchResult,
    body: Body,
}

impl<'a> Export<'a> {
    /// `result` must be of `dataset`'s points.
    pub fn new(dataset: &'a Dataset, result: &'a SearchResult) -> Self {
        Self { dataset, result, body: dataset.body() }
    }

    /// Gives lengths on this body.
    pub fn body(self, body: Body) -> Self {
        Self { body, ..self }
    }

    /// Writes it.
    pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
        let dataset = &self.dataset.0;
        let circles = &Vec::from_iter(self.result.circles.iter().map(|circle| circle.0.clone()));
        let format = match format {
            Format::Csv => return export::csv(&mut out, dataset, circles, self.body),
            Format::Json => export::Format::Json,
            Format::GeoJson => export::Format::GeoJson,
            Format::Kml => export::Format::Kml,
        };
        let search_notes = self.result.notes.iter().map(ToString::to_string);
        let notes = &Vec::from_iter(dataset.report.notes.iter().cloned().chain(search_notes));
        let results = Results {
            points: &dataset.points,
            names: &dataset.names,
            circles,
            notes,
            body: self.body,
        };
        export::write(&mut out, format, &results)
    }
}

/// Writes the outlines of `circle` around `center` as GeoJSON or KML.
pub fn write_geodesic_circle(
    mut out: impl Write,
    center: LatLon,
    circle: &GeodesicCircle,
    format: Format,
) -> io::Result<()> {
    let features = std::iter::once(&circle.outline).chain(&circle.other_outlines).map(|outline| {
        Feature::new(Geometry::Path([outline, &outline[..1]].concat()))
            .with("name", format!("Range around {center}"))
            .with("lat", center.lat())
            .with("lon", center.lon())
            .with("thickness_km", circle.thickness_km)
            .with("max_error_km", circle.max_error_km)
    });
    if format == Format::Kml {
        export::kml(&mut out, features)
    } else {
        export::geojson(&mut out, features)
    }
}
