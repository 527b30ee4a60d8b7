//! Writing results.

use std::io::{self, BufWriter, Write};

use cocircle_geometry::spheroid::GeodesicCircle;
use cocircle_geometry::{Body, LatLon, Point};
use cocircle_io::export::{self, Feature, Fits, Geometry, Results, Rows};
use cocircle_io::import::Names;

use super::dataset::Dataset;
use crate::detected::SearchResult;
use crate::fitting::FitResult;

/// What an [`Export`] is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The command's JSON: the circles with all their figures, and the notes.
    Json,
    /// One row for each point: the file's own cells, or else the position, and then its circle and
    /// its residual.
    Csv,
    /// The circles, their arcs, centres and members, as RFC 7946 has them.
    GeoJson,
    /// The same as KML 2.2.
    Kml,
}

/// What a shape is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapFormat {
    /// RFC 7946.
    GeoJson,
    /// KML 2.2.
    Kml,
}

/// The result of a search or a fit with the points that it is about, ready to be written.
///
/// ```
/// use cocircle::io::{Dataset, Export, Format, ReadOptions};
/// use cocircle::{Angle, Search};
///
/// let file = "town,lat,lon
/// Quito,-0.18,-78.47
/// Macapá,0.03,-51.07
/// Tromsø,69.65,18.96
/// Kisumu,-0.09,34.77
/// Pontianak,-0.02,109.34";
/// let towns = Dataset::from_bytes(file, &ReadOptions::default())?;
/// let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(0.5)).max_circles(1);
/// let equator = search.find(towns.points())?;
///
/// let mut csv = Vec::new();
/// Export::new(&towns, &equator).write(&mut csv, Format::Csv)?;
/// let csv = String::from_utf8(csv)?;
/// assert!(csv.contains("Quito,-0.18,-78.47,1,") && csv.contains("Tromsø,69.65,18.96,,"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Export<'a> {
    points: &'a [Point],
    dataset: Option<&'a Dataset>,
    result: Subject<'a>,
    body: Body,
    notes: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
enum Subject<'a> {
    Search(&'a SearchResult),
    Fit(&'a FitResult),
}

impl<'a> Export<'a> {
    /// The `result` of a search of `dataset`'s points, with their names and rows.
    pub fn new(dataset: &'a Dataset, result: &'a SearchResult) -> Self {
        Self::of_points(dataset.points(), result).with_rows(dataset)
    }

    /// The `result` of a search of `points` that came from no file.
    ///
    /// ```
    #[doc = include_str!("../aleutians.txt")]
    /// use cocircle::io::{Export, Format};
    ///
    /// let search = Search::of_any_radius().tolerance(Angle::from_degrees(0.3)).max_circles(1);
    /// let result = search.find(&aleutian_volcanoes)?;
    /// let mut kml = Vec::new();
    /// Export::of_points(&aleutian_volcanoes, &result).write(&mut kml, Format::Kml)?;
    /// assert!(String::from_utf8(kml)?.contains("<name>Circle 1</name>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_points(points: &'a [Point], result: &'a SearchResult) -> Self {
        let notes = result.notes().iter().map(ToString::to_string).collect();
        Self { points, dataset: None, result: Subject::Search(result), body: Body::Earth, notes }
    }

    /// The `result` of a fit of `dataset`'s points, with their names and rows.
    ///
    /// JSON has every circle. The other formats have one for each group: that about the shared axis,
    /// or else the preferred one.
    ///
    /// ```
    /// use cocircle::Fitting;
    /// use cocircle::io::{Dataset, Export, Format, ReadOptions};
    ///
    /// let file = "town,lat,lon\nQuito,-0.18,-78.47\nKisumu,-0.09,34.77\nPontianak,-0.02,109.34";
    /// let towns = Dataset::from_bytes(file, &ReadOptions::default())?;
    /// let equator = Fitting::new().fit(towns.points())?;
    /// let mut json = Vec::new();
    /// Export::of_fit(&towns, &equator).write(&mut json, Format::Json)?;
    /// assert!(String::from_utf8(json)?.contains(r#""prefer":"great""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_fit(dataset: &'a Dataset, result: &'a FitResult) -> Self {
        Self::of_fitted_points(dataset.points(), result).with_rows(dataset)
    }

    /// The same for `points` that came from no file.
    pub fn of_fitted_points(points: &'a [Point], result: &'a FitResult) -> Self {
        let notes = result.notes().iter().map(ToString::to_string).collect();
        Self { points, dataset: None, result: Subject::Fit(result), body: Body::Earth, notes }
    }

    fn with_rows(mut self, dataset: &'a Dataset) -> Self {
        self.notes.splice(0..0, dataset.notes().iter().map(ToString::to_string));
        Self { dataset: Some(dataset), body: dataset.body(), ..self }
    }

    /// Gives lengths in km on this body. By default that is the dataset's, or the Earth.
    pub fn body(self, body: Body) -> Self {
        Self { body, ..self }
    }

    /// Writes these notes in JSON, in place of the dataset's and the result's.
    pub fn notes(self, notes: impl IntoIterator<Item = String>) -> Self {
        Self { notes: notes.into_iter().collect(), ..self }
    }

    /// Writes the export to `out`, which needs no buffer of its own.
    ///
    /// It fails if `out` does, or with [`io::ErrorKind::InvalidInput`] if a circle has a member
    /// beyond the last point.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        let dataset = self.dataset.map(|dataset| &dataset.inner);
        let no_names = Names::default();
        let names = dataset.map_or(&no_names, |dataset| &dataset.names);
        let Self { points, body, .. } = *self;
        let rows = match dataset {
            Some(dataset) if !dataset.headings().is_empty() => Rows::File(dataset),
            _ => Rows::Points { points, names },
        };
        let mut out = BufWriter::new(out);
        let notes = &self.notes;
        let without_rows = match format {
            Format::Json => Some(export::Format::Json),
            Format::GeoJson => Some(export::Format::GeoJson),
            Format::Kml => Some(export::Format::Kml),
            Format::Csv => None,
        };
        match self.result {
            Subject::Search(result) => {
                let circles =
                    &Vec::from_iter(result.circles().iter().map(|circle| circle.0.clone()));
                self.check(circles.iter().flat_map(|circle| &circle.members))?;
                match without_rows {
                    Some(format) => export::write(
                        &mut out,
                        format,
                        &Results { points, names, circles, notes, body },
                    )?,
                    None => export::csv(&mut out, rows, circles, body)?,
                }
            }
            Subject::Fit(result) => {
                let groups = &Vec::from_iter(result.groups().iter().map(|group| group.0.clone()));
                self.check(groups.iter().flat_map(|group| &group.members))?;
                match without_rows {
                    Some(format) => export::write_fits(
                        &mut out,
                        format,
                        &Fits { points, names, groups, notes, body },
                    )?,
                    None => export::fits_csv(&mut out, rows, groups, body)?,
                }
            }
        }
        out.flush()
    }

    fn check<'m>(&self, mut members: impl Iterator<Item = &'m u32>) -> io::Result<()> {
        if members.any(|&member| member as usize >= self.points.len()) {
            let cause = "the result is of other points than those to be exported";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        Ok(())
    }
}

/// Writes the outlines of `circle`, which was drawn around `center`, as closed lines.
///
/// ```
/// use cocircle::io::{MapFormat, write_geodesic_circle};
/// use cocircle::measure::{Spheroid, Surface};
/// use cocircle::LatLon;
///
/// let cape_town: LatLon = "-33.9,18.4".parse()?;
/// let range = Surface::Spheroid(Spheroid::WGS84).circle(cape_town.point(), "1500km".parse()?)?;
/// let mut geojson = Vec::new();
/// write_geodesic_circle(&mut geojson, cape_town, &range, MapFormat::GeoJson)?;
/// assert!(String::from_utf8(geojson)?.contains("LineString"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_geodesic_circle(
    out: impl Write,
    center: LatLon,
    circle: &GeodesicCircle,
    format: MapFormat,
) -> io::Result<()> {
    let features = std::iter::once(&circle.outline).chain(&circle.other_outlines).map(|outline| {
        Feature::new(Geometry::Path(outline.iter().chain(outline.first()).copied().collect()))
            .with("name", format!("Range around {center}"))
            .with("lat", center.lat())
            .with("lon", center.lon())
            .with("thickness_km", circle.thickness_km)
            .with("max_error_km", circle.max_error_km)
    });
    let mut out = BufWriter::new(out);
    match format {
        MapFormat::GeoJson => export::geojson(&mut out, features)?,
        MapFormat::Kml => export::kml(&mut out, features)?,
    }
    out.flush()
}
