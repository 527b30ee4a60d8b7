//! A guess needs evidence. Without it the file is refused, and the candidates are named.

use std::process::Command;

use cocircle_geometry::SeededRng;
use cocircle_io::import::{ImportErrorKind, Importer, ReadOptions};

use crate::common::*;

/// Thirty rows of numbers, each column by its range and its decimals, and their values.
fn numbers(columns: &[(f64, f64, usize)]) -> (String, Vec<Vec<f64>>) {
    let mut random = SeededRng::new(16);
    let mut row = || {
        let cell = |&(low, high, decimals): &(f64, f64, usize)| {
            format!("{:.decimals$}", random.uniform(low, high))
        };
        Vec::from_iter(columns.iter().map(cell))
    };
    let rows = Vec::from_iter((0..30).map(|_| row()));
    let values =
        rows.iter().map(|row| row.iter().map(|cell| cell.parse().unwrap()).collect()).collect();
    (rows.iter().map(|row| row.join(" ") + "\n").collect(), values)
}

const LAT: (f64, f64, usize) = (-60.0, 60.0, 4);
const LON: (f64, f64, usize) = (-180.0, 180.0, 4);
const REGIONAL: (f64, f64, usize) = (10.0, 20.0, 4);
const MAGNITUDE: (f64, f64, usize) = (4.0, 7.0, 1);
const DEPTH: (f64, f64, usize) = (0.0, 300.0, 1);

fn places(values: &[Vec<f64>], lat: usize, lon: usize) -> Vec<(f64, f64)> {
    values.iter().map(|row| (row[lat], row[lon])).collect()
}

#[test]
fn position_is_the_pair_that_is_written_as_one() {
    for (columns, lat, lon) in [
        (&[LAT, LON, DEPTH, MAGNITUDE][..], 0, 1),
        (&[LON, LAT, REGIONAL], 1, 0),
        (&[MAGNITUDE, LAT, REGIONAL], 1, 2),
        (&[MAGNITUDE, LON, LAT], 2, 1),
        (&[MAGNITUDE, MAGNITUDE, LAT, LON], 2, 3),
        (&[LAT, REGIONAL, (0.0, 1.0, 7)], 0, 1),
        (&[LAT, LON, (0.0, 1.0, 7), (0.0, 1.0, 7)], 0, 1),
    ] {
        let (file, values) = numbers(columns);
        all_give(&places(&values, lat, lon), "no heading names the coordinates", &[file]);
    }
}

#[test]
fn one_reading_of_several_is_refused_and_each_candidate_reads_as_it_says() {
    let (file, values) = numbers(&[REGIONAL, LAT, REGIONAL]);
    let error = read(&file).unwrap_err();
    assert_eq!(error.kind, ImportErrorKind::Ambiguous);
    assert_eq!(error.candidates.len(), 4);
    for (candidate, (lat, lon)) in error.candidates.iter().zip([(0, 1), (1, 0), (1, 2), (2, 1)]) {
        let expected =
            format!("latitude from column {}, longitude from column {}", lat + 1, lon + 1);
        assert_eq!(candidate.description, expected);
        assert!(is_at(&candidate.sample, &places(&values, lat, lon), 1e-9));
        assert_eq!(read_with(&file, &candidate.options).unwrap().points, candidate.sample);
    }
}

#[test]
fn file_that_the_user_has_worked_with_keeps_its_points() {
    let (file, values) = numbers(&[LAT, REGIONAL, REGIONAL]);
    assert!(read(&file).is_err());
    let importer = Importer::LIGHT.settled(true);
    let dataset = importer.read(file.into(), &ReadOptions::default(), &mut |_| ()).unwrap();
    assert!(is_at(&dataset.points, &places(&values, 0, 1), 1e-9));
}

#[test]
fn southern_stars_or_places_west_of_greenwich_are_the_users_choice() {
    let error = read("10:30:00 -66:55:00\n10:40:12 -71:37:00").unwrap_err();
    let kinds = Vec::from_iter(error.candidates.iter().map(|candidate| candidate.is_sky));
    assert_eq!(kinds, [true, false, false]);
    assert!(is_at(&error.candidates[0].sample[..1], &[(-66.91667, 157.5)], 1e-4));
}

#[test]
fn most_rows_failing_is_refused_but_most_rows_blank_is_not() {
    let file = |bad: &str| format!("lat,lon\n1.5,2.5\n3.5,4.5\n{}", format!("{bad}\n").repeat(6));
    let error = read(file("12.05.2020,13.05.2020")).map(|_| ()).unwrap_err();
    let mixed =
        read("lat,lon\n1.5,2.5\n3.5,4.5\n".to_string() + &"120,130\n".repeat(6)).unwrap_err();
    assert!(mixed.to_string().contains("only 2 of 8 rows (line 4: latitude 120"), "{mixed}");
    assert!(!error.to_string().contains("metres"), "{error}");
    let chosen = &mixed.candidates.last().unwrap().options;
    assert_eq!(read_with(file("120,130"), chosen).unwrap().points.len(), 2);
    for blank in ["NA,NA", "-999,-999", ",7"] {
        assert_eq!(read(file(blank)).unwrap().points.len(), 2, "{blank}");
    }
}

#[test]
fn rows_of_mixed_kinds_are_refused() {
    let event = "64.15 -21.95 33.5\n0.71 0.02 -1.31 0.02 0.62 0.02\n";
    assert_eq!(read(event.repeat(5)).unwrap_err().kind, ImportErrorKind::MixedRows(1, 2));
}

#[test]
fn only_metres_are_called_metres() {
    for (row, cause) in [
        ("7113690,454138", "projected"),
        ("6408.796,-2156.556", "(ddmm.mm)"),
        ("640847.8,-215633.4", "(ddmmss)"),
        ("64146600,-21942600", "a power of ten"),
        ("3848.8,-1396.6", "pass ±360"),
    ] {
        let error = read(format!("lat,lon\n{row}\n")).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        if cause.starts_with('(') {
            assert!(is_at(&error.candidates[0].sample, &[(64.1466, -21.9426)], 1e-4), "{row}");
        }
    }
    assert!(refusal("position_lat,position_long\n765298745,-261785418").contains("semicircles"));
}

#[test]
fn command_prints_the_flags_of_each_candidate() {
    let file = input("../inputs-more/packed_angles.csv");
    let run = |flags: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_cocircle"))
            .arg("points")
            .arg(&file)
            .args(flags)
            .output()
            .unwrap()
    };
    let message = String::from_utf8(run(&[]).stderr).unwrap();
    let (flags, _) = message.split_once("candidate: ").unwrap().1.split_once(": ").unwrap();
    let points = String::from_utf8(run(&Vec::from_iter(flags.split(' '))).stdout).unwrap();
    assert!(points.contains("64.1466"), "{flags}: {points}");
}
