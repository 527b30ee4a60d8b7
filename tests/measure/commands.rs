use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

/// Distances and a bearing to Paris, 48.857° N 2.352° E, rounded as a person would give them.
const STATIONS: &str = "\
name,lat,lon,distance_km,bearing_deg
London,51.51,-0.13,344,
Bern,46.95,7.45,435,
Madrid,40.42,-3.70,,25
";

fn run(arguments: &str, input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_cocircle"))
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn text(arguments: &str, input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn answer(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --format json"), input)).unwrap()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < tolerance, "{value} is not {expected}");
}

#[test]
fn negative_numbers_work_in_any_position_with_flags_anywhere() {
    for arguments in [
        "side -33.9,18.4 -1,-2 -.5,30 --format json --body moon",
        "side --format json --spheroid wgs84 -33.9,18.4 -1,-2 -.5,30",
        "side -33.9,18.4 --format=json -1,-2 --spheroid 20,10 -.5,30",
    ] {
        assert!(text(arguments, "").starts_with(r#"{"side":"right","#), "{arguments}");
    }
    assert!(text("intersect -10,-5,9deg --body sky -12,-3,9deg", "").contains("cross at two"));
    assert!(text("range --spheroid wgs84 -45,-70 100km", "").contains("not planar"));
}

#[test]
fn intersect_gives_the_relation_the_points_and_the_nearest() {
    let crossing = answer("intersect 0,0,60deg 0,90,60deg", "");
    assert_eq!(crossing["relation"], "crossing");
    assert_eq!(
        crossing["points"],
        json!([{"lat": 45.0, "lon": 45.0}, {"lat": -45.0, "lon": 45.0}])
    );
    assert_eq!(crossing["nearest"], json!({"lat": 0.0, "lon": 45.0}));
    let same = answer("intersect 5,5,0.5R 5,5,30deg", "");
    assert_eq!((&same["relation"], same.get("nearest")), (&json!("same"), Some(&Value::Null)));
    let on = |body| answer(&format!("intersect 0,0,200km 0,10,200km --body {body}"), "");
    assert_eq!([&on("earth")["relation"], &on("moon")["relation"]], ["apart", "crossing"]);
}

#[test]
fn fix_finds_paris_on_the_sphere_and_on_wgs84() {
    for arguments in ["fix -", "fix - --spheroid wgs84"] {
        let found = answer(arguments, STATIONS);
        let [solution] = &found["solutions"].as_array().unwrap()[..] else { panic!("{found}") };
        assert_near(&solution["lat"], 48.857, 0.03);
        assert_near(&solution["lon"], 2.352, 0.03);
        assert_near(&solution["rms_deg"], 0.0, 0.02);
        assert_eq!(solution["residuals_deg"].as_array().unwrap().len(), 3);
        assert_eq!(found.get("sphere_shift_km").is_some(), arguments.contains("wgs84"));
    }
    let table = text("fix -", STATIONS);
    assert!(table.contains("triangle's centroid") && table.contains("Madrid"), "{table}");
}

#[test]
fn fix_says_what_it_leaves_out() {
    let input = "lat,lon,Distance (km),Bearing (deg),range_nm\n1,2,100,90,54\n3,4,,,9\n";
    let output = run("fix -", input);
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{notes}");
    assert!(notes.contains("\"range_nm\" is not used") && notes.contains("line 3 has no reading"));
}

#[test]
fn range_gives_the_outline_its_error_and_the_cutter() {
    let found = answer("range 0,0 1000km --spheroid wgs84", "");
    assert_eq!(found["outline"].as_array().unwrap().len(), 360);
    assert_near(&found["thickness_km"], 0.522, 0.005);
    assert_near(&found["max_error_km"], 1.13e-5, 1e-7);
    assert_near(&found["cutter"]["z1"], 0.0, 1e-6);
    for arguments in ["range 90,0 1000km --spheroid wgs84", "range 10,20 30deg"] {
        let found = answer(arguments, "");
        assert_eq!((found.get("cutter"), &found["thickness_km"]), (None, &json!(0.0)));
    }
    let sky = answer("range 90,0 30deg --body sky", "");
    assert_eq!((&sky["outline"][7]["lat"], &sky["max_error_km"]), (&json!(60.0), &Value::Null));
}

#[test]
fn range_is_a_closed_line_in_geojson_and_kml() {
    let map: Value = serde_json::from_str(&text("range 10,20 500km --format geojson", "")).unwrap();
    let line = map["features"][0]["geometry"]["coordinates"].as_array().unwrap();
    assert!(line.len() > 360 && line.first() == line.last());
    assert_near(&line[0][1], 10.0 + (500.0f64 / 6371.0088).to_degrees(), 1e-5);
    assert!(text("range 10,20 500km --format kml", "").contains("<LineString>"));
}

#[test]
fn refusals_say_why_with_the_right_status() {
    let stations = |row: &str| format!("lat,lon,distance_km,distance_deg\n1,2,300,\n{row}\n");
    for (arguments, input, status, words) in [
        ("intersect 0,0,5km 1,1,5km --body sky", String::new(), 2, "km mean nothing on the sky"),
        ("intersect 0,0 1,1,5km", String::new(), 2, "a circle is LAT,LON,LENGTH"),
        ("intersect 0,0,5 1,1,5km", String::new(), 2, "a number and its unit"),
        ("intersect 0,0,181deg 1,1,5km", String::new(), 2, "more than halfway round"),
        ("side 95,0 1,1 2,2", String::new(), 2, "latitude 95 is outside"),
        ("side 1,1 1,1 2,2", String::new(), 2, "no direction"),
        ("side 0,0 1,1 2,2 --body mars --spheroid wgs84", String::new(), 2, "not the shape of"),
        ("range 0,0 30deg --spheroid wgs84", String::new(), 2, "give the radius in km"),
        ("range 0,0 -5km", String::new(), 2, "cannot be negative"),
        ("range 0,0 5km --spheroid -20,10", String::new(), 2, "a semi-axis must be"),
        ("range 0,0 5km --spheroid 2000,1", String::new(), 2, "at most 100 times"),
        ("fix - --spheroid wgs84", stations("3,4,,2"), 2, "line 3: degrees of arc"),
        ("fix - --body sky", stations("3,4,,2"), 2, "line 2: km mean nothing"),
        ("fix -", stations("3,4,-7,"), 1, "line 3: distance -7 is outside"),
        ("fix -", stations("3,4,far,"), 1, "line 3: distance_km \"far\" is not a number"),
        ("fix -", stations("3,4,,"), 1, "at least two"),
        ("fix -", "lat,lon,distance\n1,2,3\n".into(), 1, "no column is headed distance_km"),
    ] {
        let output = run(arguments, &input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
        assert!(message.contains(words) && output.stdout.is_empty(), "{arguments}: {message}");
    }
}

#[test]
fn every_example_in_the_help_runs() {
    for command in ["intersect", "fix", "side", "range"] {
        let help = text(&format!("{command} --help"), "");
        let examples: Vec<_> =
            help.lines().filter_map(|line| line.strip_prefix("  cocircle ")).collect();
        assert!(examples.len() >= 2);
        for example in examples {
            let arguments = example.split(" > ").next().unwrap().replace("stations.csv", "-");
            assert!(!text(&arguments, if command == "fix" { STATIONS } else { "" }).is_empty());
        }
    }
}
