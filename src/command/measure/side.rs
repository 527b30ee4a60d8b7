//! `cocircle side`: left or right of a line.

use std::io::Write;

use cocircle::measure::CrossTrack;
use cocircle::{Body, LatLon};

use super::surface::SurfaceFlags;
use crate::command::failure::Failure;
use crate::command::formats::{Format, Output};
use crate::command::outcome::{Answer, Outcome, lacks};
use crate::command::output;

const EXAMPLES: &str = "\
Examples:
  cocircle side -33.9,18.4 51.5,-0.1 6.5,3.4
  cocircle side 0.001,0.01 0.001,179.99 80,90 --spheroid wgs84 --format json";

/// Tell on which side of a line a point lies
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// LAT,LON where the line starts
    #[arg(allow_hyphen_values = true)]
    from: LatLon,
    /// LAT,LON that it goes to by the shortest way, and on beyond
    #[arg(allow_hyphen_values = true)]
    to: LatLon,
    /// LAT,LON of the point
    #[arg(allow_hyphen_values = true)]
    point: LatLon,
    #[command(flatten)]
    surface: SurfaceFlags,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let [from, to, point] = [arguments.from, arguments.to, arguments.point].map(LatLon::point);
    let surface = arguments.surface.surface(Body::Earth)?;
    let cross_track = surface.cross_track(from, to, point).map_err(Failure::usage)?;
    Ok(Outcome::new(cross_track, arguments.format))
}

impl Answer for CrossTrack {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        match output {
            Output::Json => output::json(out, self)?,
            Output::Table => writeln!(out, "{}", self.explanation)?,
            _ => return Err(lacks(output)),
        }
        Ok(())
    }
}
