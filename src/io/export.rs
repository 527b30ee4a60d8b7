//! Writing results.

use std::io::{self, BufWriter, Write};

use cocircle_geometry::spheroid::GeodesicCircle;
use cocircle_geometry::{Body, Coordinates, LatLon, Point, Projection, Space};
use cocircle_io::export::{self, Feature, Figure, Findings, Geometry, Report, Rows};
use cocircle_io::import::Names;

use super::dataset::Dataset;
use crate::detected::SearchResult;
use crate::fitting::{FitResult, GroupFit};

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
    /// A figure with a graticule and a legend; see [`Export::projection`].
    Svg,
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
    coordinates: Coordinates,
    projection: Option<Projection>,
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
        Self::of(points, Subject::Search(result), notes)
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
        Self::of(points, Subject::Fit(result), notes)
    }

    fn of(points: &'a [Point], result: Subject<'a>, notes: Vec<String>) -> Self {
        Self {
            points,
            dataset: None,
            result,
            body: Body::Earth,
            coordinates: Coordinates::LatLon,
            projection: None,
            notes,
        }
    }

    fn with_rows(mut self, dataset: &'a Dataset) -> Self {
        self.notes.splice(0..0, dataset.notes().iter().map(ToString::to_string));
        Self { dataset: Some(dataset), ..self }.coordinates(dataset.coordinates())
    }

    /// Gives lengths in km on this body. By default that is the dataset's, or the Earth.
    pub fn body(self, body: Body) -> Self {
        Self { body, ..self }
    }

    /// Words the results in these coordinates, and so without km unless they are of places. By default
    /// they are the dataset's.
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        let body = if coordinates == Coordinates::LatLon { self.body } else { Body::Sky };
        Self { coordinates, body, ..self }
    }

    /// Draws a figure in this projection. By default directions get a stereonet, a region gets the
    /// globe, and all else the equal-area map.
    ///
    /// ```
    /// use cocircle::io::{Dataset, Export, Format, ReadOptions};
    /// use cocircle::{Fitting, Projection};
    ///
    /// let remnants = Dataset::from_path("www/samples/remnants.csv", &ReadOptions::default())?;
    /// let milky_way = Fitting::new().fit(remnants.points())?;
    /// let mut svg = Vec::new();
    /// Export::of_fit(&remnants, &milky_way).projection(Projection::LonLat).write(&mut svg, Format::Svg)?;
    /// assert!(String::from_utf8(svg)?.contains("Equirectangular projection, RA and Dec"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn projection(self, projection: Projection) -> Self {
        Self { projection: Some(projection), ..self }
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
        let points = self.points;
        let rows = match dataset {
            Some(dataset) if !dataset.headings().is_empty() => Rows::File(dataset),
            _ => Rows::Points { points, names },
        };
        let (kind, findings, among) = match self.result {
            Subject::Search(result) => {
                let circles = result.circles().iter().map(|circle| circle.0.clone());
                (&result.kind, Findings::Circles(circles.collect()), result.among.clone())
            }
            Subject::Fit(result) => {
                let groups = result.groups().iter();
                let among = groups.clone().flat_map(GroupFit::members).copied().collect();
                (
                    &result.kind,
                    Findings::Groups(groups.map(|it| it.0.clone()).collect()),
                    Some(among),
                )
            }
        };
        let places = kind.places().unwrap_or(points);
        let mut indices = findings.members().chain(among.iter().flatten());
        if places.len() != points.len() || indices.any(|&index| index as usize >= points.len()) {
            let cause = "the result is of other points than those to be exported";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        let space = Space::new(self.body, self.coordinates, kind);
        let report =
            Report { points, places, names, findings: &findings, notes: &self.notes, space };
        let mut out = BufWriter::new(out);
        match format {
            Format::Json => report.write(&mut out, export::Format::Json)?,
            Format::GeoJson => report.write(&mut out, export::Format::GeoJson)?,
            Format::Kml => report.write(&mut out, export::Format::Kml)?,
            Format::Csv => report.write_csv(&mut out, rows)?,
            Format::Svg => {
                let circles = &report.plotted();
                let among = among.as_deref();
                let figure =
                    Figure { points, places, among, space, circles, has_coasts: true, credit: "" };
                export::svg(&mut out, &figure, figure.window(self.projection))?;
            }
        }
        out.flush()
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
