//! `cocircle points`: what was read.

use std::io::Write;

use serde::{Serialize, Serializer};

use cocircle::io::Dataset;
use cocircle::{Body, LatLon};

use crate::failure::Failure;
use crate::input::{self, Input};
use crate::output::{self, Format};
use crate::read_flags::spell;

const EXAMPLES: &str = "\
Examples:
  cocircle points towns.csv
  cocircle points survey.xlsx --sheet Sites --columns 'GPS N,GPS E' --name Label
  cocircle points stars.txt --layout ra-dec --columns 2,3 --units hours
  cocircle points track.gpx --format json";

/// Show the points of a file, and how it was read
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// How to write the points
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// earth, moon, mars, sky or a radius such as 2440km; on the sky the table shows dec and ra
    #[arg(long)]
    body: Option<Body>,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Listing<'a> {
    #[serde(serialize_with = "stream_points")]
    points: &'a Dataset,
    skipped: Vec<Skipped>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Skipped {
    line: u32,
    reason: String,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: &'a str,
    lat: f64,
    lon: f64,
}

fn entries(dataset: &Dataset) -> impl Iterator<Item = Entry<'_>> + Clone {
    (dataset.points().iter().map(|&point| LatLon::from(point)).enumerate()).map(|(index, place)| {
        Entry { name: dataset.name(index), lat: place.lat(), lon: place.lon() }
    })
}

fn stream_points<S: Serializer>(dataset: &&Dataset, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(entries(dataset))
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let dataset = arguments.input.load()?;
    if arguments.format == Format::Json {
        let skipped = dataset
            .skipped()
            .iter()
            .map(|row| Skipped { line: row.line(), reason: row.reason_with(spell) });
        let listing = Listing {
            points: &dataset,
            skipped: skipped.collect(),
            notes: input::notes(&dataset).collect(),
        };
        return Ok(output::json(out, &listing)?);
    }
    let sky = arguments.body.unwrap_or(dataset.body()) == Body::Sky;
    let [lat, lon] = if sky { ["dec", "ra"] } else { ["lat", "lon"] };
    let rows = entries(&dataset).enumerate().map(|(index, Entry { name, lat, lon })| {
        let lon = if sky { lon.rem_euclid(360.0) } else { lon };
        let line = dataset.line(index).to_string();
        [index.to_string(), line, format!("{lat:10.6}"), format!("{lon:11.6}"), name.into()]
    });
    let lat = format!("{lat:>10}");
    let lon = format!("{lon:>11}");
    Ok(output::table(out, ["index", "line", &lat, &lon, "name"], rows)?)
}
