//! Measures how well circles are found and chance is judged, and fails if a target is missed.
//!
//! `cargo bench --bench accuracy -- --help` lists the options.

mod peer;
#[path = "../../tests/accuracy/reference.rs"]
mod reference;
#[path = "../../tests/accuracy/scenes.rs"]
mod scenes;
#[path = "../../tests/accuracy/trials.rs"]
mod trials;

use std::error::Error;
use std::hint::black_box;
use std::ops::Range;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use cocircle::Angle;
use cocircle_detect::hough::{Grid, HoughParams, Voting};
use cocircle_detect::{HoughOptions, Peak, Proposal, SearchContext, Task, VotingRound};
use peer::Peer;
use scenes::{Background, Planted};
use trials::{first_result, methods, radius_error, raises_false_alarm};

const ROTATIONS: u64 = 10;
const MIN_SPEEDUP: f64 = 30.0;
const MAX_EVALUATING: Duration = Duration::from_millis(1);

#[derive(Parser)]
struct Options {
    /// Scenes for each row
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..))]
    scenes: u64,
    /// Scenes without a circle, for each background and method
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..))]
    empty_scenes: u64,
    /// The seed of the first scene
    #[arg(long, default_value_t = 1000)]
    seed: u64,
    /// Scenes for Open3D, which takes over ten seconds for each
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..))]
    peer_scenes: u64,
    /// Leave Open3D out, and install nothing
    #[arg(long)]
    no_peer: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// Prints rows of Markdown, and counts those that miss their target.
#[derive(Default)]
struct Table {
    missed: u32,
}

impl Table {
    fn row(&mut self, scene: &str, measured: &str, target: &str, holds: bool) {
        self.missed += u32::from(!holds);
        println!("| {scene} | {measured} | {target}{} |", if holds { "" } else { ": MISSED" });
    }
}

fn main() -> ExitCode {
    let options = Options::parse();
    let seeds = |count: u64| options.seed..options.seed + count;
    let mut table = Table::default();
    println!("| Scene | Measured | Target |\n|---|---|---|");
    planted(&mut table, seeds(options.scenes));
    match reference::folder() {
        Some(_) => {
            real_data(&mut table);
            evaluating(&mut table);
        }
        None => eprintln!("the rows for real data need COCIRCLE_REFERENCE_DATA"),
    }
    if !options.no_peer
        && let Err(error) = against_peer(&mut table, seeds(options.peer_scenes))
    {
        eprintln!("Open3D did not run (--no-peer leaves it out): {error}");
        table.missed += 1;
    }
    false_alarms(&mut table, seeds(options.empty_scenes));
    if table.missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn planted(table: &mut Table, seeds: Range<u64>) {
    let scenes = seeds.clone().count();
    for (name, count, arc_deg, background, percent) in [
        ("30 points all round, 2,000 uniform", 30, 360.0, Background::Uniform, 95),
        ("30 points on a quarter, 2,000 uniform", 30, 90.0, Background::Uniform, 95),
        ("40 points, 2,000 in clusters", 40, 360.0, Background::Clusters, 90),
        ("40 points, 2,000 in discs and uniform", 40, 360.0, Background::Discs, 90),
    ] {
        let first = |seed| first_result(&Planted::global(seed, count, arc_deg, background));
        let found: Vec<_> = seeds.clone().filter_map(first).collect();
        let significant = found.iter().filter(|found| found.is_significant()).count();
        let measured =
            format!("first in {} of {scenes}, significant in {significant}", found.len());
        let holds = found.len() * 100 >= percent * scenes;
        table.row(name, &measured, &format!("first in {percent}%"), holds);
    }

    let error = |scene: Planted| Some(radius_error(&scene, &first_result(&scene)?));
    let errors: Vec<f64> = seeds.map(Planted::rim).filter_map(error).collect();
    let worst = errors.iter().copied().fold(0.0, f64::max) * 100.0;
    let measured = format!("first in {} of {scenes}, radius within {worst:.2}%", errors.len());
    let holds = errors.len() == scenes && worst < 1.0;
    table.row("60 points on a rim of 0.2°, 300 within 2°", &measured, "always, within 1%", holds);
}

fn real_data(table: &mut Table) {
    for (radius, tolerance, most) in reference::AIRPORTS {
        let is_exact = |&turn: &u64| reference::airports(radius, tolerance, turn) == (most, most);
        let exact = (0..ROTATIONS).filter(is_exact).count() as u64;
        let measured = format!("{most}, proven, in {exact} of {ROTATIONS} rotations");
        let name = format!("Airports, radius {radius}° ±{tolerance}°");
        table.row(&name, &measured, "always", exact == ROTATIONS);
    }

    let (members, apart) = reference::satellite_track();
    let measured = format!("{members} members, pole {:.7}° from GMT's", apart.degrees());
    let holds = members == 703 && apart.degrees() < 1e-5;
    table.row("Satellite track, great circle", &measured, "703, within 0.00001°", holds);

    let places: Vec<_> = (0..ROTATIONS).map(reference::volcanic_arcs).collect();
    for (arc, (name, ..)) in reference::ARCS.into_iter().enumerate() {
        let within = places.iter().filter(|places| places[arc].is_some()).count();
        let place = places[0][arc].map_or("missing".into(), |place| format!("circle {place}"));
        let measured = format!("{place}; in the first six in {within} of {ROTATIONS} rotations");
        let holds = places[0][arc].is_some();
        table.row(&format!("Volcanoes, {name} arc"), &measured, "in the first six", holds);
    }
}

/// The page evaluates each circle anew at every move of a slider.
fn evaluating(table: &mut Table) {
    let points = reference::read("worldcities-2019.csv");
    let context = SearchContext::new(points[..].into());
    for radius_deg in [90.0, 30.0] {
        let found = trials::detect(&points, trials::on_grid(radius_deg), 1).remove(0);
        let grid = Grid::equal_area(0.5, None).expect("the default grid");
        let params = HoughParams::new(grid, Angle::from_degrees(radius_deg), Voting::Crossed);
        let cell = grid.cell_at(found.circle().center());
        let peak =
            Peak { ring: cell.ring, column: cell.column, votes: found.members().len() as u32 };
        let task = Task::Evaluate(Proposal::Cell(
            VotingRound::first(HoughOptions::new(params), None),
            peak,
        ));
        let time = |_| {
            let start = Instant::now();
            black_box(context.perform(&task));
            start.elapsed()
        };
        let mut times: Vec<Duration> = (0..201).map(time).collect();
        times.sort();
        let median = times[times.len() / 2];
        let name = format!("Cities, radius {radius_deg}°: members, fit, chance and arcs");
        let measured = format!("{median:.2?} for {} members", found.members().len());
        table.row(&name, &measured, &format!("{MAX_EVALUATING:?}"), median <= MAX_EVALUATING);
    }
}

/// Both run on all cores, one after the other on each scene.
fn against_peer(table: &mut Table, seeds: Range<u64>) -> Result<(), Box<dyn Error>> {
    let peer = Peer::install()?;
    let scenes = seeds.clone().count();
    let (mut found, mut seconds) = ([0; 2], [0.0; 2]);
    for scene in seeds.map(|seed| Planted::global(seed, 30, 360.0, Background::Uniform)) {
        let start = Instant::now();
        found[0] += usize::from(first_result(&scene).is_some());
        seconds[0] += start.elapsed().as_secs_f64() / scenes as f64;
        let (circle, taken) = peer.search(&scene)?;
        found[1] += usize::from(scene.is_found_by(circle));
        seconds[1] += taken / scenes as f64;
    }
    let speedup = seconds[1] / seconds[0];
    let measured = format!(
        "{} of {scenes} in {:.2} s each against {} in {:.1} s: {speedup:.0}× faster",
        found[0], seconds[0], found[1], seconds[1]
    );
    let name = format!("The first scene against {}, a million rounds", peer::PACKAGE);
    table.row(&name, &measured, &format!("{MIN_SPEEDUP}×"), speedup >= MIN_SPEEDUP);
    Ok(())
}

fn false_alarms(table: &mut Table, seeds: Range<u64>) {
    let scenes = seeds.clone().count();
    let names = methods().map(|(name, _)| name).join(" | ");
    println!("\n| False alarms in {scenes} scenes | {names} | Target |");
    println!("{}|", "|---".repeat(methods().len() + 2));
    let rows = Background::ALL.map(|background| (background, false));
    for (background, through) in rows.into_iter().chain([(Background::Uniform, true)]) {
        let alarms = methods().map(|(_, method)| {
            let is_alarm = |&seed: &u64| raises_false_alarm(background, &method, through, seed);
            seeds.clone().filter(is_alarm).count()
        });
        let holds = alarms.iter().all(|alarms| alarms * 20 <= scenes);
        let measured = alarms.map(|alarms| alarms.to_string()).join(" | ");
        let name = format!("{background:?}{}", if through { ", through a point" } else { "" });
        table.row(&name, &measured, "at most 5%", holds);
    }
}
