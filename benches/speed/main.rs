//! Times the sweep natively, and prints the figures as JSON for `scripts/bench`.
//!
//! `cargo bench --bench speed -- FILE DTHETA RADIUS_DEG`

mod sweeps;

use std::time::Instant;

use cocircle_io::import::{ReadOptions, read_text};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let (file, dtheta, radius) = match &arguments[..] {
        [file, dtheta, radius] => (file.as_str(), dtheta.parse()?, radius.parse()?),
        _ => ("www/samples/cities.csv", 0.25, 90.0),
    };
    let points = read_text(&std::fs::read_to_string(file)?, &ReadOptions::default())?.points;
    let start = Instant::now();
    let timing = sweeps::compare(&points, dtheta, radius, || start.elapsed().as_secs_f64() * 1e3);
    println!("{}", serde_json::to_string(&timing)?);
    Ok(())
}
