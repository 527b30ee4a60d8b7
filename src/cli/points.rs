//! `cocircle points`: what was read.

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments, _: &mut dyn std::io::Write) -> Result<(), super::Failure> {
    Err(super::Failure::usage("not available"))
}
