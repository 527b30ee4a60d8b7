//! `detect --auto`, and the notes that lead to it.

use cocircle::{Angle, Circle, Point};
use cocircle_geometry::SeededRng;

use crate::{answer, numbers, transcript};

/// `count` points that scatter by `width` degrees about a circle of 30°, among 100 others.
fn scene(count: usize, width: f64) -> String {
    let mut random = SeededRng::new(14);
    let circle = Circle::new(Point::from_lat_lon(20.0, 50.0).unwrap(), Angle::from_degrees(30.0));
    let mut points =
        random.points_on(circle, Angle::RIGHT * 4.0, Angle::from_degrees(width), count);
    points.extend((0..100).map(|_| random.point()));
    let rows = points.iter().map(|point| format!("{},{}\n", point.lat(), point.lon()));
    format!("lat,lon\n{}", String::from_iter(rows))
}

#[test]
fn circle_comes_with_its_width_and_membership() {
    let input = scene(100, 0.5);
    let found = answer("detect - --auto", &input);
    let [circle] = &found["circles"].as_array().unwrap()[..] else { panic!("{found}") };
    assert!((0.35..0.75).contains(&circle["width_deg"].as_f64().unwrap()));
    assert_eq!(numbers(&circle["membership"]).len(), numbers(&circle["members"]).len());
    assert_eq!(answer("detect - --auto --radius any --circles 12", &input), found);
    assert_eq!(answer("detect - --auto --radius 30deg", &input)["circles"][0]["radius_deg"], 30.0);
    assert!(transcript("detect - --auto", &input).1.lines().next().unwrap().contains("width"));
}

#[test]
fn noise_gives_an_empty_list_and_a_note() {
    let found = answer("detect - --auto", &scene(0, 0.0));
    assert_eq!(found["circles"], serde_json::json!([]));
    assert!(found["notes"].to_string().contains("no circle stands out"));
}

#[test]
fn tolerance_and_the_grid_are_usage_errors() {
    for flag in [
        "--tolerance 1deg",
        "--dtheta 1",
        "--ds 1",
        "--grid uniform",
        "--dphi 1",
        "--voting sampled",
        "--normalize-area",
    ] {
        let (status, _, err) = transcript(&format!("detect - --auto {flag}"), "");
        assert!(status == 2 && err.contains("means nothing with --auto"), "{flag}: {err}");
    }
}

#[test]
fn chance_and_slices_point_to_auto() {
    let (_, _, chance) = transcript("detect - --dtheta 2", &scene(0, 0.0));
    assert!(chance.contains("--auto tries"), "{chance}");
    let (_, _, slice) =
        transcript("detect - --radius 30deg --tolerance 1deg --circles 1", &scene(600, 2.0));
    assert!(slice.contains("thin slice") && slice.contains("(--auto)"), "{slice}");
}

#[test]
fn tables_show_the_fit_within_100_columns() {
    for width in [1e-7, 0.5] {
        for line in [
            "detect - --auto",
            "detect - --radius 30deg",
            "detect - --radius any --body sky",
            "fit -",
        ] {
            let (_, table, _) = transcript(line, &scene(100, width));
            assert!(table.lines().all(|row| row.chars().count() <= 100), "{table}");
        }
    }
    let (_, table, _) =
        transcript("detect - --radius 30deg --dtheta 7 --circles 1", &scene(100, 0.5));
    let fit = &answer("detect - --radius 30deg --dtheta 7 --circles 1", &scene(100, 0.5))["circles"]
        [0]["fit"];
    let printed = table.lines().nth(1).unwrap().split_whitespace().nth(2).unwrap();
    let lat: f64 = printed.trim_end_matches('°').parse().unwrap();
    assert!(
        (lat - fit["lat"].as_f64().unwrap()).abs() < fit["sigma_major_deg"].as_f64().unwrap(),
        "{table}"
    );
}
