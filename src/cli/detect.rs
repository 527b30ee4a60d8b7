//! `cocircle detect`: the circles of a file.

use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::time::{Duration, Instant};

use cocircle::io::Export;
use cocircle::{
    Body, DetectedCircle, Length, LengthError, Point, PointKind, Progress, Search, SearchNote,
    SearchResult,
};
use indicatif::{ProgressBar, ProgressStyle};

use crate::choice::{self, RegionFlags, WhereFlag};
use crate::circles;
use crate::failure::Failure;
use crate::figure::FigureFlags;
use crate::grid::GridFlags;
use crate::input::{self, Input};
use crate::output::{ResultFormat, note};
use crate::through::locate;
use crate::wording::Wording;

const EXAMPLES: &str = "\
Examples:
  cocircle detect volcanoes.csv --auto
  cocircle detect catalogue.csv --auto --radius great --where Type=OCl
  cocircle detect bedding.csv --auto --format svg > folds.svg
  cocircle detect faults.csv --auto --azimuth strike
  cocircle detect airports.csv
  cocircle detect cities.csv --radius 0.5R --dtheta 0.25 --circles 3
  cocircle detect airports.csv --through 'Cape Town' --format geojson
  cocircle detect airports.csv --tolerance 0.25deg
  cocircle detect craters.xlsx --body moon --radius any --tolerance 2km --format csv

A LENGTH carries its unit: 30deg of arc, 1500km or 600m along the surface, or 0.5R, the sine of
the angle.";
const MIN_TIME_FOR_A_BAR: Duration = Duration::from_millis(200);

/// Find the circles in a file of points
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Arguments {
    /// Find how many circles there are, and each one's radius and width
    #[arg(long)]
    auto: bool,
    /// Which circles to look for [default: great; with --auto, any]
    #[arg(long, value_name = "great|any|LENGTH", allow_hyphen_values = true)]
    radius: Option<Radius>,
    /// How many circles, with unvoting between them [default: 2; with --auto, up to 12]
    #[arg(long, value_name = "N")]
    circles: Option<usize>,
    /// Only circles through this point
    #[arg(long, value_name = "NAME|LAT,LON", allow_hyphen_values = true)]
    through: Option<String>,
    /// Use no grid: the most points within this distance of a circle
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// earth, moon, mars, sky or a radius such as 2440km [default: earth; sky for RA and Dec]
    #[arg(long)]
    body: Option<Body>,
    /// How many threads to use [default: all]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// How to write the circles
    #[arg(long, value_enum, default_value_t)]
    format: ResultFormat,
    #[command(flatten)]
    figure: FigureFlags,
    #[command(flatten)]
    rows: WhereFlag,
    #[command(flatten)]
    region: RegionFlags,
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

impl Radius {
    const GREAT: Self = Self::Given(Length::Degrees(90.0));
}

impl FromStr for Radius {
    type Err = LengthError;
    fn from_str(text: &str) -> Result<Self, LengthError> {
        match text {
            "great" => Ok(Self::GREAT),
            "any" => Ok(Self::Any),
            length => length.parse().map(Self::Given),
        }
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    arguments.figure.check(arguments.format)?;
    // Bad settings are refused before a large file is read.
    drop(arguments.search(arguments.body.unwrap_or_default())?);
    let region = arguments.region.read()?;
    let mut dataset = arguments.input.load()?;
    let body = arguments.body.unwrap_or(dataset.body());
    let selection = arguments.rows.select(&dataset)?;
    let through = arguments
        .through
        .as_deref()
        .map(|text| locate(text, &dataset, selection.as_ref()))
        .transpose()?;
    let mut search = arguments.search(body)?.kind(dataset.kind());
    if let Some(point) = through {
        search = search.through(point);
    }
    if let Some(region) = region {
        search = search.within(region);
    }
    if let Some(selection) = &selection {
        search = search.among(selection.indices());
    }
    if arguments.format != ResultFormat::Csv {
        // The user's rows can outweigh the search.
        dataset = dataset.without_rows();
    }

    let result = find_with_bar(&search, dataset.points())?;
    tell(&result, arguments.auto);
    let Some(format) = arguments.format.export() else {
        return Ok(circles::write(out, result.circles(), Wording::new(&dataset, body))?);
    };
    let notes = input::notes(&dataset)
        .chain(selection.as_ref().map(ToString::to_string))
        .chain(result.notes().iter().map(SearchNote::to_string));
    let export = Export::new(&dataset, &result).body(body).notes(notes);
    Ok(arguments.figure.apply(export).write(out, format)?)
}

impl Arguments {
    /// The search that the flags ask for, as far as it needs no file.
    fn search(&self, body: Body) -> Result<Search, Failure> {
        let angle = |length: Length| length.to_angle(body).map_err(Failure::usage);
        let tolerance = self.tolerance.map(angle).transpose()?;
        let radius = self.radius.unwrap_or(if self.auto { Radius::Any } else { Radius::GREAT });
        let mut search = match (radius, tolerance) {
            (_, Some(_)) if self.auto => {
                return Err(Failure::usage(
                    "--tolerance means nothing with --auto, which finds each circle's width; drop one of them",
                ));
            }
            (_, None) if self.auto => {
                self.grid.refuse("--auto")?;
                match radius {
                    Radius::Given(radius) => Search::automatic_of_radius(angle(radius)?),
                    Radius::Any => Search::automatic(),
                }
            }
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
        if self.input.has_azimuths() {
            search = search.kind(PointKind::Tangents([].into()));
        }
        search.validate().map_err(Failure::usage)?;
        Ok(search)
    }
}

/// Writes the notes to standard error, with the flags that they lead to.
fn tell(result: &SearchResult, is_automatic: bool) {
    let is_slice = |note: &SearchNote| matches!(note, SearchNote::Slice { .. });
    for search_note in result.notes() {
        let way_out =
            if is_slice(search_note) { " (--auto)" } else { choice::way_out(search_note) };
        note("note", &format!("{search_note}{way_out}"));
    }
    let circles = result.circles();
    let is_all_chance = !circles.is_empty() && !circles.iter().any(DetectedCircle::is_significant);
    if is_all_chance && !is_automatic && !result.notes().iter().any(is_slice) {
        note(
            "note",
            "chance could explain all that these settings found; --auto tries every radius and width",
        );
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
