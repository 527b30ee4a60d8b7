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

/// θ, φ and votes.
type Peak = [f64; 3];

/// Sections 7 and 8: the points, the flags, and θ, φ and the votes of two circles.
#[rustfmt::skip]
const PUBLISHED: [(&str, &[&str], [Peak; 2]); 10] = [
    (AIRPORTS, &["--grid", "uniform"], [[55.25, 151.25, 29.0], [54.75, 157.75, 28.0]]),
    (CITIES, &["--grid", "uniform", "--dtheta", "0.25"], [[53.625, 156.375, 397.0], [72.875, 18.375, 321.0]]),
    (AIRPORTS, &["--grid", "uniform", CAPE_TOWN[0], CAPE_TOWN[1]], [[84.25, 104.75, 16.0], [37.75, 48.75, 13.0]]),
    (AIRPORTS, &[], [[53.75, 156.4544, 30.0], [124.25, 331.8655, 27.0]]),
    (CITIES, &["--dtheta", "0.25"], [[53.625, 156.3934, 425.0], [72.375, 18.7609, 335.0]]),
    (AIRPORTS, &CAPE_TOWN, [[37.75, 49.3878, 15.0], [84.25, 104.8324, 14.0]]),
    (AIRPORTS, &["--radius", "0.25R"], [[47.75, 256.998, 20.0], [40.75, 269.234, 19.0]]),
    (AIRPORTS, &["--radius", "0.5R"], [[27.25, 313.6364, 20.0], [45.25, 313.8552, 19.0]]),
    (CITIES, &["--radius", "0.125R"], [[43.75, 280.1205, 616.0], [52.75, 270.4712, 386.0]]),
    (CITIES, &["--radius", "0.5R"], [[26.75, 251.6667, 568.0], [72.25, 251.6327, 523.0]]),
];

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn all_twenty_circles_come_out_to_the_cell_and_the_vote() {
    for (file, flags, circles) in PUBLISHED {
        let result = detect(file, flags);
        for (index, theirs) in circles.into_iter().enumerate() {
            let ours = cell(&result["circles"][index]["cell"]);
            assert!(is_near(ours, theirs), "{file} {flags:?}: {ours:?} is not {theirs:?}");
        }
    }
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn members_and_residuals_are_those_of_appendices_b_to_e() {
    let rows =
        |file| csv::Reader::from_path(path(file)).unwrap().into_records().map(Result::unwrap);
    let number = |cell: &str| cell.parse::<f64>().unwrap();
    let airports = positions(AIRPORTS);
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
}

fn positions(file: &str) -> Vec<(f64, f64)> {
    let mut table = csv::Reader::from_path(path(file)).unwrap();
    let headings = table.headers().unwrap().clone();
    let column = |starts: &[&str]| {
        let is_wanted = |heading: &str| starts.iter().any(|start| heading.starts_with(start));
        headings.iter().position(is_wanted).unwrap()
    };
    let [lat, lon] = [column(&["lat"]), column(&["lon", "lng"])];
    let rows = table.records().map(Result::unwrap);
    rows.map(|row| (row[lat].parse().unwrap(), row[lon].parse().unwrap())).collect()
}

/// The paper's table has 78 here, from airports that differ slightly from the copy at hand. So the
/// count is checked by definition: a great circle crosses a cell if its corners lie on both sides.
#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn votes_of_the_airports_at_2_degrees_are_the_curves_that_cross_the_cell() {
    let [theta, phi, votes] = cell(&detect(AIRPORTS, &["--dtheta", "2"])["circles"][0]["cell"]);
    let half_width = 180.0 / (180.0 * theta.to_radians().sin()).round();
    let place = |lat, lon| cocircle::Point::from_lat_lon(lat, lon).unwrap();
    let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)]
        .map(|(up, east)| place(90.0 - theta + up, phi + east * half_width));
    let crosses = |&(lat, lon): &(f64, f64)| {
        let sides = corners.map(|corner| corner.distance(place(lat, lon)).degrees() > 90.0);
        sides.contains(&true) && sides.contains(&false)
    };
    assert_eq!(positions(AIRPORTS).into_iter().filter(crosses).count() as f64, votes);
    assert!((votes - 78.0).abs() <= 1.0);
}

/// Algorithm 1 as printed: for each point, one θ from equation 9 at the middle of each column.
#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn sampled_voting_gives_the_peak_of_algorithm_1() {
    const STEP: f64 = 0.25;
    let mut votes = vec![[0u32; 1440]; 720];
    for (lat, lon) in positions(CITIES) {
        #[allow(clippy::needless_range_loop, reason = "the row depends on the column")]
        for column in 0..1440 {
            let apart = ((column as f64 + 0.5) * STEP - lon).to_radians();
            let theta =
                (-lat.to_radians().tan() / apart.cos()).atan().to_degrees().rem_euclid(180.0);
            votes[((theta / STEP) as usize).min(719)][column] += 1;
        }
    }
    let result = detect(CITIES, &["--grid", "uniform", "--voting", "sampled", "--dtheta", "0.25"]);
    let [theta, phi, count] = cell(&result["circles"][0]["cell"]);
    let most = *votes.iter().flatten().max().unwrap();
    assert_eq!([votes[(theta / STEP) as usize][(phi / STEP) as usize], count as u32], [most; 2]);
}
