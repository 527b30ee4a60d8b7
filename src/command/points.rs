//! `cocircle points`: what was read.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use cocircle::io::{Dataset, Selection};
use cocircle::{Body, Coordinates, LatLon, Point, format};

use crate::command::choice::WhereFlag;
use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::formats::{Format, Output};
use crate::command::input::{self, Input};
use crate::command::outcome::{Answer, Outcome, lacks};
use crate::command::output;
use crate::command::read_flags::spell;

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
    /// A direction in its own words, or the place and azimuth of a tangent.
    #[serde(flatten)]
    words: Map<String, Value>,
}

/// The points to list, which are streamed and never held.
#[derive(Clone, Copy)]
struct Entries<'a> {
    dataset: &'a Dataset,
    selection: Option<&'a Selection>,
    places: Option<&'a [Point]>,
    coordinates: Coordinates,
}

impl<'a> Entries<'a> {
    fn indices(self) -> impl Iterator<Item = usize> + Clone {
        let selected = self.selection.map(Selection::indices);
        let count = selected.map_or(self.dataset.points().len(), <[u32]>::len);
        (0..count).map(move |nth| selected.map_or(nth, |indices| indices[nth] as usize))
    }

    fn entry(self, index: usize) -> Entry<'a> {
        let point = self.dataset.points()[index];
        let position = LatLon::from(point);
        let mut words = Map::new();
        if let Some((place, azimuth)) = self.place(index) {
            words.insert("place".into(), json!(LatLon::from(place)));
            words.insert("azimuth".into(), azimuth.into());
        }
        if self.coordinates.is_direction() {
            let line = if self.coordinates.is_plane() {
                Coordinates::TrendPlunge
            } else {
                self.coordinates
            };
            for (name, degrees) in
                [line, self.coordinates].into_iter().flat_map(|it| it.written(point))
            {
                words.insert(name.to_lowercase().replace(' ', "_"), tidy(degrees).into());
            }
        }
        let name = self.dataset.name(index);
        Entry {
            index: self.selection.map(|_| index),
            name,
            lat: position.lat(),
            lon: position.lon(),
            words,
        }
    }

    /// The place and the azimuth in degrees of a tangent.
    fn place(self, index: usize) -> Option<(Point, f64)> {
        let place = self.places?[index];
        let azimuth = place.bearing(self.dataset.points()[index]).degrees();
        Some((place, tidy(tidy(azimuth).rem_euclid(360.0))))
    }

    fn write_table(self, out: &mut dyn Write) -> io::Result<()> {
        // Directions are written with the angle around the axis first, and positions with it last.
        let in_order = |[around, across]: [(&'static str, f64); 2]| {
            if self.coordinates.is_direction() { [around, across] } else { [across, around] }
        };
        let row = |index: usize| {
            let place = self.place(index);
            let point = place.map_or(self.dataset.points()[index], |(place, _)| place);
            let [(_, first), (_, second)] = in_order(self.coordinates.written(point));
            let azimuth = place.map_or(String::new(), |(_, azimuth)| format!("  {azimuth:7.3}"));
            let second = format!("{:11.6}{azimuth}", tidy(second));
            let line = self.dataset.line(index).to_string();
            [
                index.to_string(),
                line,
                format!("{:10.6}", tidy(first)),
                second,
                self.dataset.name(index).into(),
            ]
        };
        let [first, second] = in_order(self.coordinates.written(Point::NORTH_POLE))
            .map(|(name, _)| name.to_lowercase());
        let azimuth = if self.places.is_some() { "  azimuth" } else { "" };
        let headings =
            ["index", "line", &format!("{first:>10}"), &format!("{second:>11}{azimuth}"), "name"];
        output::table(out, headings, self.indices().map(row))
    }
}

/// Without the noise of the last digits.
fn tidy(degrees: f64) -> f64 {
    format::value(degrees, 0.0).parse().unwrap_or(degrees)
}

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.indices().map(|index| self.entry(index)))
    }
}

struct Read {
    dataset: Dataset,
    selection: Option<Selection>,
    body: Body,
}

pub fn run(arguments: &Arguments, context: &mut Context) -> Result<Outcome, Failure> {
    let dataset = arguments.input.load(context, !arguments.rows.conditions.is_empty())?.dataset;
    let selection = arguments.rows.select(&dataset, context)?;
    let body = arguments.body.unwrap_or(dataset.body());
    Ok(Outcome::new(Read { dataset, selection, body }, arguments.format))
}

impl Answer for Read {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        let Self { dataset, selection, body } = self;
        let kind = dataset.kind();
        let coordinates = dataset.coordinates().on(*body);
        let points =
            Entries { dataset, selection: selection.as_ref(), places: kind.places(), coordinates };
        let skipped = dataset
            .skipped()
            .iter()
            .map(|row| Skipped { line: row.line(), reason: row.reason_with(spell) });
        let notes = input::notes(dataset).chain(selection.as_ref().map(ToString::to_string));
        match output {
            Output::Table => points.write_table(out)?,
            Output::Json => output::json(
                out,
                &Listing { points, skipped: skipped.collect(), notes: notes.collect() },
            )?,
            _ => return Err(lacks(output)),
        }
        Ok(())
    }

    fn dataset(&self) -> Option<&Dataset> {
        Some(&self.dataset)
    }
}
