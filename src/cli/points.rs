//! `cocircle points`: what was read.

use std::io::Write;

use serde::{Serialize, Serializer};

use cocircle::io::{Dataset, Selection};
use cocircle::{Body, LatLon};

use crate::choice::WhereFlag;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::output::{self, Format};
use crate::read_flags::spell;
use crate::wording::Wording;

const EXAMPLES: &str = "\
Examples:
  cocircle points towns.csv
  cocircle points survey.xlsx --sheet Sites --columns 'GPS N,GPS E' --name Label
  cocircle points stars.txt --layout ra-dec --columns 2,3 --units hours
  cocircle points quakes.csv --where 'mag>=7' --where 'depth<70'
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
    rows: WhereFlag,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Listing<'a> {
    points: Entries<'a>,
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
    /// Only where rows were chosen, since it is else the entry's place in the list.
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
    name: &'a str,
    lat: f64,
    lon: f64,
}

/// The points to list, which are streamed and never held.
#[derive(Clone, Copy)]
struct Entries<'a> {
    dataset: &'a Dataset,
    selection: Option<&'a Selection>,
}

impl<'a> Entries<'a> {
    fn iter(self) -> impl Iterator<Item = Entry<'a>> + Clone {
        let points = self.dataset.points();
        let selected = self.selection.map(Selection::indices);
        (0..selected.map_or(points.len(), <[u32]>::len)).map(move |place| {
            let index = selected.map(|indices| indices[place] as usize);
            let point = index.unwrap_or(place);
            let position = LatLon::from(points[point]);
            Entry {
                index,
                name: self.dataset.name(point),
                lat: position.lat(),
                lon: position.lon(),
            }
        })
    }
}

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.iter())
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let dataset = arguments.input.load()?;
    let selection = arguments.rows.select(&dataset)?;
    let entries = Entries { dataset: &dataset, selection: selection.as_ref() };
    if arguments.format == Format::Json {
        let skipped = dataset
            .skipped()
            .iter()
            .map(|row| Skipped { line: row.line(), reason: row.reason_with(spell) });
        let listing = Listing {
            points: entries,
            skipped: skipped.collect(),
            notes: input::notes(&dataset)
                .chain(selection.as_ref().map(ToString::to_string))
                .collect(),
        };
        return Ok(output::json(out, &listing)?);
    }
    let body = arguments.body.unwrap_or(dataset.body());
    let [lat, lon] = Wording::new(&dataset, body).coordinates();
    let rows = entries.iter().enumerate().map(|(place, Entry { index, name, lat, lon })| {
        let index = index.unwrap_or(place);
        let lon = if body == Body::Sky { lon.rem_euclid(360.0) } else { lon };
        let line = dataset.line(index).to_string();
        [index.to_string(), line, format!("{lat:10.6}"), format!("{lon:11.6}"), name.into()]
    });
    let lat = format!("{lat:>10}");
    let lon = format!("{lon:>11}");
    Ok(output::table(out, ["index", "line", &lat, &lon, "name"], rows)?)
}
