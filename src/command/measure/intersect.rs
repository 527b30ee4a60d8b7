//! `cocircle intersect`: where two circles meet.

use std::io::{self, Write};
use std::str::FromStr;

use cocircle::measure::{Intersection, Relation, intersect};
use cocircle::{Body, Circle, LatLon, Length};

use crate::command::failure::Failure;
use crate::command::formats::{Format, Output};
use crate::command::outcome::{Answer, Outcome, lacks};
use crate::command::output;

const EXAMPLES: &str = "\
Examples:
  cocircle intersect 51.5,-0.1,900km 41.9,12.5,800km
  cocircle intersect -33.9,18.4,40deg 90,0,120deg --format json
  cocircle intersect --body moon 0.7,23.5,900km 26.1,3.6,0.3R";

/// Find where two circles meet
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A circle's centre and radius; 90deg makes a great circle
    #[arg(value_name = "LAT,LON,LENGTH", allow_hyphen_values = true)]
    first: CircleArgument,
    /// The other circle
    #[arg(value_name = "LAT,LON,LENGTH", allow_hyphen_values = true)]
    second: CircleArgument,
    /// The sphere: earth, moon, mars, sky or a radius such as 2440km
    #[arg(long, default_value_t)]
    body: Body,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// A circle as the user wrote it.
#[derive(Clone, Copy)]
struct CircleArgument {
    center: LatLon,
    radius: Length,
}

impl FromStr for CircleArgument {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let (center, radius) = (text.rsplit_once(',').filter(|(center, _)| center.contains(',')))
            .ok_or("a circle is LAT,LON,LENGTH, as in -33.9,18.4,1500km")?;
        let center = center.parse::<LatLon>().map_err(|error| error.to_string())?;
        let radius = radius.parse::<Length>().map_err(|error| error.to_string())?;
        Ok(Self { center, radius })
    }
}

impl CircleArgument {
    fn on_body(self, body: Body) -> Result<Circle, Failure> {
        let center = self.center;
        let radius = self.radius.to_angle(body).map_err(Failure::usage)?;
        if radius.degrees() > 180.0 {
            return Err(Failure::usage(format!(
                "the radius around {center} is more than halfway round; give 180deg or less"
            )));
        }
        Ok(Circle::new(center.point(), radius))
    }
}

pub fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let body = arguments.body;
    let found = intersect(arguments.first.on_body(body)?, arguments.second.on_body(body)?);
    Ok(Outcome::new(found, arguments.format))
}

impl Answer for Intersection {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        match output {
            Output::Json => output::json(out, self)?,
            Output::Table => table(out, self)?,
            _ => return Err(lacks(output)),
        }
        Ok(())
    }
}

fn table(out: &mut dyn Write, found: &Intersection) -> io::Result<()> {
    writeln!(out, "{}", found.explanation)?;
    let touching = found.relation == Relation::Touching;
    let label = if touching { "touching" } else { "crossing" };
    let mut rows: Vec<_> = found.points.iter().map(|&point| (label.into(), point)).collect();
    rows.extend(found.nearest.filter(|_| !touching).map(|point| ("approximate".into(), point)));
    if !rows.is_empty() {
        writeln!(out)?;
        output::positions(out, &rows)?;
    }
    Ok(())
}
