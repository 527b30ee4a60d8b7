//! `cocircle photo`.

use cocircle::photo::Photo;

use crate::{answer, transcript};

#[test]
fn the_level_sample_has_three_vanishing_points_whose_lines_run_to_them() {
    let found = answer("photo www/samples/room.jpg", "");
    assert!(found["tilt_deg"].as_f64().unwrap() < 0.4);
    assert_eq!(found["up"]["lat"], found["vanishing_points"][0]["lat"]);
    let point = |json: &serde_json::Value| {
        cocircle::Point::from_lat_lon(json["lat"].as_f64().unwrap(), json["lon"].as_f64().unwrap())
            .unwrap()
    };
    let points = found["vanishing_points"].as_array().unwrap();
    assert_eq!(points.len(), 3);
    for vanishing in points {
        for index in vanishing["lines"].as_array().unwrap() {
            let line = &found["lines"][index.as_u64().unwrap() as usize];
            let from_pole = |json| point(&line["pole"]).distance(point(json)).degrees() - 90.0;
            assert!(from_pole(&line["start"]).abs() < 1e-6 && from_pole(&line["end"]).abs() < 1e-6);
            // Turned to run to the point, the line's ends would move by less than two pixels.
            let half_length = line["length_deg"].as_f64().unwrap() / 2.0;
            assert!(from_pole(vanishing).abs().to_radians() * half_length < 2.0 * 360.0 / 1024.0);
        }
    }
    let (_, csv, _) = transcript("photo www/samples/room.jpg --format csv", "");
    assert_eq!(csv.lines().count(), 5 + found["lines"].as_array().unwrap().len());
    assert!(csv.lines().all(|row| row.split(',').count() == 11));
}

#[test]
fn the_drawing_is_a_panorama_and_never_replaces_the_photo() {
    let drawing = format!("{}/room-lines.png", env!("CARGO_TARGET_TMPDIR"));
    let run = |image: &str| crate::cocircle(&["photo", image, "--draw", &drawing], "");
    assert!(run("www/samples/room.jpg").status.success());
    assert_eq!(Photo::from_path(&drawing).unwrap().size(), [1024, 512]);
    assert_eq!(run(&drawing).status.code(), Some(2));
}

#[test]
fn each_refusal_names_its_cause() {
    for (line, status, cause) in [
        ("photo www/samples/airports.csv", 1, "not a JPEG, PNG or WebP"),
        ("photo www/samples/room.jpg --dtheta 0.01", 2, "Δθ must be between 0.1 and 5°"),
        ("photo www/samples/room.jpg --draw lines.jpg", 2, "ends in .png"),
        ("photo docs/screenshot.png", 1, "twice as wide as high"),
        ("detect www/samples/room.jpg", 1, "`cocircle photo`"),
    ] {
        let (actual, _, err) = transcript(line, "");
        assert!(actual == status && err.contains(cause), "{line}: {err}");
    }
}
