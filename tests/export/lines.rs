//! Curves on a flat map.

use cocircle::{Angle, Circle, Point};
use cocircle_geometry::SeededRng;
use cocircle_io::export::{self, Feature, Geometry};
use serde_json::Value;

type Line = Vec<[f64; 2]>;

fn point(lat: f64, lon: f64) -> Point {
    Point::from_lat_lon(lat, lon).unwrap()
}

fn circle(lat: f64, lon: f64, radius: f64) -> Circle {
    Circle::new(point(lat, lon), Angle::from_degrees(radius))
}

/// The lines of the GeoJSON, after checking that the KML holds the same.
fn lines(geometry: Geometry) -> Vec<Line> {
    let mut geojson = Vec::new();
    let mut kml = Vec::new();
    export::geojson(&mut geojson, [Feature::new(geometry.clone())]).unwrap();
    export::kml(&mut kml, [Feature::new(geometry)]).unwrap();
    let geometry =
        serde_json::from_slice::<Value>(&geojson).unwrap()["features"][0]["geometry"].take();
    let coordinates = geometry["coordinates"].clone();
    let lines: Vec<Line> = match geometry["type"].as_str().unwrap() {
        "LineString" => vec![serde_json::from_value(coordinates).unwrap()],
        _ => serde_json::from_value(coordinates).unwrap(),
    };
    let vertex = |text: &str| {
        text.split_once(',').map(|(lon, lat)| [lon, lat].map(|part| part.parse().unwrap())).unwrap()
    };
    let kml = String::from_utf8(kml).unwrap();
    let lists = kml.split("<coordinates>").skip(1).map(|rest| rest.split('<').next().unwrap());
    assert_eq!(
        lists.map(|list| list.split(' ').map(vertex).collect()).collect::<Vec<Line>>(),
        lines
    );
    lines
}

/// Checks that the map's straight steps keep to the circle, and returns their length in degrees.
#[track_caller]
fn length_along(circle: Circle, lines: &[Line]) -> f64 {
    let mut length = 0.0;
    for step in lines.iter().flat_map(|line| line.windows(2)) {
        let at = |share: f64| {
            let [lon, lat] =
                [0, 1].map(|axis| step[0][axis] + share * (step[1][axis] - step[0][axis]));
            point(lat.clamp(-90.0, 90.0), lon)
        };
        let stray = |share| circle.residual(at(share)).degrees().abs();
        assert!(step.iter().all(|[lon, lat]| lon.abs() <= 180.0 && lat.abs() <= 90.0), "{step:?}");
        let is_on_pole = step.iter().all(|vertex| vertex[1].abs() > 90.0 - 1e-8);
        assert!(
            (step[0][0] - step[1][0]).abs() <= 5.001 || is_on_pole,
            "{circle:?} jumps: {step:?}"
        );
        assert!(stray(0.0).max(stray(1.0)) < 1e-8, "{circle:?} {step:?}");
        assert!(
            [0.25, 0.5, 0.75].map(stray).iter().all(|&stray| stray < 2e-3),
            "{circle:?} {step:?}"
        );
        length += at(0.0).distance(at(1.0)).degrees();
    }
    length
}

/// The circle's lines, which cover it once and end only on the edge of the map.
#[track_caller]
fn drawn(circle: Circle) -> Vec<Line> {
    let lines = lines(Geometry::Circle(circle));
    let share = length_along(circle, &lines) / (360.0 * circle.radius().radians().sin());
    assert!((share - 1.0).abs() < 1e-3, "{circle:?} is covered {share} times");
    for line in lines.iter().filter(|line| line.first() != line.last()) {
        for [lon, lat] in [line[0], line[line.len() - 1]] {
            assert!(
                lon.abs() == 180.0 || lat.abs() > 90.0 - 1e-8,
                "{circle:?} ends at {lat}, {lon}"
            );
        }
    }
    lines
}

fn ends(line: &Line) -> [f64; 2] {
    [line[0][0], line[line.len() - 1][0]]
}

#[test]
fn equator_and_circles_around_a_pole_run_from_edge_to_edge() {
    for circle in [
        circle(90.0, 0.0, 90.0),
        circle(80.0, 30.0, 20.0),
        circle(-85.0, -170.0, 5.001),
        circle(-90.0, 0.0, 0.01),
    ] {
        let lines = drawn(circle);
        assert_eq!((lines.len(), ends(&lines[0]).iter().product()), (1, -180.0 * 180.0));
    }
}

#[test]
fn meridian_is_two_upright_lines() {
    for lon in [0.0, 20.0, 90.0, -90.0, 180.0] {
        let lines = drawn(circle(0.0, lon, 90.0));
        assert_eq!(lines.len(), 2);
        assert!(
            lines
                .iter()
                .all(|line| line.iter().all(|vertex| (vertex[0] - line[0][0]).abs() < 1e-9)),
            "{lon}"
        );
    }
}

#[test]
fn circle_through_a_pole_leaves_it_at_right_angles_to_its_centre() {
    for lat in [60.0, -60.0] {
        let lines = drawn(circle(lat, 10.0, 30.0));
        let [from, to] = ends(&lines[0]);
        assert!(
            lines.len() == 1
                && (from.min(to) + 80.0).abs() < 1e-6
                && (from.max(to) - 100.0).abs() < 1e-6
        );
    }
}

#[test]
fn circle_across_the_date_line_is_cut_exactly_on_it() {
    let lines = drawn(circle(0.0, 175.0, 10.0));
    // Spherical Pythagoras: cos 10° = cos 5° cos lat.
    let lat = (10f64.to_radians().cos() / 5f64.to_radians().cos()).acos().to_degrees();
    assert_eq!(lines.len(), 2);
    assert!(lines.iter().all(|line| (line[0][1].abs() - lat).abs() < 1e-10));
}

#[test]
fn circle_that_touches_the_date_line_stays_one_ring() {
    for lon in [170.0, -170.0] {
        let lines = drawn(circle(0.0, lon, 10.0));
        assert!(lines.len() == 1 && lines[0].first() == lines[0].last());
        assert!(lines[0].iter().any(|vertex| vertex[0] == 180f64.copysign(lon)));
    }
}

#[test]
fn any_circle_is_drawn_truly() {
    let mut random = SeededRng::new(6);
    for _ in 0..200 {
        drawn(Circle::new(
            random.point(),
            Angle::from_degrees(10f64.powf(random.uniform(-4.0, 2.25))),
        ));
        let lat = random.choose(&[0.0, 30.0, -45.0, 60.0, 89.0]);
        let lon = random.choose(&[0.0, 45.0, 90.0, 135.0, -150.0, 180.0]);
        let miss = random.choose(&[0.0, 1e-13, -1e-11, 1e-9, -1e-9, 1e-7, -1e-5, 1e-3]);
        drawn(circle(lat, lon, random.choose(&[90.0 - lat, 90.0 + lat, 30.0, 45.0, 90.0]) + miss));
    }
}

#[test]
fn arc_runs_counter_clockwise_from_north_of_the_centre() {
    let circle = circle(0.0, -175.0, 20.0);
    let lines = lines(Geometry::Arc { circle, start: Angle::ZERO, sweep: Angle::RIGHT });
    assert_eq!((lines[0][0], lines[1][lines[1].len() - 1]), ([-175.0, 20.0], [165.0, 0.0]));
    assert!((length_along(circle, &lines) - 90.0 * 20f64.to_radians().sin()).abs() < 0.01);
}

#[test]
fn path_follows_great_circles_and_closes() {
    let over_the_pole = lines(Geometry::Path(vec![point(60.0, 20.0), point(70.0, -160.0)]));
    assert!((length_along(circle(0.0, 110.0, 90.0), &over_the_pole) - 50.0).abs() < 1e-6);
    let ring = |corners: [(f64, f64); 4]| {
        lines(Geometry::Path(
            [0, 1, 2, 3, 0].map(|index| point(corners[index].0, corners[index].1)).into(),
        ))
    };
    let plain = ring([(0.0, 0.0), (0.0, 10.0), (0.0, 10.0), (10.0, -5.0)]);
    assert!(plain.len() == 1 && plain[0].first() == plain[0].last());
    let cut = ring([(0.0, 170.0), (5.0, 180.0), (0.0, -170.0), (-10.0, 175.0)]);
    assert!(cut.len() == 2 && cut.iter().flat_map(ends).all(|lon| lon.abs() == 180.0));
}
