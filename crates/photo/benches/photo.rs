//! The accuracy and the speed of the search in photos, with the gradient and without.
//!
//! It reads the photos beside `COCIRCLE_REFERENCE_DATA`, and fails if the accuracy falls short.

#![allow(clippy::disallowed_methods, reason = "expected values use the system's functions")]

#[path = "../tests/photo/room.rs"]
mod room;
#[path = "../tests/photo/tilted.rs"]
mod tilted;

use std::process::ExitCode;
use std::time::Instant;

use cocircle_geometry::SeededRng;
use cocircle_photo::{Analysis, Panorama, Settings};
use room::{Comparison, Room};
use tilted::{Tally, panorama, shared_photos};

const SEED: u64 = 1000;

/// The least of `runs` times, in milliseconds.
fn time<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64() * 1000.0
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() -> ExitCode {
    let photos = shared_photos();
    let guided = Settings::default();
    let unguided = Settings { reach: 180.0, ..guided };

    let mut times = [const { Vec::new() }; 4];
    for (_, file) in &photos {
        let decoded = Panorama::decode(file).unwrap();
        if decoded.full_size == [1024, 512] {
            times[0].push(time(5, || Panorama::decode(file)));
            times[1].push(time(5, || panorama(&decoded.picture)));
            times[2].push(time(5, || Analysis::new(&decoded, &guided)));
            times[3].push(time(1, || Analysis::new(&decoded, &unguided)));
        }
    }
    let [read, edges, search, slow] = times.map(median);
    println!(
        "At 1024 × 512, medians: {read:.0} ms from the file to its edges, {edges:.0} of them from the pixels"
    );
    println!("From edges to the vertical: {search:.0} ms, and without the gradient {slow:.0} ms\n");

    println!(
        "| Voting | Built scenes answered | Median error | 95% within | Nature answered |\n|---|---|---|---|---|"
    );
    let [tally, _] = [("Near the gradient", guided, 9), ("Whole curves", unguided, 1)].map(|(name, settings, copies)| {
        let tally = Tally::of(&photos, copies, SEED, &settings);
        let [median, most] = [0.5, 0.95].map(|share| tally.quantile(share));
        let Tally { built, errors, nature, nature_answered } = &tally;
        println!("| {name} | {} of {built} | {median:.2}° | {most:.2}° | {nature_answered} of {nature} |", errors.len());
        tally
    });

    let mut random = SeededRng::new(SEED);
    let mut comparison = Comparison::default();
    for _ in 0..20 {
        let room = Room::new(&mut random);
        let analysis = Analysis::new(&panorama(&room.render(1024, &mut random)), &guided).unwrap();
        room.compare(&analysis.findings.lines, &mut comparison);
    }
    let Comparison { long_edges, found, lines, real } = comparison;
    println!(
        "\n20 rendered rooms: {found} of {long_edges} long edges found, {real} of {lines} lines real"
    );
    let is_good = tally.is_good() && found * 10 >= long_edges * 9 && real * 10 >= lines * 9;
    if is_good { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
