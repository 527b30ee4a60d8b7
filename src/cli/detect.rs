//! `cocircle detect`: the circles of a file.

use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use cocircle::io::{self, Export};
use cocircle::{
    Body, Edges, Length, LengthError, Point, Progress, Region, Search, SearchNote, SearchResult,
};
use indicatif::{ProgressBar, ProgressStyle};

use crate::circles;
use crate::failure::Failure;
use crate::grid::GridFlags;
use crate::input::{self, Input, file_name, read_file};
use crate::output::note;
use crate::through::locate;

const EXAMPLES: &str = "\
Examples:
  cocircle detect airports.csv
  cocircle detect cities.csv --radius 0.5R --dtheta 0.25 --circles 3
  cocircle detect airports.csv --through 'Cape Town' --format geojson
  cocircle detect airports.csv --tolerance 0.25deg
  cocircle detect craters.xlsx --body moon --radius any --tolerance 2km --format csv

A LENGTH carries its unit: 30deg of arc, 1500km along the surface, or 0.5R, the sine of the angle.";
const MIN_TIME_FOR_A_BAR: Duration = Duration::from_millis(200);

/// Find the circles in a file of points
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Arguments {
    /// Which circles to look for
    #[arg(
        long,
        value_name = "great|any|LENGTH",
        default_value = "great",
        allow_hyphen_values = true
    )]
    radius: Radius,
    /// How many circles, with unvoting between them [default: 2]
    #[arg(long, value_name = "N")]
    circles: Option<usize>,
    /// Only circles through this point
    #[arg(long, value_name = "NAME|LAT,LON", allow_hyphen_values = true)]
    through: Option<String>,
    /// Use no grid: the most points within this distance of a circle
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// Only points inside this GeoJSON polygon
    #[arg(long, value_name = "FILE")]
    within: Option<PathBuf>,
    /// Take the other side of --within
    #[arg(long, requires = "within")]
    invert: bool,

    /// How --within joins its corners [default: flat]
    #[arg(long, value_enum, requires = "within")]
    edges: Option<EdgesFlag>,
    /// earth, moon, mars, sky or a radius such as 2440km [default: earth; sky for RA and Dec]
    #[arg(long)]
    body: Option<Body>,
    /// How many threads to use [default: all]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// How to write the circles
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    grid: GridFlags,

    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq)]
enum Radius {
    Any,
    Given(Length),
}

impl FromStr for Radius {
    type Err = LengthError;
    fn from_str(text: &str) -> Result<Self, LengthError> {
        match text {
            "great" => Ok(Self::Given(Length::Degrees(90.0))),
            "any" => Ok(Self::Any),
            length => length.parse().map(Self::Given),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum EdgesFlag {
    /// Straight in longitude and latitude, as GeoJSON has it
    Flat,
    /// Great-circle arcs
    Geodesic,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Geojson,
    Kml,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    // Bad settings are refused before a large file is read.
    drop(arguments.search(arguments.body.unwrap_or_default())?);
    let region = arguments.within.as_deref().map(|path| arguments.region(path)).transpose()?;
    let mut dataset = arguments.input.load()?;
    let body = arguments.body.unwrap_or(dataset.body());
    let through = arguments.through.as_deref().map(|text| locate(text, &dataset)).transpose()?;
    let mut search = arguments.search(body)?;
    if let Some(point) = through {
        search = search.through(point);
    }
    if let Some(region) = region {
        search = search.within(region);
    }
    if !matches!(arguments.format, Format::Csv) {
        // The user's rows can outweigh the search.
        dataset = dataset.without_rows();
    }

    let result = find_with_bar(&search, dataset.points())?;
    for search_note in result.notes() {
        note("note", &format!("{search_note}{}", way_out(search_note)));
    }
    let format = match arguments.format {
        Format::Table => return Ok(circles::write(out, result.circles(), body)?),
        Format::Json => io::Format::Json,
        Format::Csv => io::Format::Csv,
        Format::Geojson => io::Format::GeoJson,
        Format::Kml => io::Format::Kml,
    };
    let notes = input::notes(&dataset).chain(result.notes().iter().map(SearchNote::to_string));
    Ok(Export::new(&dataset, &result).body(body).notes(notes).write(out, format)?)
}

impl Arguments {
    /// The search that the flags ask for, as far as it needs no file.
    fn search(&self, body: Body) -> Result<Search, Failure> {
        let angle = |length: Length| length.to_angle(body).map_err(Failure::usage);
        let tolerance = self.tolerance.map(angle).transpose()?;
        let mut search = match (self.radius, tolerance) {
            (Radius::Given(radius), None) => self.grid.apply(Search::of_radius(angle(radius)?))?,
            (Radius::Given(radius), Some(_)) => {
                self.grid.refuse("--tolerance")?;
                Search::of_radius(angle(radius)?)
            }
            (Radius::Any, _) => {
                self.grid.refuse("--radius any")?;
                Search::of_any_radius()
            }
        };
        if let Some(tolerance) = tolerance {
            search = search.tolerance(tolerance);
        }
        if let Some(circles) = self.circles {
            search = search.max_circles(circles);
        }
        if let Some(threads) = self.threads {
            search = search.max_threads(threads);
        }
        search.validate().map_err(Failure::usage)?;
        Ok(search)
    }

    fn region(&self, path: &Path) -> Result<Region, Failure> {
        let edges = match self.edges {
            Some(EdgesFlag::Geodesic) => Edges::Geodesic,
            Some(EdgesFlag::Flat) | None => Edges::Flat,
        };
        let region = io::read_region(&read_file(path)?, edges)
            .map_err(|error| Failure::input(format!("{}: {error}", file_name(path))))?;
        Ok(if self.invert { region.inverted() } else { region })
    }
}

/// The flag that would change what a note tells of.
fn way_out(note: &SearchNote) -> &'static str {
    match note {
        SearchNote::EdgesMatter { edges: Edges::Flat, .. } => " (--edges geodesic)",
        SearchNote::EdgesMatter { .. } => " (--edges flat)",
        _ => "",
    }
}

/// Searches, with a progress bar once that takes a while and if standard error is a terminal.
fn find_with_bar(search: &Search, points: &[Point]) -> Result<SearchResult, Failure> {
    let style =
        ProgressStyle::with_template("searching {wide_bar} {percent}%").expect("a valid template");
    let bar = ProgressBar::new(1000).with_style(style);
    let start = Instant::now();
    let result = search.find_with(points, |progress| {
        if let Progress::Fraction(fraction) = progress
            && start.elapsed() > MIN_TIME_FOR_A_BAR
        {
            bar.set_position((fraction * 1000.0) as u64);
        }
        ControlFlow::Continue(())
    });
    bar.finish_and_clear();
    result.map_err(Failure::usage)
}
