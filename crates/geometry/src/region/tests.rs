use glam::DQuat;

use super::*;
use crate::{Angle, Circle, SeededRng};

fn at(lat: f64, lon: f64) -> Point {
    Point::from_lat_lon(lat, lon).unwrap()
}

fn ring(corners: &[(f64, f64)]) -> Vec<Point> {
    corners.iter().map(|&(lat, lon)| at(lat, lon)).collect()
}

fn square(lat: f64, lon: f64, half: f64) -> Vec<Point> {
    let (south, north, west, east) = (lat - half, lat + half, lon - half, lon + half);
    ring(&[(south, west), (south, east), (north, east), (north, west)])
}

/// A concave ring that winds counter-clockwise and is wholly visible from `center`.
fn star(random: &mut SeededRng, center: Point, size: f64, corners: u32) -> Vec<Point> {
    let corner = |i| {
        let distance = Angle::from_degrees(size * random.uniform(0.2, 1.0));
        center
            .destination(Angle::from_degrees(-360.0 * f64::from(i) / f64::from(corners)), distance)
    };
    (0..corners).map(corner).collect()
}

#[test]
fn star_holds_what_its_triangles_hold_at_any_size_winding_and_rotation() {
    let mut random = SeededRng::new(1);
    for _ in 0..100 {
        let (center, size) = (random.point(), random.choose(&[0.001, 1.0, 40.0, 89.0]));
        let count = random.choose(&[3, 7, 200]);
        let corners = star(&mut random, center, size, count);
        let turn = DQuat::from_axis_angle(random.point().vector(), random.direction().radians());
        let turned = |point: &Point| Point::from_vector(turn * point.vector()).unwrap();
        let region = Region::new(vec![vec![corners.clone()]]).unwrap();
        let other = Region::new(vec![vec![corners.iter().rev().map(turned).collect()]]).unwrap();
        for _ in 0..200 {
            let reach = Angle::from_degrees(random.choose(&[size, 180.0]));
            let point = random.point_within(Circle::new(center, reach));
            let left =
                |(a, b): (Point, Point)| a.vector().cross(b.vector()).dot(point.vector()) > 0.0;
            let expected = edges(&corners).any(|(a, b)| edges(&[center, a, b]).all(left));
            assert_eq!(region.contains(point), expected);
            assert_eq!(other.contains(turned(&point)), expected);
            assert_eq!(region.inverted().contains(point), !expected);
        }
    }
}

#[test]
fn holes_are_outside_unless_another_part_covers_them() {
    let frame = vec![square(0.0, 180.0, 20.0), square(0.0, 180.0, 10.0)];
    let region = Region::new(vec![frame, vec![square(0.0, 190.0, 5.0)]]).unwrap();
    for (lon, inside) in
        [(150.0, false), (165.0, true), (180.0, false), (187.0, true), (193.0, true)]
    {
        assert_eq!(region.contains(at(0.0, lon)), inside, "{lon}");
    }
}

#[test]
fn ring_around_a_pole_holds_that_pole_only() {
    for lat in [70.0, -70.0] {
        let corners = ring(&[(lat, 0.0), (lat, 120.0), (lat, -120.0)]);
        let region = Region::new(vec![vec![corners]]).unwrap();
        assert_eq!(region.contains(at(90.0, 0.0)), lat > 0.0);
        assert_eq!(region.contains(at(-90.0, 0.0)), lat < 0.0);
    }
}

#[test]
fn of_two_halves_the_left_is_inside() {
    for east in [120.0, -120.0] {
        let equator = ring(&[(0.0, 0.0), (0.0, east), (0.0, -east)]);
        let region = Region::new(vec![vec![equator]]).unwrap();
        assert_eq!(region.contains(at(10.0, 33.0)), east > 0.0);
    }
}

#[test]
fn edges_and_corners_are_inside() {
    let (outer, hole) = (square(0.0, 0.0, 20.0), square(0.0, 0.0, 10.0));
    let region = Region::new(vec![vec![outer.clone(), hole.clone()]]).unwrap();
    let on_edges = ring(&[(3.0, 20.0), (-7.0, -20.0), (1.0, 10.0), (2.0, -10.0)]);
    assert!([outer, hole, on_edges].concat().into_iter().all(|point| region.contains(point)));
    assert!(!region.contains(at(3.0, 20.000_000_01)) && !region.contains(at(20.01, 20.0)));
}

#[test]
fn ring_that_crosses_itself_holds_both_loops() {
    let bow = ring(&[(-10.0, -10.0), (10.0, 10.0), (-10.0, 10.0), (10.0, -10.0)]);
    let region = Region::new(vec![vec![bow]]).unwrap();
    assert!(region.contains(at(0.0, 7.0)) && region.contains(at(0.0, -7.0)));
    assert!(!region.contains(at(7.0, 0.0)) && !region.contains(at(0.0, 100.0)));
}

#[test]
fn rings_that_bound_nothing_are_refused() {
    let refusal = |corners| Region::new(vec![vec![ring(corners)]]).unwrap_err().to_string();
    assert!(refusal(&[(0.0, 0.0), (1.0, 1.0), (1.0, 1.0), (0.0, 0.0)]).contains("three different"));
    assert!(refusal(&[(0.0, 0.0), (0.0, 180.0), (50.0, 90.0)]).contains("from 0,0 ends at its"));
    assert_eq!(Region::new(vec![]), Err(RegionError::Empty));
}

#[test]
fn region_survives_a_link() {
    let corners = star(&mut SeededRng::new(2), at(5.0, 5.0), 30.0, 9);
    let region = Region::new(vec![vec![corners]]).unwrap().inverted();
    let back: Region = serde_json::from_str(&serde_json::to_string(&region).unwrap()).unwrap();
    assert_eq!(back, region);
    assert!(!back.contains(at(5.0, 5.0)));
}

#[test]
fn outline_of_many_long_flat_edges_has_a_bounded_number_of_points() {
    let zigzag = (0..20_000).map(|step| [[-80.0, 80.0][step % 2], step as f64 / 400.0]).collect();
    let region = Region::from_map(vec![vec![zigzag]], Edges::Flat).unwrap();
    assert!((20_000..=120_000).contains(&region.rings()[0].len()));
}
