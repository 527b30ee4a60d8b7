//! Coordinates as people type them.

use cocircle::Point;
use cocircle_geometry::SeededRng;

use crate::common::*;

/// Writes degrees in a pattern: `~` is the sign, `H` the hemisphere, `D`, `M` and `S` are whole
/// fields (`P` is padded degrees), and `X`, `Y` and `Z` are the same with their fractions.
fn written(pattern: &str, degrees: f64, sides: [&str; 2]) -> String {
    let micro = (degrees.abs() * 3600e6).round() as u64;
    let width = if sides[0] == "N" { 2 } else { 3 };
    let field = |c| match c {
        '~' => if degrees < 0.0 { "-" } else { "+" }.into(),
        'H' => sides[usize::from(degrees < 0.0)].into(),
        'D' => (micro / 3_600_000_000).to_string(),
        'P' => format!("{:0width$}", micro / 3_600_000_000),
        'M' => format!("{:02}", micro / 60_000_000 % 60),
        'X' => format!("{:.9}", degrees.abs()),
        'Y' => format!("{:011.8}", (micro % 3_600_000_000) as f64 / 60e6),
        'Z' => format!("{:09.6}", (micro % 60_000_000) as f64 / 1e6),
        _ => c.to_string(),
    };
    pattern.chars().map(field).collect()
}

const PATTERNS: [&str; 22] = [
    "~X",
    "~X°",
    "XH",
    "X° H",
    "HX",
    "H X°",
    "D°M′Z″H",
    "D° M' Z\" H",
    "Dº M’ Z” H",
    "D°M'Z''H",
    "H D° Y'",
    "~D°Y′",
    "D Y H",
    "~D:M:Z",
    "D:M:ZH",
    "~D M Z",
    "~DdMmZs",
    "DdMmZsH",
    "D-M-ZH",
    "D deg M' Z\" H",
    "PMZH",
    "PYH",
];

/// Random places, and those where a sign or a carry is easily lost.
fn places(random: &mut SeededRng) -> Vec<(f64, f64)> {
    let random = (0..30).map(|_| random.point()).map(|point| (point.lat(), point.lon()));
    random
        .chain([(-0.5, -0.25), (0.001, -0.001), (90.0, 0.0), (-90.0, 180.0), (0.0, -180.0)])
        .collect()
}

#[test]
fn any_position_in_any_notation_reads_back() {
    let mut random = SeededRng::new(4);
    for pattern in PATTERNS {
        for round in 0..24 {
            let places = places(&mut random);
            let separator = random.choose(&[",", ";", "\t", "|"]);
            let end = random.choose(&["\n", "\r\n", "\r"]);
            let mark = random.choose(&[".", ","]);
            let minus = random.choose(&["-", "−"]);
            let space = random.choose(&[" ", "\u{a0}"]);
            let joint = [None, None, Some(", "), Some(" "), Some("; "), Some(" / ")][round % 6];
            let cell = |text: String| {
                let text = text.replace('.', mark).replace('-', minus).replace(' ', space);
                if text.contains(separator) {
                    format!("\"{}\"", text.replace('"', "\"\""))
                } else {
                    text
                }
            };
            let mut file = if joint.is_some() { "name,lat/lon" } else { "name,lat,lon" }
                .replace(',', separator);
            for &(lat, lon) in &places {
                let both = [written(pattern, lat, ["N", "S"]), written(pattern, lon, ["E", "W"])];
                let cells = joint.map_or_else(
                    || both.clone().map(cell).join(separator),
                    |joint| cell(both.join(joint)),
                );
                file += &format!("{end}A town{separator}{cells}");
            }
            let dataset = read(&file).unwrap_or_else(|error| panic!("{error}\n{file}"));
            assert!(is_at(&dataset.points, &places, 1e-8), "{:?}\n{file}", dataset.report);
        }
    }
}

#[test]
fn any_position_in_any_layout_reads_back() {
    type Row = fn(f64, f64) -> String;
    fn vector(lat: f64, lon: f64, length: f64) -> String {
        let lat = lat.to_radians();
        let lon = lon.to_radians();
        [lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin()]
            .map(|part| (part * length).to_string())
            .join(",")
    }
    let layouts: [(&str, Row); 10] = [
        ("x,y,z", |lat, lon| vector(lat, lon, 1.0)),
        ("x,y,z", |lat, lon| vector(lat, lon, 50.0)),
        ("X (km),Y (km),Z (km)", |lat, lon| vector(lat, lon, 1737.4)),
        ("θ,φ", |lat, lon| format!("{},{}", 90.0 - lat, lon.rem_euclid(360.0))),
        ("phi,theta", |lat, lon| format!("{},{}", lon.to_radians(), (90.0 - lat).to_radians())),
        ("lat_rad,lon_rad", |lat, lon| format!("{:e},{:e}", lat.to_radians(), lon.to_radians())),
        ("lat,lon (west positive)", |lat, lon| format!("{lat},{}", (-lon).rem_euclid(360.0))),
        ("RA,Dec", |lat, lon| {
            format!("{},{lat}", written("DhMmZs", lon.rem_euclid(360.0) / 15.0, ["", ""]))
        }),
        ("RA,Dec", |lat, lon| format!("{},{lat}", lon.rem_euclid(360.0) / 15.0)),
        ("geom", |lat, lon| format!("SRID=4326;POINT Z ({lon} {lat} 7)")),
    ];
    let mut random = SeededRng::new(5);
    for (headings, row) in layouts.repeat(5) {
        let places = places(&mut random);
        let file = places
            .iter()
            .fold(headings.to_string(), |file, &(lat, lon)| file + "\n" + &row(lat, lon));
        let dataset = read(&file).unwrap_or_else(|error| panic!("{error}\n{file}"));
        assert!(is_at(&dataset.points, &places, 1e-7), "{:?}\n{file}", dataset.report);
    }
}

#[test]
fn rarer_spellings_read_too() {
    let rows = [
        "64.15 north;21.95 West\n18.15 south;178.45 East",
        "64,15 с.ш.;21,95 з.д.\n18,15 ю.ш.;178,45 в.д.",
        "北纬64度9分;西经21度57分\n南纬18度9分;东经178度27分",
        "64.15 N;21.95 W\n18.15 S;178.45 O",
        "64.15 N;21.95 O\n18.15 S;178.45 E",
        "64.15n;21.95w\n18.15s;178.45e",
        "64Â°09'N;21Â°57'W\n18Â°09'S;178Â°27'E",
        "64d08m59s.99;-21d57m\n-18d09m00.0s;178d27m",
        "64d09m00.0N;21d57m00.0W\n18d09m00.0S;178d27m00.0E",
        "64°08'60\";-21°57'\n- 18°09';178°27'",
        "'64.15;'-21.95\n=\"-18.15\";1.7845E+02",
        "21.95W;64.15N\n18.15S;178.45E",
        "6409N;02157W\n1809S;17827E",
        "6.415D+01;-2.195D+01\n-1.815d+01;1.7845D+02",
        "64,15;21,95-\n18,15-;178,45",
    ];
    let files = rows.map(|rows| format!("lat;lon\n{rows}"));
    all_give(&TWO, "", &files);
    all_give(&TWO, "both a minus", &["lat,lon\n64.15N,-21.95W\n-18.15S,178.45E"]);
    all_give(&[(47.0, 8.5)], "mean east", &["Breite;Länge\n47 N;8,5 O"]);
    all_give(&[(40.5, -3.5)], "mean west", &["Latitud;Longitud\n40,5 N;3,5 O"]);
}

#[test]
fn one_cell_holds_a_position_in_many_ways() {
    let cells = [
        "(64.15, -21.95)\n(-18.15, 178.45)",
        "64,15, -21,95\n-18,15, 178,45",
        "N64.15W21.95\nS18.15E178.45",
        "6409N02157W\n1809S17827E",
        "+64.15-021.95/\n-18.15+178.45/",
        "21°57′W 64°9′N\n178°27′E 18°9′S",
        "geo:64.15,-21.95;u=5\ngeo:-18.15,178.45",
        "https://maps.example/@64.15,-21.95,9z\nhttps://maps.example/?q=-18.15%2C178.45",
        "(64.15, -21.95),\n(-18.15, 178.45),",
        "Lat: 64.15, Lon: -21.95\nlongitude=178°27'E latitude=18°9'S",
        "{'lat': 64.15, 'lng': -21.95}\n{\"lon\":178.45,\"lat\":-18.15}",
        "{\"coordinates\":[-21.95,64.15]}\n{\"type\":\"Point\",\"coordinates\":[178.45,-18.15,3]}",
        "64°9′N 21°57′W\u{feff} / \u{feff}64.15°N 21.95°W\n18°9′S 178°27′E",
        "-21.95,64.15,0\n178.45,-18.15,12",
        "MULTIPOINT ((-21.95 64.15), (178.45 -18.15))",
        "LineString(-21.95 64.15,178.45 -18.15)",
        "POLYGON ((-21.95 64.15, 178.45 -18.15, -21.95 64.15))",
    ];
    let file = |cells: &str| {
        cells.lines().fold("name\tlocation".into(), |file: String, cell| file + "\nA\t" + cell)
    };
    all_give(&TWO, "", &cells.map(file));
    // Without a longitude past ±90, the order of bare numbers is an assumption.
    let ambiguous = ["(64.15, -21.95)", "64,15, -21,95", "(64.15, -21.95),"];
    all_give(&TWO[..1], "latitude first", &ambiguous.map(file));
}

#[test]
fn cell_that_is_only_partly_a_coordinate_is_skipped_with_its_line() {
    let cells = [
        "12.05.2020",
        "2020-05-12",
        "12-05-20",
        "5-Dec",
        "12. Mai",
        "5/12",
        "12:30 PM",
        "64.1abc",
        "64.1.2",
        "1 234",
        "12°75′",
        "12.5°30′",
        "12°30″",
        "30′",
        "NaN",
        "inf",
        "1e999",
        "0x10",
        "#N/A",
        "--12",
        "12-",
        "-12.5-",
        "(12.5)",
        "N12S",
        "12%",
        "12 km",
        "~12",
        "<5",
        "TRUE",
        "-",
        "95",
        "-999",
        "12E",
        "43831",
        "12h",
    ];
    for cell in cells {
        let dataset =
            read(format!("lat;lon\n1.5;2.5E\n{cell};3.5E\n4.5;5.5E\n6.5;170E\n")).unwrap();
        let lines: Vec<u32> = dataset.report.skipped.iter().map(|row| row.line).collect();
        assert_eq!((dataset.points.len(), lines), (3, vec![3]), "{cell}");
        assert!(!dataset.points.contains(&Point::from_lat_lon(0.0, 0.0).unwrap()));
    }
    let dataset = read("lat;lon\n12. Mai;3\n95;170\n1;2\n3;4").unwrap();
    assert!(dataset.report.skipped[0].reason.contains("looks like a date"));
    assert_eq!(dataset.report.skipped[1].reason, "latitude 95 is outside -90 to 90");
    assert!(refusal("lat;lon\n(1.5);2.5").contains("in brackets"));
}

#[test]
fn other_cells_are_numbers_by_the_decimal_mark_of_the_coordinates() {
    let numbers = |file: &str| {
        let dataset = read(file).unwrap();
        (2..dataset.headings().len()).map(|column| dataset.number(0, column)).collect::<Vec<_>>()
    };
    let cells = "1,234;1.234;1.234,5;1 234;−2,5;12 km;NaN";
    let rest = [Some(1234.5), Some(1234.0), Some(-2.5), None, None];
    let file = |position: &str| format!("lat;lon;a;b;c;d;e;f;g\n{position};{cells}");
    assert_eq!(numbers(&file("1,5;2,5")), [&[Some(1.234), Some(1234.0)], &rest[..]].concat());
    assert_eq!(numbers(&file("1.5;2.5")), [&[Some(1234.0), Some(1.234)], &rest[..]].concat());
    assert_eq!(numbers(&file("1;2"))[0], None);
}
