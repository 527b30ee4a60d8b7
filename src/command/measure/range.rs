//! `cocircle range`: a circle of equal distance.

use std::io::{self, Write};

use cocircle::io::{MapFormat, write_geodesic_circle};
use cocircle::measure::GeodesicCircle;
use cocircle::{Body, LatLon, Length, Point};

use super::surface::SurfaceFlags;
use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::formats::Output;
use crate::command::outcome::{Answer, Outcome, lacks};
use crate::command::output;

const EXAMPLES: &str = "\
Examples:
  cocircle range -33.9,18.4 1500km
  cocircle range 0,0 1000km --spheroid wgs84 --format geojson > ring.geojson
  cocircle range 49.1,0 2km --spheroid 20,10 --format json";

/// How many points of each outline the table shows.
const MAX_POINTS_SHOWN: usize = 12;

/// Draw the circle of all points at one distance from a centre
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The centre
    #[arg(value_name = "LAT,LON", allow_hyphen_values = true)]
    center: LatLon,
    /// The radius: 1500km, or on a sphere also 30deg or 0.5R
    #[arg(value_name = "LENGTH", allow_hyphen_values = true)]
    radius: Length,
    #[command(flatten)]
    surface: SurfaceFlags,
    /// How to write the result
    #[arg(long, value_enum, default_value = "table")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Geojson,
    Kml,
}

struct Range {
    center: LatLon,
    circle: GeodesicCircle,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<Outcome, Failure> {
    let surface = arguments.surface.surface(Body::Earth)?;
    let center = arguments.center;
    let circle = surface.circle(center.point(), arguments.radius).map_err(Failure::usage)?;
    let asked = match arguments.format {
        Format::Table => Output::Table,
        Format::Json => Output::Json,
        Format::Geojson => Output::GeoJson,
        Format::Kml => Output::Kml,
    };
    if !circle.approximation_holds && (asked != Output::Table || context.keeps_input) {
        context.tell("note", &circle.explanation);
    }
    Ok(Outcome::new(Range { center, circle }, asked))
}

impl Answer for Range {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        Ok(match output {
            Output::Table => table(out, &self.circle),
            Output::Json => output::json(out, &self.circle),
            Output::GeoJson => {
                write_geodesic_circle(out, self.center, &self.circle, MapFormat::GeoJson)
            }
            Output::Kml => write_geodesic_circle(out, self.center, &self.circle, MapFormat::Kml),
            _ => return Err(lacks(output)),
        }?)
    }
}

fn outlines(range: &GeodesicCircle) -> impl Iterator<Item = &Vec<Point>> {
    std::iter::once(&range.outline).chain(&range.other_outlines)
}

fn table(out: &mut dyn Write, range: &GeodesicCircle) -> io::Result<()> {
    writeln!(out, "{}", range.explanation)?;
    if let Some(cutter) = range.cutter {
        let radius = cutter.r_over_a;
        let rho1 = cutter.rho1;
        let z1 = cutter.z1;
        writeln!(out, "Cutting spheroid, in km: R/a = {radius:.4}, ρ₁ = {rho1:.4}, z₁ = {z1:.4}")?;
    }
    for outline in outlines(range) {
        let count = outline.len();
        let row =
            |(index, &point): (usize, &Point)| (format!("{} of {count}", index + 1), point.into());
        let rows = outline.iter().enumerate().step_by(count.div_ceil(MAX_POINTS_SHOWN)).map(row);
        writeln!(out)?;
        output::positions(out, &rows.collect::<Vec<_>>())?;
    }
    writeln!(out, "\n--format json, geojson or kml gives every point.")
}
