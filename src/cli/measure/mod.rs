//! The measuring commands.

mod fix;
mod intersect;
mod range;
mod side;
mod surface;

use std::io::Write;

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {
    Intersect(intersect::Arguments),
    Fix(Box<fix::Arguments>),
    Side(side::Arguments),
    Range(range::Arguments),
}

pub fn run(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Intersect(arguments) => intersect::run(arguments, out),
        Command::Fix(arguments) => fix::run(arguments, out),
        Command::Side(arguments) => side::run(arguments, out),
        Command::Range(arguments) => range::run(arguments, out),
    }
}
