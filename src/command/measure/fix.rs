//! `cocircle fix`: a position from distances and bearings.

use std::io::{self, Write};

use cocircle::io::{Dataset, Stations};
use cocircle::measure::{Fix, FixErrorKind, Measurement, MeasurementError, Solution, Surface};

use super::surface::SurfaceFlags;
use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::formats::{Format, Output};
use crate::command::input::Input;
use crate::command::outcome::{Answer, Outcome, lacks};
use crate::command::output;
use crate::command::read_flags::spell;

const EXAMPLES: &str = "\
Each row of FILE is a station: lat, lon, and distance_km, distance_m, distance_deg or bearing_deg.
A bearing runs from the station towards the position, clockwise from north.

  name,lat,lon,distance_km,bearing_deg
  London,51.51,-0.13,344,
  Bern,46.95,7.45,435,
  Madrid,40.42,-3.70,,25

Examples:
  cocircle fix stations.csv
  cocircle fix stations.csv --spheroid wgs84 --format json";

/// Fix a position from distances and bearings at known stations
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    surface: SurfaceFlags,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: Input,
}

struct Fixed {
    fix: Fix,
    surface: Surface,
    dataset: Dataset,
    stations: Stations,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<Outcome, Failure> {
    let dataset = arguments.input.load(context, true)?.dataset;
    let surface = arguments.surface.surface(dataset.body())?;
    let stations = dataset.stations().map_err(Failure::input)?;
    for note in stations.notes() {
        context.tell("note", &note.to_string_with(spell));
    }
    let fix = surface.fix(stations.observations()).map_err(|error| {
        let message = match error.observation {
            Some(index) => {
                format!("line {}: {}", dataset.line(stations.point_indices()[index]), error.cause)
            }
            None => error.to_string(),
        };
        match error.cause {
            FixErrorKind::Measurement(
                MeasurementError::KmOnSky | MeasurementError::DegreesOnSpheroid,
            ) => Failure::Usage(message),
            _ => Failure::Input(message),
        }
    })?;
    Ok(Outcome::new(Fixed { fix, surface, dataset, stations }, arguments.format))
}

impl Answer for Fixed {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        match output {
            Output::Json => output::json(out, &self.fix)?,
            Output::Table => table(out, self)?,
            _ => return Err(lacks(output)),
        }
        Ok(())
    }
}

fn table(out: &mut dyn Write, Fixed { fix, surface, dataset, stations }: &Fixed) -> io::Result<()> {
    writeln!(out, "{}", fix.explanation)?;
    for (number, solution) in (1..).zip(&fix.solutions) {
        let label = if fix.solutions.len() > 1 { format!("fix {number}") } else { "fix".into() };
        let mut rows = vec![(label, solution.position)];
        if let Some(triangle) = solution.triangle {
            rows.extend(triangle.corners.map(|corner| ("triangle's corner".into(), corner)));
            rows.push(("triangle's centroid".into(), triangle.centroid));
        }
        writeln!(out)?;
        output::positions(out, &rows)?;
        writeln!(out)?;
        residuals(out, *surface, dataset, stations, solution)?;
    }
    Ok(())
}

fn residuals(
    out: &mut dyn Write,
    surface: Surface,
    dataset: &Dataset,
    stations: &Stations,
    solution: &Solution,
) -> io::Result<()> {
    let rows = stations.point_indices().iter().enumerate().map(|(index, &point)| {
        let (reading, [positive, negative]) = match stations.observations()[index].reading {
            Measurement::DistanceKm(km) => (format!("{km} km"), ["outside", "inside"]),
            Measurement::DistanceDeg(degrees) => (format!("{degrees}°"), ["outside", "inside"]),
            Measurement::BearingDeg(degrees) => (format!("bearing {degrees}°"), ["right", "left"]),
            other => (format!("{other:?}"), ["off", "off"]),
        };
        let residual = solution.residuals[index];
        let length = surface.format_length(residual.abs());
        let residual = match residual.radians() {
            -1e-12..=1e-12 => "on it".into(),
            0.0.. => format!("{length} {positive}"),
            _ => format!("{length} {negative}"),
        };
        [dataset.line(point).to_string(), reading, residual, dataset.name(point).into()]
    });
    output::table(out, ["line", "reading", "the fix is", "station"], rows)
}
