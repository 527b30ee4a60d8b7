//! Overriding the guesses.

use cocircle_io::import::{Names, ReadOptions};

use crate::common::*;

fn options(json: &str) -> ReadOptions {
    serde_json::from_str(json).unwrap()
}

#[test]
fn every_guess_can_be_overridden() {
    let cases: [(&[u8], &str, (f64, f64)); 10] = [
        (b"a,b\n1,2", r#"{"columns": ["B", "1"]}"#, (2.0, 1.0)),
        (b"lat,lon\n1,2", r#"{"west_positive": true}"#, (1.0, -2.0)),
        (b"lat,lon\n1N,2O", r#"{"o_is_west": false}"#, (1.0, 2.0)),
        (b"lat,lon\n0,3.14159265359", r#"{"units": "radians"}"#, (0.0, 180.0)),
        (b"a,b\n2,3", r#"{"layout": "ra-dec", "units": "hours"}"#, (3.0, 30.0)),
        (b"a,b\n10,3", r#"{"layout": "theta-phi"}"#, (80.0, 3.0)),
        (b"x,y,z\n0,20,20", r#"{"layout": "xyz"}"#, (45.0, 90.0)),
        (b"position\n1.5 2.5", r#"{"layout": "lon-lat-cell"}"#, (2.5, 1.5)),
        (b"1,5 2,5", r#"{"separator": "space"}"#, (1.5, 2.5)),
        (b"7,8\n1,2", r#"{"header_line": 1, "columns": ["7", "8"]}"#, (1.0, 2.0)),
    ];
    for (file, json, place) in cases {
        let dataset =
            read_with(file, &options(json)).unwrap_or_else(|error| panic!("{json}: {error}"));
        assert!(is_at(&dataset.points, &[place], 1e-9), "{json}");
    }
    let named = |json| read_with(b"name,lat,lon,b\nA,1,2,\xa3\xf3d\x9f", &options(json)).unwrap();
    assert_eq!(names(&named(r#"{"name": "b", "encoding": "cp1250"}"#)), ["Łódź"]);
    assert_eq!(names(&named(r#"{"name": ""}"#)), [""]);
}

#[test]
fn refusal_carries_what_a_column_chooser_needs() {
    let error = read("A title\n\nsite;a;b\nP;1,5;2,5\nQ;3,5;4,5").unwrap_err();
    let preview = error.preview().unwrap();
    assert_eq!(preview.headings, ["site", "a", "b"]);
    assert_eq!(preview.rows, [["P", "1,5", "2,5"], ["Q", "3,5", "4,5"]]);
    assert_eq!(
        flags(&preview.guessed),
        ["--encoding", "utf-8", "--separator", "semicolon", "--header-line", "3"]
    );
    assert!(read("X,Y\n454138,7113690").unwrap_err().preview().is_some());
}

#[test]
fn wrong_flags_name_what_there_is_to_choose() {
    let run = |file, flags: [&str; 2]| {
        let output = points_command(file, &flags.map(String::from));
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let cases = [
        (
            "sep_comma.csv",
            ["--columns", r"lat,a\,b"],
            1,
            r#"no column "a,b"; choose among "name", "lat", "lon""#,
        ),
        ("sep_comma.csv", ["--columns", "lat,2"], 2, "chosen twice"),
        ("sep_comma.csv", ["--encoding", "morse"], 2, "not a known encoding"),
        ("sep_comma.csv", ["--header-line", "99"], 1, "line 99"),
        ("sep_comma.csv", ["--separator", ";"], 1, "no coordinate columns"),
        ("xlsx_second_sheet.xlsx", ["--sheet", "9"], 1, "no sheet \"9\"; choose among"),
        ("missing.csv", ["--body", "mars"], 1, "cannot read"),
    ];
    for (file, flags, status, cause) in cases {
        let outcome = run(file, flags);
        assert!(outcome.0 == status && outcome.1.contains(cause), "{outcome:?}");
    }
}

#[test]
fn names_survive_serialization_and_are_empty_out_of_range() {
    let names: Names = ["Ö", "", "b"].into_iter().collect();
    let again: Names = serde_json::from_str(&serde_json::to_string(&names).unwrap()).unwrap();
    assert_eq!([0, 1, 2, 3, usize::MAX].map(|index| again.get(index)), ["Ö", "", "b", "", ""]);
}

#[test]
fn option_of_a_later_release_is_an_error() {
    let error = serde_json::from_str::<ReadOptions>(r#"{"weights": "w"}"#).unwrap_err();
    assert!(error.to_string().contains("unknown field `weights`"), "{error}");
}

#[test]
fn unset_options_are_stored_with_the_fields_of_the_first_release() {
    let stored = serde_json::to_value(ReadOptions::default()).unwrap();
    let fields: Vec<&str> = stored.as_object().unwrap().keys().map(String::as_str).collect();
    assert_eq!(
        fields.join(" "),
        "sheet encoding separator header_line layout columns units west_positive o_is_west name"
    );
}

#[test]
fn flags_for_latitudes_and_totals_reach_the_importer() {
    let flags = flags(&options(r#"{"south_positive": true, "keep_totals": true}"#));
    let output = points_command("place_named_mean.csv", &flags);
    let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(result["points"][2]["name"], "Mean");
    assert!((result["points"][2]["lat"].as_f64().unwrap() + 45.3).abs() < 1e-9);
}
