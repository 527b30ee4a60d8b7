//! Detected circles in each format.

use cocircle::{Angle, Circle, Point};
use cocircle_detect::{BandSummary, CircleArc, DetectedCircle, Peak, Significance};
use cocircle_geometry::Body;
use cocircle_io::export::{self, Format, Results, Rows};
use cocircle_io::import::{self, Dataset};
use serde_json::{Value, json};

const FILE: &str = "name;lat;lon;=cmd()
<img src=x onerror=alert(1)>;31;0;@a
=1+1;0;-29,5;-2,5
\"Fish & \"\"Chips\"\" ]]>\";-30;0;+1+1
007;0;30;Zürich
# not a point
Far;50,5;50;-a";

fn read(bytes: impl Into<Vec<u8>>) -> Dataset {
    import::read(bytes.into(), &Default::default(), &mut |_| ()).unwrap()
}

/// 30° around 0, 0, where residuals and positions along the circle can be read off the file.
fn found() -> [DetectedCircle; 1] {
    [DetectedCircle {
        circle: Circle::new(Point::from_lat_lon(0.0, 0.0).unwrap(), Angle::from_degrees(30.0)),
        tolerance: Angle::from_degrees(1.0),
        peak: Some(Peak { ring: 0, column: 0, votes: 4 }),
        optimality: None,
        members: vec![0, 1, 2, 3],
        fit: None,
        significance: Significance { log10_false_alarms: -4.0 },
        arcs: vec![CircleArc { start: Angle::ZERO, sweep: Angle::RIGHT, points: 2 }],
        band: None,
        sliced_width: None,
    }]
}

fn written(dataset: &Dataset, format: Format, body: Body) -> Vec<u8> {
    let results = Results {
        points: &dataset.points,
        places: &dataset.points,
        names: &dataset.names,
        circles: &found(),
        notes: &["a note".into()],
        space: body.into(),
    };
    let mut out = Vec::new();
    export::write(&mut out, format, &results).unwrap();
    out
}

fn csv(dataset: &Dataset, circles: &[DetectedCircle]) -> String {
    let mut out = Vec::new();
    export::csv(&mut out, Rows::File(dataset), circles, Body::Sky.into()).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn json_has_the_documented_fields_and_no_nulls() {
    let json =
        |body| serde_json::from_slice::<Value>(&written(&read(FILE), Format::Json, body)).unwrap();
    let circle = json!({
        "lat": 0.0, "lon": 0.0, "radius_deg": 30.0, "tolerance_deg": 1.0,
        "cell": {"theta_deg": 90.0, "phi_deg": 0.0, "votes": 4},
        "members": [0, 1, 2, 3], "residuals_deg": [1.0, -0.5, 0.0, 0.0],
        "log10_false_alarms": -4.0, "significant": true, "chance": "very unlikely to be chance",
        "arcs": [{"start": {"lat": 30.0, "lon": 0.0}, "end": {"lat": 0.0, "lon": -30.0}, "sweep_deg": 90.0, "points": 2}],
    });
    assert_eq!(
        json(Body::Sky),
        json!({"version": 1, "points": 5, "notes": ["a note"], "circles": [circle]})
    );
    let km = json(Body::Moon)["circles"][0]["radius_km"].as_f64().unwrap();
    assert!((km - 1737.4 * std::f64::consts::FRAC_PI_6).abs() < 1e-6);
}

#[test]
fn maps_give_back_the_centre_and_the_members_with_literal_names() {
    let dataset = read(FILE);
    for format in [Format::GeoJson, Format::Kml] {
        let map = read(written(&dataset, format, Body::Earth));
        assert_eq!((map.points.len(), map.names.get(0)), (5, "Centre of circle 1"));
        let residual = map.headings().iter().position(|heading| heading == "residual_deg").unwrap();
        for (member, expected) in [1.0, -0.5, 0.0, 0.0].into_iter().enumerate() {
            assert_eq!(map.names.get(member + 1), dataset.names.get(member));
            assert!(map.points[member + 1].distance(dataset.points[member]).degrees() < 1e-11);
            assert_eq!(map.number(member + 1, residual), Some(expected));
        }
    }
    let kml =
        String::from_utf8(written(&read(FILE.replace("007", "a\u{1}b")), Format::Kml, Body::Earth))
            .unwrap();
    assert!(!kml.contains("<img") && !kml.contains("]]>") && !kml.contains('\u{1}'));
    assert!(kml.contains("<color>ff009fe6</color>"), "#e69f00 in KML's order");
}

#[test]
fn csv_keeps_numbers_and_disarms_formulas() {
    let rows = [
        "\u{feff}name,lat,lon,'=cmd(),circle,residual_deg,along_deg",
        "<img src=x onerror=alert(1)>,31,0,'@a,1,1,0",
        "'=1+1,0,-29.5,-2.5,1,-0.5,90",
        "\"Fish & \"\"Chips\"\" ]]>\",-30,0,'+1+1,1,0,180",
        "007,0,30,Zürich,1,0,270",
        "Far,50.5,50,'-a,,,\r\n",
    ];
    assert_eq!(csv(&read(FILE), &found()), rows.join("\r\n"));
}

#[test]
fn csv_read_again_gives_the_same_points_and_new_columns() {
    let files = [
        FILE,
        "lat,lon\n-0:30:00,+1:00\n-5°,-6°",
        "wkt\n\"LINESTRING (1 2, 3 4)\"",
        "1.5,2.5\n3.5,4.5",
        "ra,dec\n1:00:00,-0:30",
    ];
    for file in files {
        let first = read(file);
        let again = read(csv(&first, &[]));
        assert_eq!(again.points, first.points, "{file}");
        assert!(csv(&again, &[]).contains("along_deg,circle_2,residual_deg_2"));
    }
}

#[test]
fn edited_points_keep_their_rows_and_added_ones_have_blanks() {
    let dataset = read("name;lat;lon\n=A;31,5;0\nB;1;2\nC;0;30");
    let points = [(30.0, 0.0), (0.0, 30.0), (-0.5, 7.0)];
    let points = points.map(|(lat, lon)| Point::from_lat_lon(lat, lon).unwrap());
    let origin = |index: usize| [Some(0), Some(2), None][index];
    let [mut circle] = found();
    circle.members = vec![0, 1];
    let mut out = Vec::new();
    let rows = Rows::Edited { dataset: &dataset, points: &points, origin: &origin };
    export::csv(&mut out, rows, &[circle], Body::Sky.into()).unwrap();
    let expected = [
        "\u{feff}name,lat,lon,lat_edited,lon_edited,circle,residual_deg,along_deg",
        "'=A,31.5,0,30,0,1,0,0",
        "C,0,30,0,30,1,0,270",
        ",,,-0.5,7,,,\r\n",
    ];
    assert_eq!(String::from_utf8(out).unwrap(), expected.join("\r\n"));
}

#[test]
fn automatic_circle_has_its_width_and_membership_in_every_format() {
    let dataset = read(FILE);
    let mut circles = found();
    let membership = vec![0.9, 1.0, 0.512_345, 0.75];
    circles[0].band = Some(BandSummary { width: Angle::from_degrees(0.5), membership });
    let results = Results {
        points: &dataset.points,
        places: &dataset.points,
        names: &dataset.names,
        circles: &circles,
        notes: &[],
        space: Body::Moon.into(),
    };
    let [plain, map] = [Format::Json, Format::GeoJson].map(|format| {
        let mut out = Vec::new();
        export::write(&mut out, format, &results).unwrap();
        serde_json::from_slice::<Value>(&out).unwrap()
    });
    let circle = &plain["circles"][0];
    assert_eq!(
        (&circle["width_deg"], &circle["membership"]),
        (&json!(0.5), &json!([0.9, 1.0, 0.5123, 0.75]))
    );
    assert!((circle["width_km"].as_f64().unwrap() - 15.1617).abs() < 1e-4);
    assert_eq!(map["features"][0]["properties"]["width_deg"], 0.5);
    assert_eq!(map["features"][3]["properties"]["membership"], 0.9);

    let text = csv(&dataset, &circles);
    let last = Vec::from_iter(text.lines().map(|line| line.rsplit(',').next().unwrap()));
    assert_eq!(last, ["membership", "0.9", "1", "0.5123", "0.75", ""]);
}
