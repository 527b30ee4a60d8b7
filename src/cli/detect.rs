//! `cocircle detect`: the circles of a file.

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::{Duration, Instant};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use super::input::{Input, place, read_file};
use super::output::note;
use super::{Failure, circles};
use crate::detect::{
    Detection, GridSearch, Method, Selection, Settings, SettingsError, Threads, search_radius,
};
use crate::export::{self, Results};
use crate::hough::{Grid, Transform, Voting};
use crate::import::{self, Dataset};
use crate::sphere::{Angle, Body, Edges, LatLon, Length, LengthError, Point, Region};

const EXAMPLES: &str = "\
Examples:
  cocircle detect airports.csv
  cocircle detect cities.csv --radius 0.5R --dtheta 0.25 --circles 3
  cocircle detect airports.csv --through 'Cape Town' --format geojson
  cocircle detect airports.csv --tolerance 0.25deg
  cocircle detect craters.xlsx --body moon --radius any --tolerance 2km --format csv

A LENGTH carries its unit: 30deg of arc, 1500km along the surface, or 0.5R, the sine of the angle.";
const GRID: &str = "The grid (not with --tolerance or --radius any)";
const PATIENCE: Duration = Duration::from_millis(200);
const MATCHES_SHOWN: usize = 12;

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
    /// How many circles, with unvoting between them
    #[arg(long, value_name = "N", default_value_t = 2)]
    circles: usize,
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
    /// Δθ, the height of a ring of cells [default: 0.5]
    #[arg(long, value_name = "DEG", help_heading = GRID)]
    dtheta: Option<f64>,
    /// ΔS, a cell's area in square degrees [default: Δθ²]
    #[arg(long, value_name = "DEG2", help_heading = GRID)]
    ds: Option<f64>,
    /// The quantization [default: equal-area]
    #[arg(long, value_enum, help_heading = GRID)]
    grid: Option<Cells>,
    /// Δφ, a cell's width on the uniform grid [default: Δθ]
    #[arg(long, value_name = "DEG", help_heading = GRID)]
    dphi: Option<f64>,
    /// Which cells a point votes for [default: crossed]
    #[arg(long, value_enum, help_heading = GRID)]
    voting: Option<Voting>,
    /// Rank cells by votes per area
    #[arg(long, help_heading = GRID)]
    normalize_area: bool,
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Cells {
    EqualArea,
    Uniform,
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

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        Self::usage(error)
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    // Bad settings are refused before a large file is read.
    arguments.settings(arguments.body.unwrap_or_default(), None)?;
    let edges = match arguments.edges {
        Some(EdgesFlag::Geodesic) => Edges::Geodesic,
        Some(EdgesFlag::Flat) | None => Edges::Flat,
    };
    let region = arguments.within.as_deref().map(|path| read_region(path, edges)).transpose()?;
    let region = region.map(|region| if arguments.invert { region.inverted() } else { region });
    let dataset = arguments.input.load()?;
    let body = arguments.body.unwrap_or(if dataset.report.sky { Body::Sky } else { Body::Earth });
    let through = arguments.through.as_deref().map(|text| locate(text, &dataset)).transpose()?;
    let settings = arguments.settings(body, through)?;

    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.map_or(0, |n| n.get().min(1024)));
    let threads = threads
        .build()
        .map_err(|error| Failure::usage(format!("cannot start the threads: {error}")))?;
    let find = |points: &[Point]| {
        let detection = threads.install(|| search(points, region.as_ref(), &settings));
        for text in &detection.notes {
            let way_out = match text.strip_prefix("the region was read with ") {
                Some(rest) if rest.starts_with("flat") => " (--edges geodesic)",
                Some(_) => " (--edges flat)",
                None => "",
            };
            note("note", &format!("{text}{way_out}"));
        }
        detection
    };
    let format = match arguments.format {
        Format::Csv => {
            return Ok(export::csv(out, &dataset, &find(&dataset.points).circles, body)?);
        }
        Format::Table => None,
        Format::Json => Some(export::Format::Json),
        Format::Geojson => Some(export::Format::GeoJson),
        Format::Kml => Some(export::Format::Kml),
    };

    // The braces free the user's rows, which can outweigh the search, before it starts.
    let Dataset { points, names, report, .. } = { dataset };
    let Detection { circles, notes, .. } = find(&points);
    let notes = [report.notes, notes].concat();
    let results =
        Results { points: &points, names: &names, circles: &circles, notes: &notes, body };
    Ok(match format {
        Some(format) => export::write(out, format, &results),
        None => circles::write(out, &results),
    }?)
}

impl Arguments {
    fn settings(&self, body: Body, through: Option<Point>) -> Result<Settings, Failure> {
        let angle = |length: Length| length.on(body).map_err(Failure::usage);
        let method = match (self.radius, self.tolerance.map(angle).transpose()?) {
            (Radius::Given(radius), None) => {
                Method::Grid(self.grid_search(search_radius(angle(radius)?)?)?)
            }
            (Radius::Given(radius), Some(tolerance)) => {
                self.refuse_grid_flags("--tolerance")?;
                Method::Tolerance { radius: search_radius(angle(radius)?)?, tolerance }
            }
            (Radius::Any, tolerance) => {
                self.refuse_grid_flags("--radius any")?;
                Method::AnyRadius { tolerance }
            }
        };
        Ok(Settings::new(method, self.circles, through)?)
    }

    fn grid_search(&self, radius: Angle) -> Result<GridSearch, Failure> {
        let dtheta = self.dtheta.unwrap_or(0.5);
        let grid = match (self.grid == Some(Cells::Uniform), self.ds, self.dphi) {
            (true, None, dphi) => Grid::uniform(dtheta, dphi),
            (false, ds, None) => Grid::equal_area(dtheta, ds),
            (true, Some(_), _) => {
                return Err(Failure::usage(
                    "--ds means nothing on the uniform grid, whose cells differ in area; give --dphi",
                ));
            }
            (false, _, Some(_)) => {
                return Err(Failure::usage(
                    "--dphi means nothing on the equal-area grid, where each ring has its own; \
                        add --grid uniform",
                ));
            }
        };
        let transform =
            Transform::new(grid.map_err(Failure::usage)?, radius, self.voting.unwrap_or_default());
        Ok(GridSearch { per_area: self.normalize_area, ..GridSearch::new(transform) })
    }

    fn refuse_grid_flags(&self, mode: &str) -> Result<(), Failure> {
        let flags = [
            ("--dtheta", self.dtheta.is_some()),
            ("--ds", self.ds.is_some()),
            ("--grid", self.grid.is_some()),
            ("--dphi", self.dphi.is_some()),
            ("--voting", self.voting.is_some()),
            ("--normalize-area", self.normalize_area),
        ];
        match flags.into_iter().find(|(_, is_given)| *is_given) {
            Some((flag, _)) => Err(Failure::usage(format!(
                "{flag} means nothing with {mode}, which uses no grid; drop one of them"
            ))),
            None => Ok(()),
        }
    }
}

fn read_region(path: &Path, edges: Edges) -> Result<Region, Failure> {
    import::read_region(&read_file(path)?, edges)
        .map_err(|error| Failure::input(format!("{}: {error}", place(path))))
}

/// The position that `text` gives, or that of the one point that it names.
fn locate(text: &str, dataset: &Dataset) -> Result<Point, Failure> {
    let is_numeric =
        text.contains(',') && text.chars().all(|c| c.is_ascii_digit() || "+-−., ".contains(c));
    if is_numeric {
        return text
            .parse()
            .map(LatLon::point)
            .map_err(|error| Failure::usage(format!("--through: {error}")));
    }
    let matches = import::named(&dataset.names, dataset.points.len(), text);
    let Some(&first) = matches.first() else {
        return Err(Failure::input(format!(
            "--through: no point is named \"{text}\"; give another name, or LAT,LON"
        )));
    };
    let entry = |&index: &usize| {
        format!("{} at {}", dataset.names.get(index), LatLon::from(dataset.points[index]))
    };
    if matches.iter().all(|&index| dataset.points[index] == dataset.points[first]) {
        note("through", &entry(&first));
        return Ok(dataset.points[first]);
    }
    let mut list: Vec<String> = matches.iter().take(MATCHES_SHOWN).map(entry).collect();
    list.extend(
        (matches.len() > MATCHES_SHOWN)
            .then(|| format!("and {} more", matches.len() - MATCHES_SHOWN)),
    );
    Err(Failure::input(format!(
        "--through: \"{text}\" matches {} points; give the LAT,LON of one:\n  {}",
        matches.len(),
        list.join("\n  ")
    )))
}

/// Searches, with a progress bar once that takes a while and if standard error is a terminal.
fn search(points: &[Point], region: Option<&Region>, settings: &Settings) -> Detection {
    let style =
        ProgressStyle::with_template("searching {wide_bar} {percent}%").expect("a valid template");
    let (bar, start) = (ProgressBar::new(1000).with_style(style), Instant::now());
    let progress = |fraction: f64| {
        if start.elapsed() > PATIENCE {
            bar.set_position(bar.position().max((fraction * 1000.0) as u64));
        }
    };
    let (selection, inside) = region.map(|region| Selection::new(points, region)).unzip();
    let mut detection = Threads::new(inside.unwrap_or_else(|| points.into()))
        .with_progress(&progress)
        .detect(settings);
    bar.finish_and_clear();
    if let Some(selection) = selection {
        selection.conclude(&mut detection);
    }
    detection
}
