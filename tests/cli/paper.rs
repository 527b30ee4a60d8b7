//! The published results of Ibrahim and Kiryati (2022).

use serde_json::Value;

use crate::{json, numbers};

const AIRPORTS: &str = "airports-2019.csv";
const CITIES: &str = "worldcities-2019.csv";
const CAPE_TOWN: [&str; 2] = ["--through", "Cape Town International Airport"];

fn path(file: &str) -> String {
    format!("{}/{file}", std::env::var("COCIRCLE_REFERENCE_DATA").unwrap())
}

fn detect(file: &str, arguments: &[&str]) -> Value {
    json(&[&[path(file).as_str()], arguments].concat(), "")
}

fn cell(cell: &Value) -> [f64; 3] {
    ["theta_deg", "phi_deg", "votes"].map(|key| cell[key].as_f64().unwrap())
}

/// To the three decimals that the paper's shortest figure has.
fn is_near(ours: [f64; 3], theirs: [f64; 3]) -> bool {
    ours.iter().zip(theirs).all(|(ours, theirs)| (ours - theirs).abs() < 5e-4)
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn all_twenty_circles_come_out_to_the_cell_and_the_vote() {
    let runs: Vec<Value> =
        serde_json::from_slice(&std::fs::read(path("paper-results.json")).unwrap()).unwrap();
    let mut checked = 0;
    for run in runs {
        let arguments: Vec<&str> =
            run["args"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
        let ours = detect(run["file"].as_str().unwrap(), &arguments);
        for (index, theirs) in run["circles"].as_array().unwrap().iter().enumerate() {
            let ours = cell(&ours["circles"][index]["cell"]);
            assert!(
                is_near(ours, cell(theirs)),
                "section {}: {ours:?} is not {theirs}",
                run["section"]
            );
            checked += 1;
        }
    }
    assert_eq!(checked, 20);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn members_and_residuals_are_those_of_appendices_b_to_e() {
    let rows =
        |file| csv::Reader::from_path(path(file)).unwrap().into_records().map(Result::unwrap);
    let number = |cell: &str| cell.parse::<f64>().unwrap();
    let airports: Vec<_> = rows(AIRPORTS).map(|row| (number(&row[1]), number(&row[2]))).collect();
    let uniform = ["--grid", "uniform"];
    let runs = [
        ("B", uniform.to_vec()),
        ("C", [uniform, CAPE_TOWN].concat()),
        ("D", vec![]),
        ("E", CAPE_TOWN.to_vec()),
    ];
    for (appendix, arguments) in runs {
        let circle = &detect(AIRPORTS, &arguments)["circles"][0];
        let mut ours: Vec<_> = numbers(&circle["members"])
            .into_iter()
            .zip(numbers(&circle["residuals_deg"]))
            .collect();
        for row in rows("paper-appendix-airports.csv").filter(|row| &row[0] == appendix) {
            let is_listed = |&(index, _): &(f64, f64)| {
                let (lat, lon) = airports[index as usize];
                (lat - number(&row[3])).hypot(lon - number(&row[4])) < 1e-3
            };
            let place =
                ours.iter().position(is_listed).unwrap_or_else(|| panic!("no member is {row:?}"));
            let (_, residual) = ours.swap_remove(place);
            assert!((residual.abs() - number(&row[5])).abs() < 1e-4, "{residual} for {row:?}");
        }
        assert_eq!(ours, [], "members that appendix {appendix} lacks");
    }
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn counts_are_those_of_appendix_f() {
    // Rings, θ, φ and votes.
    let cities = [
        (90, [53.0, 156.25, 1703.0]),
        (180, [53.5, 155.7093, 1177.0]),
        (360, [53.75, 156.4544, 729.0]),
        (720, [53.625, 156.3934, 425.0]),
        (900, [53.7, 156.43, 359.0]),
        (1800, [53.25, 155.792, 198.0]),
        (3600, [48.075, 145.0215, 120.0]),
    ];
    let airports = [
        (180, [54.5, 157.884, 50.0]),
        (360, [53.75, 156.4544, 30.0]),
        (720, [55.125, 150.7367, 19.0]),
        (1080, [52.25, 154.3911, 15.0]),
        (1440, [53.4375, 155.7198, 13.0]),
        (1800, [55.35, 151.2559, 12.0]),
        (3600, [56.175, 154.8403, 10.0]),
    ];
    let through = [
        (90, [39.0, 49.3805, 39.0]),
        (180, [37.5, 49.3151, 24.0]),
        (360, [37.75, 49.3878, 15.0]),
        (720, [37.875, 49.0724, 10.0]),
    ];
    for (file, extra, table) in [
        (CITIES, &[][..], &cities[..]),
        (AIRPORTS, &[], &airports),
        (AIRPORTS, &CAPE_TOWN, &through),
    ] {
        for &(rings, theirs) in table {
            let dtheta = (180.0 / f64::from(rings)).to_string();
            let ours = cell(
                &detect(file, &[&["--dtheta", &dtheta], extra].concat())["circles"][0]["cell"],
            );
            let other_pole = [180.0 - ours[0], (ours[1] + 180.0) % 360.0, ours[2]];
            assert!(
                is_near(ours, theirs) || is_near(other_pole, theirs),
                "{file} at {dtheta}°: {ours:?}"
            );
        }
    }
    // The paper has 78. Our airport file is a near snapshot of its own, and has one more.
    assert_eq!(detect(AIRPORTS, &["--dtheta", "2"])["circles"][0]["cell"]["votes"], 79);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn sampled_algorithm_1_finds_291_cities() {
    let result = detect(CITIES, &["--grid", "uniform", "--voting", "sampled", "--dtheta", "0.25"]);
    assert_eq!(cell(&result["circles"][0]["cell"]), [41.625, 93.625, 291.0]);
}
