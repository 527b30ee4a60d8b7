//! `cocircle range`: a circle of equal distance.

use std::io::{self, Write};

use cocircle::io::{MapFormat, write_geodesic_circle};
use cocircle::measure::GeodesicCircle;
use cocircle::{Body, LatLon, Length, Point};

use super::surface::SurfaceFlags;
use crate::failure::Failure;
use crate::output;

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

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let surface = arguments.surface.surface(Body::Earth)?;
    let range =
        surface.circle(arguments.center.point(), arguments.radius).map_err(Failure::usage)?;
    match arguments.format {
        Format::Table => return Ok(table(out, &range)?),
        Format::Json => output::json(out, &range)?,
        Format::Geojson => {
            write_geodesic_circle(out, arguments.center, &range, MapFormat::GeoJson)?;
        }
        Format::Kml => write_geodesic_circle(out, arguments.center, &range, MapFormat::Kml)?,
    }
    if !range.approximation_holds {
        output::note("note", &range.explanation);
    }
    Ok(())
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
