//! The commands, and which module runs each.

use clap::{Parser, Subcommand};

use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::outcome::Outcome;
use crate::command::{detect, fit, measure, photo, points};

const EXAMPLES: &str = "\
Examples:
  cocircle detect airports.csv
  cocircle detect volcanoes.csv --auto
  cocircle fit rim.csv --body moon
  cocircle fit bedding.txt --layout strike-dip --format svg > fold.svg
  cocircle photo room.jpg --draw lines.png
  cocircle points survey.xlsx
  cocircle range -33.9,18.4 1500km

`cocircle COMMAND --help` lists a command's flags, with more examples.";

/// Finds the great and small circles hidden in points on a sphere.
#[derive(Parser)]
#[command(name = "cocircle", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Detect(detect::Arguments),
    Fit(fit::Arguments),
    Photo(photo::Arguments),
    Points(points::Arguments),
    #[command(flatten)]
    Measure(measure::Command),
}

impl Arguments {
    pub fn run(&self, context: &mut Context) -> Result<Outcome, Failure> {
        match &self.command {
            Command::Detect(arguments) => detect::run(arguments, context),
            Command::Fit(arguments) => fit::run(arguments, context),
            Command::Photo(arguments) => photo::run(arguments, context),
            Command::Points(arguments) => points::run(arguments, context),
            Command::Measure(command) => measure::run(command, context),
        }
    }
}
