//! Flags, statuses and the shape of the output.

use crate::{json, numbers, run};

/// Twelve points on the parallel 60.2° N, and three elsewhere.
fn parallel() -> String {
    let ring = (0..12).map(|step| format!("P{step},60.2,{}\n", 29 * step - 170));
    format!(
        "name,lat,lon\n{}Springfield,-33.9,18.4\nSpringfield,5,5\nSuva,-18.1,178.4\n",
        ring.collect::<String>()
    )
}

fn refusal(arguments: &str, input: &str) -> (i32, String) {
    let output = run(&arguments.split(' ').collect::<Vec<_>>(), input);
    assert!(output.stdout.is_empty());
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn radius_means_the_same_in_degrees_km_and_r_over_r() {
    let degrees = 29.8f64;
    let lengths = [
        format!("{degrees}deg"),
        format!("{}km", degrees.to_radians() * 1737.4),
        format!("{}R", degrees.to_radians().sin()),
    ];
    for radius in lengths {
        let result =
            json(&["-", "--radius", &radius, "--body", "moon", "--circles", "1"], &parallel());
        let circle = &result["circles"][0];
        assert_eq!((&result["version"], &result["points"]), (&1.into(), &15.into()));
        assert_eq!(numbers(&circle["members"]), (0..12).map(f64::from).collect::<Vec<_>>());
        assert!((circle["radius_deg"].as_f64().unwrap() - degrees).abs() < 1e-9);
        assert!((circle["fit"]["lat"].as_f64().unwrap() - 90.0).abs() < 1e-6);
        let bound = circle["tolerance_deg"].as_f64().unwrap();
        assert!(numbers(&circle["residuals_deg"]).iter().all(|residual| residual.abs() <= bound));
    }
}

#[test]
fn searches_without_a_grid_report_no_cell() {
    for flags in [
        ["--radius", "29.8deg", "--tolerance", "10km"],
        ["--radius", "any", "--tolerance", "0.1deg"],
    ] {
        let circle = &json(&[&["-"], &flags[..]].concat(), &parallel())["circles"][0];
        assert_eq!((numbers(&circle["members"]).len(), circle.get("cell")), (12, None));
    }
}

#[test]
fn through_takes_a_name_or_a_negative_position_and_lists_namesakes() {
    let by_name = json(&["-", "--through", "suva"], &parallel());
    assert_eq!(by_name, json(&["-", "--through", "-18.1,178.4"], &parallel()));
    assert!(numbers(&by_name["circles"][0]["members"]).contains(&14.0));
    let (status, message) = refusal("- --through Springfield", &parallel());
    assert!(status == 1 && message.contains("-33.9,18.4") && message.contains("5,5"), "{message}");
}

#[test]
fn within_limits_the_members_and_keeps_their_indices() {
    let path = format!("{}/east.geojson", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(
        &path,
        r#"{"type":"Polygon","coordinates":[[[0,40],[80,40],[160,40],[160,80],[0,80],[0,40]]]}"#,
    )
    .unwrap();
    let members = |extra: &[&str]| {
        let flags = [&["-", "--radius", "29.8deg", "--within", &path], extra].concat();
        numbers(&json(&flags, &parallel())["circles"][0]["members"])
    };
    assert_eq!(members(&[]), [6.0, 7.0, 8.0, 9.0, 10.0, 11.0]);
    assert_eq!(members(&["--invert"]), [0.0, 1.0, 2.0, 3.0, 4.0, 5.0]);
}

#[test]
fn meaningless_settings_are_usage_errors_that_say_why() {
    for (flags, cause) in [
        ("--radius 100km --body sky", "km mean nothing on the sky"),
        ("--tolerance 1deg --dtheta 1", "--dtheta means nothing with --tolerance"),
        ("--radius any --voting sampled", "--voting means nothing with --radius any"),
        ("--radius 91deg", "above 90°"),
        ("--radius 30", "a number and its unit"),
        ("--radius 0deg", "at least"),
        ("--dtheta 0.001", "between 0.01° and 180°"),
        ("--dtheta -1", "between 0.01° and 180°"),
        ("--dphi 1", "--grid uniform"),
        ("--grid uniform --ds 1", "give --dphi"),
        ("--circles 0", "between 1 and 100"),
        ("--through 95,0", "latitude 95"),
    ] {
        let (status, message) = refusal(&format!("- {flags}"), &parallel());
        assert!(status == 2 && message.contains(cause), "{flags}: {status} {message}");
    }
}

#[test]
fn bad_input_has_status_1() {
    assert_eq!(refusal("no-such-file.csv", "").0, 1);
    assert_eq!(refusal("-", "").0, 1);
    assert_eq!(refusal("- --through Atlantis", &parallel()).0, 1);
}

#[test]
fn table_has_a_row_for_each_circle() {
    let table = String::from_utf8(run(&["-", "--radius", "29.8deg"], &parallel()).stdout).unwrap();
    let rows: Vec<Vec<&str>> =
        table.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(
        (rows.len(), &rows[0][..2], &rows[1][..2]),
        (3, &["circle", "points"][..], &["1", "12"][..])
    );
}

fn region_file(name: &str, ring: &str) -> String {
    let path = format!("{}/{name}.geojson", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, format!(r#"{{"type":"Polygon","coordinates":[{ring}]}}"#)).unwrap();
    path
}

#[test]
fn tropics_keep_the_cities_between_their_parallels_and_say_what_was_assumed() {
    let tropics = region_file("tropics", "[[-170,-23],[170,-23],[170,23],[-170,23],[-170,-23]]");
    let notes = |extra: &[&str]| {
        let flags = [&["www/samples/cities.csv", "--dtheta", "5", "--within", &tropics], extra];
        json(&flags.concat(), "")["notes"].to_string()
    };
    let flat = notes(&[]);
    assert!(flat.contains("\"4817 of the 13000 points"), "{flat}");
    assert!(flat.contains("the long way") && flat.contains("drop 4817 of its points and add 4"));
    assert_eq!(notes(&["--edges", "flat"]), flat);
    assert!(notes(&["--edges", "geodesic"]).contains("\"4 of the 13000 points"));
}

#[test]
fn edges_get_no_note_where_both_readings_keep_the_same_points() {
    let square = region_file("square", "[[0,0],[10,0],[10,10],[0,10],[0,0]]");
    let notes = json(&["-", "--within", &square, "--circles", "1"], &parallel())["notes"].clone();
    assert_eq!(notes, serde_json::json!(["1 of the 15 points lie inside the region"]));
}

#[test]
fn five_points_on_the_equator_give_it() {
    let circle = &json(&["-"], "lat,lon\n0,0\n0,60\n0,120\n0,240\n0,-120\n")["circles"][0];
    assert_eq!(numbers(&circle["members"]), [0.0, 1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn two_members_due_north_of_the_centre_are_one_place_on_the_arc() {
    let rows = "lat,lon\n40.4,31.7\n16.6,25.5\n6,3\n16.6,-19.5\n40.4,-25.7\n56,3\n56.5,3\n";
    let result = json(&["-", "--grid", "uniform", "--dtheta", "2", "--radius", "25deg"], rows);
    assert_eq!(numbers(&result["circles"][0]["members"]).len(), 7);
}

#[test]
fn search_for_any_radius_says_when_its_work_limit_stops_it() {
    // Each wide band takes so many cities that the next circle needs new proposals.
    let flags = ["--radius", "any", "--tolerance", "2deg", "--circles", "5"];
    let result = json(&[&["www/samples/cities.csv"], &flags[..]].concat(), "");
    assert!(
        result["notes"].to_string().contains("the work limit stopped the search for new circles")
    );
}
