use cocircle::{Angle, Point};
use cocircle_geometry::spheroid::{Geodesics, Spheroid, Surface};
use cocircle_geometry::{SeededRng, Side, SideError};
use glam::DQuat;

use crate::{SPHERE, WGS84, at, spheroid};

#[test]
fn karneys_point_is_left_on_the_sphere_and_right_on_wgs84() {
    let side = |on: Surface, lat| {
        on.cross_track(at(0.001, 0.01), at(0.001, 179.99), at(lat, 90.0)).unwrap()
    };
    assert_eq!((side(SPHERE, 80.0).side, side(WGS84, 80.0).side), (Side::Left, Side::Right));
    assert_eq!(side(WGS84, 80.0).sphere_distance_km, side(SPHERE, 80.0).distance_km);
    assert!((side(WGS84, 80.0).closest_point.lat() - 88.112).abs() < 1e-3);
}

#[test]
fn side_survives_any_rotation_and_changes_with_the_direction() {
    let (mut random, unit) = (SeededRng::new(1), spheroid(1.0, 1.0));
    for _ in 0..500 {
        let turn =
            DQuat::from_axis_angle(unit.position(random.point()), random.direction().radians());
        let turned = |point: Point| unit.point(turn * unit.position(point)).unwrap();
        let points = [(); 3].map(|()| random.point());
        let [a, b, c] = points.map(|point| unit.position(point));
        let side =
            |[from, to, point]: [Point; 3]| SPHERE.cross_track(from, to, point).unwrap().side;
        assert_eq!(side(points), if a.cross(b).dot(c) > 0.0 { Side::Left } else { Side::Right });
        assert_eq!(side(points.map(turned)), side(points));
        assert_ne!(side([points[1], points[0], points[2]]), side(points));
        let on_line = [points[0], points[1], unit.point(a - 3.0 * b).unwrap()];
        assert_eq!(side(on_line.map(turned)), Side::On);
    }
}

#[test]
fn point_set_off_from_a_geodesic_has_that_side_and_distance() {
    let mut random = SeededRng::new(2);
    for shape in [Spheroid::WGS84, spheroid(20.0, 10.0), spheroid(10.0, 20.0)] {
        let (on, size) = (Geodesics::new(shape), shape.a().min(shape.b()));
        for _ in 0..60 {
            let (from, bearing) = (random.point(), random.direction());
            let (to, _) = on.direct(from, bearing, size * random.choose(&[1e-3, 1.0]));
            let (foot, heading) = on.direct(from, bearing, size * random.uniform(-0.5, 1.5));
            let (side, share) =
                random.choose(&[(Side::Left, 0.3), (Side::Right, -1e-6), (Side::On, 0.0)]);
            let (point, _) = on.direct(foot, heading - Angle::RIGHT, share * size);
            let found = Surface::Spheroid(shape).cross_track(from, to, point).unwrap();
            assert_eq!(found.side, side, "{shape}: {}", found.explanation);
            assert!((found.distance_km.unwrap() / size - share).abs() < 1e-10);
        }
    }
}

#[test]
fn side_on_wgs84_is_that_of_the_bearings_at_the_start() {
    let (mut random, on) = (SeededRng::new(3), Geodesics::new(Spheroid::WGS84));
    for _ in 0..300 {
        let [from, to, point] = [(); 3].map(|()| random.point());
        let left =
            (on.inverse(from, to).start - on.inverse(from, point).start).radians().sin() > 0.0;
        assert_eq!(WGS84.cross_track(from, to, point).unwrap().side == Side::Left, left);
    }
}

#[test]
fn equator_and_meridians_are_lines_all_the_way_round() {
    for on in [SPHERE, WGS84] {
        for lon in [5.0, 100.0, 180.0, -175.0, -1.0] {
            assert_eq!(
                on.cross_track(at(0.0, 0.0), at(0.0, 10.0), at(0.0, lon)).unwrap().side,
                Side::On
            );
        }
        for point in [at(90.0, 0.0), at(-90.0, 0.0), at(-12.0, -150.0)] {
            assert_eq!(
                on.cross_track(at(10.0, 30.0), at(90.0, 0.0), point).unwrap().side,
                Side::On
            );
        }
    }
}

#[test]
fn ends_that_give_no_one_line_are_refused() {
    let refusal = |on: Surface, lon| on.cross_track(at(0.0, 0.0), at(0.0, lon), at(5.0, 5.0)).err();
    assert_eq!(refusal(SPHERE, 0.0), Some(SideError::Same));
    assert_eq!(refusal(SPHERE, 180.0), Some(SideError::Opposite));
    assert_eq!(refusal(WGS84, 179.9), Some(SideError::Opposite));
    assert_eq!((refusal(SPHERE, 179.9), refusal(WGS84, 179.0)), (None, None));
    let prolate = Surface::Spheroid(spheroid(10.0, 20.0));
    let across = |lat| prolate.cross_track(at(lat, 0.0), at(lat, 180.0), at(5.0, 5.0)).err();
    assert_eq!((across(5.0), across(89.0)), (Some(SideError::Opposite), None));
}
