//! Real tasks with known answers. Their files are in `tasks`, beside the folder of the published data.

use cocircle::Point;
use serde_json::Value;

const GALACTIC_POLE: (f64, f64) = (27.128, 192.859);

fn path(file: &str) -> String {
    format!("{}/../tasks/{file}", std::env::var("COCIRCLE_REFERENCE_DATA").unwrap())
}

fn solve(command: &str, file: &str, flags: &str) -> Value {
    let arguments = [command, file, "--format", "json"].into_iter().chain(flags.split(' '));
    let output = crate::cocircle(&Vec::from_iter(arguments), "");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn circles(file: &str, flags: &str) -> Vec<Value> {
    solve("detect", file, flags)["circles"].as_array().unwrap().clone()
}

fn number(object: &Value, field: &str) -> f64 {
    object[field].as_f64().unwrap()
}

/// The angle in degrees between the axis of `found` and that through a place.
fn miss(found: &Value, (lat, lon): (f64, f64)) -> f64 {
    let center = Point::from_lat_lon(number(found, "lat"), number(found, "lon")).unwrap();
    let apart = center.distance(Point::from_lat_lon(lat, lon).unwrap()).degrees();
    apart.min(180.0 - apart)
}

/// Each circle's miss, radius and width in degrees, which `--show-output` prints.
fn measured(circles: &[Value], place: (f64, f64)) -> Vec<[f64; 3]> {
    let row = |it| [miss(it, place), number(it, "radius_deg"), number(it, "width_deg")];
    let rows = Vec::from_iter(circles.iter().map(row));
    println!("miss, radius and width: {rows:.3?}");
    rows
}

/// Each specimen with its published pole.
fn published_planes() -> Vec<(String, (f64, f64))> {
    let text = std::fs::read_to_string(path("demagnetisation-published.csv")).unwrap();
    let plane = |line: &str| {
        let cells = Vec::from_iter(line.split(','));
        (cells[0].into(), (cells[2].parse().unwrap(), cells[1].parse().unwrap()))
    };
    text.lines().skip(1).map(plane).collect()
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn rim_of_copernicus_is_one_circle() {
    let found = circles(&path("Copernicus.csv"), "--auto --body moon");
    assert!(matches!(measured(&found, (9.62, -20.08))[..], [[..0.05, _, _]]));
    assert!((45.5..=48.5).contains(&number(&found[0], "radius_km")));
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn remnants_give_the_milky_way_as_one_circle() {
    let found = circles("www/samples/remnants.csv", "--auto");
    assert!(matches!(measured(&found, GALACTIC_POLE)[..], [[..0.5, _, _]]));
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn open_clusters_give_the_milky_way_past_the_magellanic_clouds() {
    let found = circles(&path("NGC.csv"), "--auto --where Type=OCl");
    assert!(matches!(measured(&found, GALACTIC_POLE)[..], [[..1.5, _, _], ..]));
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn stream_is_found_inside_its_surveys_strip() {
    let found = circles(&path("gd1_data.csv"), "--auto --radius great");
    assert!(measured(&found, (29.73, 34.60)).iter().any(|row| matches!(row, [..1.5, _, ..1.0])));
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn aleutian_arc_is_among_the_circles_of_the_worlds_volcanoes() {
    let file = format!("{}/volcano.csv", std::env::var("COCIRCLE_REFERENCE_DATA").unwrap());
    let found = measured(&circles(&file, "--auto"), (65.63, 179.44));
    assert!(found.iter().any(|row| matches!(row, [..1.5, 12.2..=15.2, _])));
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn demagnetisation_planes_are_the_published_ones() {
    let result = solve("fit", &path("demagnetisation.csv"), "--group-by specimen");
    let fits = result["fits"].as_array().unwrap();
    let miss_of = |(specimen, pole): (String, _)| {
        miss(&fits.iter().find(|fit| fit["group"] == *specimen).unwrap()["great"], pole)
    };
    let worst = published_planes().into_iter().map(miss_of).fold(0.0, f64::max);
    println!("worst miss: {worst:.3}");
    assert!(fits.len() == 37 && worst < 0.2);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn every_demagnetisation_plane_is_significant_at_a_wide_tolerance() {
    let mut failures = Vec::new();
    for tolerance in [5, 10] {
        for (specimen, _) in published_planes() {
            let flags =
                format!("--where specimen={specimen} --tolerance {tolerance}deg --circles 1");
            let circle = &circles(&path("demagnetisation.csv"), &flags)[0];
            if circle["significant"] != true {
                let alarms = number(circle, "log10_false_alarms");
                let members = circle["members"].as_array().unwrap().len();
                failures
                    .push(format!("{specimen} at {tolerance}°: {members} members, {alarms:.1}"));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn polar_wander_path_is_a_small_circle() {
    let result = solve("fit", &path("keweenawan_pole_means.csv"), "--columns PLat,PLon");
    let small = &result["fits"][0]["small"];
    let [miss, radius] = [miss(small, (7.80, -144.41)), number(small, "radius_deg")];
    println!("miss and radius: {miss:.3}, {radius:.3}");
    assert!(result["fits"][0]["prefer"] == "small" && miss < 0.2 && (radius - 37.46).abs() < 0.05);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn two_hotspot_chains_give_the_pole_of_their_plate() {
    let result = solve("fit", &path("hotspot-chains.csv"), "--group-by chain --shared-axis");
    let miss = miss(&result["axis"], (66.13, -61.43));
    println!("miss: {miss:.3}");
    assert!(miss < 0.2);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn big_elk_anticline_has_its_published_axis_and_a_figure_of_it() {
    let result = solve("fit", &path("beasd.txt"), "--layout strike-dip");
    assert!(miss(&result["fits"][0]["great"], (26.1, 125.3)) < 0.15);
    let output =
        crate::cocircle(&["fit", &path("beasd.txt"), "--layout=strike-dip", "--format=svg"], "");
    assert!(
        String::from_utf8(output.stdout).unwrap().contains("A fold axis at trend 125°, plunge 26°")
    );
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn bedding_of_gray_geiser_and_geiser_is_a_cylinder() {
    let fit = &solve("fit", &path("gray_bedding.csv"), "--axial")["fits"][0];
    assert!(fit["prefer"] == "great" && miss(&fit["great"], (31.0, 187.2)) < 0.1);
    // F is 0.1 with 1 and 5 degrees of freedom.
    assert!((0.7..0.84).contains(&number(fit, "p_small")), "{fit}");
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn transform_faults_give_the_pole_between_africa_and_south_america() {
    let result = solve("fit", &path("afsa_transforms.csv"), "--azimuth AzimuthCenter");
    assert!(miss(&result["fits"][0]["great"], (62.48, -39.40)) < 8.5);
}
