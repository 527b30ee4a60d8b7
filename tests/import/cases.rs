//! The files of tests/inputs and tests/inputs-more, through `cocircle points`.

use serde_json::Value;

use crate::common::*;

fn expected() -> Value {
    serde_json::from_slice(&std::fs::read(input("expected.json")).unwrap()).unwrap()
}

/// Each case with its path from tests/inputs. Both folders hold the same places.
fn cases(outcome: &str) -> Vec<(String, Value)> {
    let more = std::fs::read(input("../inputs-more/expected.json")).unwrap();
    let more: Value = serde_json::from_slice(&more).unwrap();
    assert_eq!(more["points"], expected()["points"]);
    let more = more["cases"].as_object().unwrap().clone().into_iter();
    let mut all = Vec::from_iter(expected()["cases"].as_object().unwrap().clone());
    all.extend(more.map(|(file, case)| (format!("../inputs-more/{file}"), case)));
    assert_eq!(all.len(), 100);
    for (file, case) in all.iter_mut().filter(|(_, case)| case["outcome"] == "points or refused") {
        let cause = CAUSES.iter().find(|(name, _)| file.ends_with(name)).map(|(_, cause)| *cause);
        case["outcome"] = if cause.is_some() { "refused" } else { "points" }.into();
        case["cause"] = cause.into();
    }
    all.into_iter().filter(|(_, case)| case["outcome"] == outcome).collect()
}

/// Of the cases that may be read or refused, those that are refused, with their true causes.
const CAUSES: [(&str, &str); 5] = [
    ("ndk.ndk", "ndk format"),
    ("timeline.json", "a phone's timeline"),
    ("packed_angles.csv", "degrees and minutes run together"),
    ("geopackage.gpkg", "a GeoPackage"),
    ("parquet.parquet", "a Parquet file"),
];

#[test]
fn readable_cases_give_their_points_and_warn_only_when_in_doubt() {
    let towns = expected()["points"].as_array().unwrap().clone();
    for (file, case) in cases("points") {
        let output = points_command(&file, &[]);
        assert!(output.status.success(), "{file}: {}", String::from_utf8_lossy(&output.stderr));
        let result: Value = serde_json::from_slice(&output.stdout).unwrap();
        let omitted = case["omit"].as_array().unwrap();
        let kept: Vec<usize> =
            (0..towns.len()).filter(|&index| !omitted.contains(&index.into())).collect();
        let points = result["points"].as_array().unwrap();
        assert_eq!(points.len(), kept.len(), "{file}");
        for (point, index) in points.iter().zip(kept) {
            for axis in ["lat", "lon"] {
                let error = point[axis].as_f64().unwrap() - towns[index][axis].as_f64().unwrap();
                assert!(error.abs() <= case["tolerance_deg"].as_f64().unwrap(), "{file}: {point}");
            }
            if let Some(literal) = case.get("literal_names") {
                assert_eq!(point["name"], literal[index], "{file}");
            } else if case["names"] == true {
                assert_eq!(point["name"], towns[index]["name"], "{file}");
            }
        }
        let warned = result["notes"] != Value::Array(Vec::new());
        assert_eq!(case["warning"], warned, "{file}: {}", result["notes"]);
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(messages.starts_with("read: "), "{file}: {messages}");
        assert_eq!(warned, messages.lines().count() > 1, "{file}: {messages}");
    }
}

#[test]
fn bad_cases_are_refused_with_their_cause() {
    for (file, case) in cases("refused") {
        let output = points_command(&file, &[]);
        let cause = case["cause"].as_str().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(cause), "{file}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{file}");
    }
}

#[test]
fn guesses_given_back_as_flags_read_the_same() {
    for (file, _) in cases("points") {
        let bytes = std::fs::read(input(&file)).unwrap();
        let first = read(&bytes).unwrap();
        let guessed = &first.report.preview.guessed;
        let again = read_with(&bytes, guessed).unwrap();
        assert_eq!((&again.points, &again.names), (&first.points, &first.names), "{file}");
        assert_eq!(
            (again.report.is_sky(), &again.report.preview.guessed),
            (first.report.is_sky(), guessed),
            "{file}"
        );
        if !file.starts_with("..") {
            assert_eq!(first.report.is_sky(), file.starts_with("sky"), "{file}");
        }
        let points = |words: &[String]| {
            serde_json::from_slice::<Value>(&points_command(&file, words).stdout).unwrap()["points"]
                .take()
        };
        assert_eq!(points(&flags(guessed)), points(&[]), "{file}");
    }
}
