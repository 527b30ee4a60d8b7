//! Feeds the importer mutations of the files in tests/inputs, tests/inputs-more and
//! tests/catalogues, and stops at the first that makes it
//! panic, stall, or give a point that is not on the sphere.
//!
//! `scripts/fuzz` runs it for longer.

use std::io::{Cursor, Read, Write};
use std::time::{Duration, Instant};
use std::{env, fs, panic};

use cocircle_geometry::Body;
use cocircle_io::export::{self, Rows};
use cocircle_io::import::{self, Layout, ReadOptions, Separator, Units};
use fastrand::Rng;

use crate::common::{flags, gzipped, input};

/// A thousand times what these small files need, so that a busy machine does not fail the test.
const MAX_TIME: Duration = Duration::from_secs(20);

/// What parsers treat specially, between vertical bars.
const TOKENS: &str = "\"|\"\"|,|;|\t|\n|\r|  | |#|# |-|−|.|°|′|'|:|N|S|W|O|h|m|s|d|e|1e308|NaN|0|60|90|360|999999999|\0|\u{feff}|\u{a0}|é|\
    [|]|{|}|(|)|<|>|/|&|\\|null|[]|{}|lat|lon|ra|dec|x|y|z|theta|phi|min|sec|deg|NS|POINT (|POLYGON ((|sep=;\n|---|Total|geo:|strike|dip|trend|plunge|inc|N30E|SE|→|XFD1048576|\
    4294967295|99999999999999999999|*|x|>>>>|E7|1e-7 deg|rad|pos.eq.ra|0101000020|FFFFFFFF";

fn mutate(bytes: &mut Vec<u8>, seeds: &[Vec<u8>], random: &mut Rng) {
    let tokens: Vec<&str> = TOKENS.split('|').chain(["|"]).collect();
    for _ in 0..1 << random.u32(..5) {
        // Headings and first rows decide the most.
        let reach = if random.bool() { bytes.len() } else { bytes.len().min(60) };
        let start = random.usize(..=reach);
        let span = start..(start + random.usize(..12)).min(bytes.len());
        let token = tokens[random.usize(..tokens.len())].as_bytes();
        let other = &seeds[random.usize(..seeds.len())];
        match random.u32(..16) {
            0 => bytes.truncate(start),
            1 => drop(bytes.splice(start..start, bytes[span].repeat(random.usize(..300)))),
            2 => {
                drop(
                    bytes.splice(..start, other[..random.usize(..=other.len().min(200))].to_vec()),
                );
            }
            3 if start < bytes.len() && bytes.len() < 1 << 16 => {
                let old = bytes[start];
                *bytes = bytes.split(|&byte| byte == old).collect::<Vec<_>>().join(token);
            }
            4 | 5 => drop(bytes.splice(span, [random.u8(..)])),
            6..=8 => drop(bytes.drain(span)),
            9..=11 => drop(bytes.splice(span, token.to_vec())),
            _ => drop(bytes.splice(start..start, token.to_vec())),
        }
    }
}

/// Overwrites a few bytes and moves none, so that a binary file's later parts are still found. Counts
/// and sizes become extreme.
fn overwrite(bytes: &mut [u8], random: &mut Rng) {
    let values: [&[u8]; 8] = [
        &[0],
        &[1],
        &[0xff],
        &[0xff; 4],
        &[0x7f, 0xff, 0xff, 0xff],
        &[0xff, 0xff, 0xff, 0x7f],
        b"9",
        b"999999999",
    ];
    // Long runs of one byte are padding.
    let places = Vec::from_iter((2..bytes.len()).filter(|&at| bytes[at] != bytes[at - 2]));
    for _ in 0..1 << random.u32(..3) {
        let Some(&at) = random.choice(&places) else { return };
        let own = [random.u8(..)];
        let value = if random.bool() { &own } else { values[random.usize(..values.len())] };
        bytes[at - random.usize(..3)..].iter_mut().zip(value).for_each(|(old, &new)| *old = new);
    }
}

fn mutate_any(bytes: &mut Vec<u8>, seeds: &[Vec<u8>], random: &mut Rng) {
    let is_binary = bytes.contains(&0) || bytes.starts_with(b"SIMPLE");
    if random.u32(..8) < if is_binary { 6 } else { 1 } {
        overwrite(bytes, random);
    } else {
        mutate(bytes, seeds, random);
    }
}

fn mutate_gzipped(bytes: &[u8], seeds: &[Vec<u8>], random: &mut Rng) -> Option<Vec<u8>> {
    let mut content = Vec::new();
    flate2::read::GzDecoder::new(bytes).read_to_end(&mut content).ok()?;
    mutate_any(&mut content, seeds, random);
    Some(gzipped(content))
}

/// Mutates one file inside an archive, since a mutation of the archive only breaks its checksum.
fn mutate_inside(bytes: &[u8], seeds: &[Vec<u8>], random: &mut Rng) -> Option<Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut out = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let chosen = random.usize(..archive.len());
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).ok()?;
        let mut content = Vec::new();
        file.read_to_end(&mut content).ok()?;
        if index == chosen {
            mutate_any(&mut content, seeds, random);
        }
        out.start_file(file.name().ok()?, stored).ok()?;
        out.write_all(&content).ok()?;
    }
    Some(out.finish().ok()?.into_inner())
}

fn options(random: &mut Rng) -> ReadOptions {
    fn sometimes<T: Copy>(random: &mut Rng, all: &[T]) -> Option<T> {
        all.get(random.usize(..8 * all.len())).copied()
    }
    let columns: [&[&str]; 5] = [&[], &["2"], &["3", "2"], &["lat", "1"], &["1", "2", "3"]];
    let mut options = ReadOptions::default();
    options.separator = sometimes(random, Separator::ALL);
    options.layout = sometimes(random, Layout::ALL);
    options.units = sometimes(random, Units::ALL);
    options.header_line = sometimes(random, &[0, 1, 2, 13]);
    options.columns =
        sometimes(random, &columns).map(|all| all.iter().map(|&column| column.into()).collect());
    options.keep_totals = sometimes(random, &[false, true]);
    options
}

/// Whether the file was read.
fn check(bytes: &[u8], options: &ReadOptions) -> bool {
    let start = Instant::now();
    let outcome =
        import::read(bytes.into(), options, &mut |share| assert!((0.0..=1.0).contains(&share)));
    assert!(start.elapsed() < MAX_TIME, "too slow");
    let Ok(dataset) = outcome else { return false };
    assert!(!dataset.points.is_empty());
    assert!(
        dataset.points.iter().all(|point| point.lat().abs() <= 90.0 && point.lon().abs() <= 180.0)
    );
    export::csv(&mut std::io::sink(), Rows::File(&dataset), &[], Body::Earth.into()).unwrap();
    true
}

#[test]
fn mutated_files_give_points_on_the_sphere_or_a_refusal() {
    let setting = |name, default| env::var(name).map_or(default, |text| text.parse().unwrap());
    let runs: u64 = setting("COCIRCLE_FUZZ_RUNS", 2000);
    let mut random = Rng::with_seed(setting("COCIRCLE_FUZZ_SEED", 1));
    let folders = ["", "../inputs-more", "../catalogues"];
    let files = folders.into_iter().flat_map(|folder| fs::read_dir(input(folder)).unwrap());
    let mut seeds: Vec<_> = files.map(|entry| fs::read(entry.unwrap().path()).unwrap()).collect();
    seeds.sort();
    let mut accepted = 0;
    for _ in 0..runs {
        let mut bytes = seeds[random.usize(..seeds.len())].clone();
        let packed = mutate_inside(&bytes, &seeds, &mut random)
            .or_else(|| mutate_gzipped(&bytes, &seeds, &mut random));
        match packed.filter(|_| random.u32(..4) > 0) {
            Some(archive) => bytes = archive,
            None => mutate_any(&mut bytes, &seeds, &mut random),
        }
        let options = options(&mut random);
        let Ok(was_read) = panic::catch_unwind(|| check(&bytes, &options)) else {
            let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/fuzz-failure");
            fs::write(path, bytes).unwrap();
            panic!("to repeat it: cocircle points {path} {}", flags(&options).join(" "));
        };
        accepted += u64::from(was_read);
    }
    // Mutations that broke every file, or none, would leave half of the importer untried.
    assert!((runs / 10..runs - runs / 10).contains(&accepted), "{accepted} of {runs} were read");
}
