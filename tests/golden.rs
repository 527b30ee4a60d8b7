//! The command's output, frozen. Each file of `tests/golden` is a transcript: commands that follow
//! `$ `, each with what it writes.
//!
//! After a change that is meant to alter them, `COCIRCLE_BLESS=1 cargo test --test golden` writes
//! them anew.

use std::fs;
use std::process::Command;

/// Splits at spaces, except between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    let split = |(index, part)| match index % 2 {
        0 => str::split_whitespace(part).collect(),
        _ => vec![part],
    };
    parts.flat_map(split).collect()
}

/// Rounds every number to six decimals. Measuring calls the system's trigonometry, whose last
/// digits differ from one platform to the next.
fn rounded(text: &str) -> String {
    let is_numeric = |letter: char| letter.is_ascii_digit() || "-.e".contains(letter);
    let letters: Vec<char> = text.chars().collect();
    let runs = letters.chunk_by(|&a, &b| is_numeric(a) == is_numeric(b)).map(String::from_iter);
    let round = |run: String| match run.parse::<f64>() {
        Ok(number) if run.contains(['.', 'e']) => ((number * 1e6).round() / 1e6 + 0.0).to_string(),
        _ => run,
    };
    runs.map(round).collect()
}

fn transcript(command: &str) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_cocircle")).args(&words(command)[1..]).output().unwrap();
    let notes = String::from_utf8(output.stderr).unwrap();
    let notes: String = notes.lines().map(|line| format!("! {line}\n")).collect();
    let result = String::from_utf8(output.stdout).unwrap();
    format!("{notes}{result}status {}\n", output.status.code().unwrap())
}

fn check(name: &str, normalize: fn(&str) -> String) {
    let path = format!("tests/golden/{name}.txt");
    let frozen = fs::read_to_string(&path).unwrap();
    let cases: Vec<_> =
        frozen[2..].split("\n$ ").map(|case| case.split_once('\n').unwrap()).collect();
    let outputs = cases.iter().map(|(command, _)| normalize(&transcript(command)));
    if std::env::var_os("COCIRCLE_BLESS").is_some() {
        let fresh = cases
            .iter()
            .zip(outputs)
            .map(|((command, _), output)| format!("$ {command}\n{output}"));
        return fs::write(path, fresh.collect::<Vec<_>>().join("\n")).unwrap();
    }
    for ((command, expected), output) in cases.iter().zip(outputs) {
        assert_eq!(output, *expected, "{command}");
    }
}

#[test]
fn searches_give_the_frozen_circles() {
    check("searches", str::to_owned);
}

#[test]
fn fits_and_chosen_rows_are_the_frozen_ones() {
    check("fits", str::to_owned);
}

#[test]
fn exports_are_the_frozen_bytes() {
    check("exports", str::to_owned);
}

#[test]
fn files_are_read_as_frozen() {
    check("reading", str::to_owned);
}

#[test]
fn measurements_are_the_frozen_ones() {
    check("measuring", rounded);
}

#[test]
fn refusals_have_the_frozen_words() {
    check("refusals", str::to_owned);
}
