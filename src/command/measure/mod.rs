//! The measuring commands.

mod fix;
mod intersect;
mod range;
mod side;
mod surface;

use crate::command::context::Context;
use crate::command::failure::Failure;
use crate::command::outcome::Outcome;

#[derive(clap::Subcommand)]
pub enum Command {
    Intersect(intersect::Arguments),
    Fix(Box<fix::Arguments>),
    Side(side::Arguments),
    Range(range::Arguments),
}

pub fn run(command: &Command, context: &mut Context) -> Result<Outcome, Failure> {
    match command {
        Command::Intersect(arguments) => intersect::run(arguments),
        Command::Fix(arguments) => fix::run(arguments, context),
        Command::Side(arguments) => side::run(arguments),
        Command::Range(arguments) => range::run(arguments, context),
    }
}
