//! The command line: arguments in, tables and files out.

mod choice;
mod circles;
mod columns;
mod detect;
mod failure;
mod figure;
mod fit;
mod fits;
mod grid;
mod input;
mod measure;
mod output;
mod photo;
mod points;
mod read_flags;
mod through;
mod wording;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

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
struct Arguments {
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

fn main() -> ExitCode {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    let result = match Arguments::parse().command {
        Command::Detect(arguments) => detect::run(&arguments, &mut out),
        Command::Fit(arguments) => fit::run(&arguments, &mut out),
        Command::Photo(arguments) => photo::run(&arguments, &mut out),
        Command::Points(arguments) => points::run(&arguments, &mut out),
        Command::Measure(command) => measure::run(&command, &mut out),
    };
    let flushed = result.and_then(|()| Ok(std::io::Write::flush(&mut out)?));
    flushed.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
