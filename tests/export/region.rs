//! A drawn region's GeoJSON, read as a flat map reads it.

use cocircle::{Angle, Circle, Point};
use cocircle_geometry::{Edges, Region, SeededRng};
use cocircle_io::export::drawn_region;
use cocircle_io::import::read_region;
use serde_json::Value;

type Ring = Vec<[f64; 2]>;

fn polygons(geojson: &[u8]) -> Vec<Vec<Ring>> {
    let mut geometry: Value = serde_json::from_slice(geojson).unwrap();
    let coordinates = geometry["coordinates"].take();
    match geometry["type"].as_str() {
        Some("Polygon") => vec![serde_json::from_value(coordinates).unwrap()],
        _ => serde_json::from_value(coordinates).unwrap(),
    }
}

/// How often the rings wind counter-clockwise around a point. It is 1 inside a rightly wound polygon.
fn winding(polygons: &[Vec<Ring>], point: Point) -> i32 {
    let [x, y] = [point.lon(), point.lat()];
    let crossing = |edge: &[[f64; 2]]| {
        let [[x0, y0], [x1, y1]] = [edge[0], edge[1]];
        let is_east = (y0 > y) != (y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0);
        i32::from(is_east) * if y1 > y0 { 1 } else { -1 }
    };
    polygons.iter().flatten().flat_map(|ring| ring.windows(2)).map(crossing).sum()
}

fn check(corners: Vec<Point>, random: &mut SeededRng) {
    let size = corners[0].distance(corners[1]);
    let drawn = Region::new(vec![vec![corners.clone()]]).unwrap();
    for region in [drawn.inverted(), drawn] {
        let mut geojson = Vec::new();
        drawn_region(&mut geojson, &region).unwrap();
        let polygons = polygons(&geojson);
        assert!(
            polygons.iter().flatten().all(|ring| ring.len() > 3 && ring.first() == ring.last())
        );
        let read_back = read_region(&geojson, Edges::Flat).unwrap();
        assert_eq!(read_back.long_edges_take_short_way().filter(|&short| short).count(), 0);
        for _ in 0..60 {
            let near = Circle::new(random.choose(&corners), size / 2.0);
            for point in [random.point(), random.point_within(near)] {
                let expected = region.contains(point);
                assert_eq!(winding(&polygons, point), i32::from(expected), "{corners:?}");
                assert_eq!(read_back.contains(point), expected);
            }
        }
    }
}

#[test]
fn region_keeps_the_same_points_on_the_map_wherever_it_lies() {
    let mut random = SeededRng::new(1);
    for round in 0..60 {
        let place = [(0.0, 180.0), (85.0, 10.0), (-90.0, 0.0), (40.0, -100.0)][round % 4];
        let center = Point::from_lat_lon(place.0, place.1).unwrap();
        let size = random.choose(&[0.5, 20.0, 80.0]);
        let mut corner = || {
            let cap = Circle::new(center, Angle::from_degrees(size));
            random.point_within(cap)
        };
        check(vec![corner(), corner(), corner()], &mut random);
    }
}

#[test]
fn region_may_be_concave_and_run_along_the_date_line_or_through_a_pole() {
    let rings: [&[(f64, f64)]; 7] = [
        &[(0.0, 170.0), (0.0, -170.0), (10.0, 175.0), (20.0, -170.0), (20.0, 170.0)],
        &[(0.0, 180.0), (20.0, 180.0), (10.0, -160.0)],
        &[(0.0, 180.0), (20.0, 180.0), (10.0, 160.0)],
        &[(10.0, 180.0), (20.0, 160.0), (0.0, 160.0)],
        &[(90.0, 0.0), (60.0, 170.0), (60.0, -170.0)],
        &[(60.0, 0.0), (60.0, 180.0), (50.0, 90.0)],
        &[(0.0, 0.0), (0.0, 120.0), (0.0, -120.0)],
    ];
    for ring in rings {
        let corners = ring.iter().map(|&(lat, lon)| Point::from_lat_lon(lat, lon).unwrap());
        check(corners.collect(), &mut SeededRng::new(2));
    }
}
