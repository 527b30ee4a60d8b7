//! The measuring commands.

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: &Command, _: &mut dyn std::io::Write) -> Result<(), super::Failure> {
    match *command {}
}
