//! What holds for all commands alike.

use std::io::{self, Write};
use std::process::{Command, Output, Stdio};

/// Serves as points and as stations.
const STATIONS: &str = "\
name,lat,lon,distance_km
London,51.51,-0.13,344
Bern,46.95,7.45,435
Madrid,40.42,-3.70,1053
";

fn run(arguments: &str, out: impl Into<Stdio>) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_cocircle"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(out)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command without a file may end before this is written.
    let _ = child.stdin.take().unwrap().write_all(STATIONS.as_bytes());
    child.wait_with_output().unwrap()
}

fn help(arguments: &str) -> String {
    let output = run(arguments, Stdio::piped());
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_help_has_examples() {
    let overview = help("--help");
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands: Vec<&str> = (listed.map_while(|line| line.split_whitespace().next()))
        .filter(|&command| command != "help")
        .collect();
    assert_eq!(commands, ["detect", "fit", "photo", "points", "intersect", "fix", "side", "range"]);
    for command in commands.into_iter().chain([""]) {
        for flag in ["--help", "-h"] {
            let text = help(&format!("{command} {flag}"));
            assert!(text.contains(&format!("Examples:\n  cocircle {command}")), "{text}");
        }
    }
}

#[test]
fn closed_pipe_ends_every_command_quietly_in_every_format() {
    for (command, formats) in [
        ("detect - --dtheta 5 --circles 1", "table json csv geojson kml"),
        ("detect --help", "table"),
        ("fit -", "table json csv geojson kml"),
        ("photo www/samples/room.jpg", "table json csv"),
        ("points -", "table json"),
        ("intersect 0,0,60deg 0,90,60deg", "table json"),
        ("fix -", "table json"),
        ("side 0,0 0,10 5,5", "table json"),
        ("range 0,0 1000km", "table json geojson kml"),
    ] {
        for format in formats.split(' ') {
            let arguments = format!("{command} --format {format}");
            let (reader, writer) = io::pipe().unwrap();
            drop(reader);
            let (closed, open) = (run(&arguments, writer), run(&arguments, Stdio::piped()));
            assert!(!open.stdout.is_empty(), "{arguments}");
            assert_eq!(
                (closed.status.code(), closed.stderr),
                (Some(0), open.stderr),
                "{arguments}"
            );
        }
    }
}
