use super::*;
use crate::{Body, Circle, PointKind, SeededRng};

const ALL: [Projection; 5] = [
    Projection::Globe,
    Projection::Stereonet,
    Projection::EqualAngle,
    Projection::EqualArea,
    Projection::LonLat,
];

fn at(lat: f64, lon: f64) -> Point {
    Point::from_lat_lon(lat, lon).unwrap()
}

fn whole(projection: Projection, space: Space) -> Window {
    let center = projection.middle(space.coordinates).unwrap_or(at(0.0, 0.0));
    let projector = Projector::new(projection, center, space);
    Window { projector, half_size: projection.half_size() * 1.01 }
}

#[test]
fn near_points_come_back_from_where_they_appear() {
    let mut random = SeededRng::new(1);
    for (projection, body) in ALL.into_iter().flat_map(|it| [(it, Body::Earth), (it, Body::Sky)]) {
        for _ in 0..500 {
            let center = random.point();
            let projector = Projector::new(projection, center, body.into());
            assert!(projector.project(center).length() < 1e-12);
            let point = random.point();
            if projector.is_near(point) {
                let back = projector.unproject(projector.project(point)).unwrap();
                assert!(back.distance(point).radians() < 1e-9, "{projection:?}");
            }
        }
    }
}

#[test]
fn equal_areas_hold_equal_shares_of_random_points() {
    let mut random = SeededRng::new(2);
    for projection in [Projection::Stereonet, Projection::EqualArea] {
        let projector = whole(projection, Body::Earth.into()).projector;
        let places =
            (0..40_000).map(|_| projector.project(random.point()) / projection.half_size());
        let inside = places.filter(|place| place.distance(DVec2::new(0.3, 0.4)) < 0.5).count();
        assert!((9700..10_300).contains(&inside), "{projection:?}: {inside}");
    }
}

#[test]
fn net_has_north_up_and_east_right_and_the_sky_grows_to_the_left() {
    let axes = Space::new(Body::Sky, Coordinates::TrendPlunge, &PointKind::Axes);
    let net = whole(Projection::EqualAngle, axes).projector;
    // Wulff's net puts a plunge of 30° at tan 30°.
    assert!(net.project(at(30.0, 90.0)).distance(DVec2::X / 3f64.sqrt()) < 1e-12);
    assert!(net.project(at(-30.0, 180.0)).distance(DVec2::Y / 3f64.sqrt()) < 1e-12);
    for (body, sign) in [(Body::Earth, 1.0), (Body::Sky, -1.0)] {
        let map = Projector::new(Projection::EqualArea, at(0.0, 100.0), body.into());
        assert_eq!(map.project(at(0.0, 110.0)).x.signum(), sign);
    }
}

#[test]
fn traced_circle_never_cuts_across_the_picture() {
    let mut random = SeededRng::new(3);
    let axes = Space::new(Body::Sky, Coordinates::TrendPlunge, &PointKind::Axes);
    for projection in ALL {
        let window = whole(projection, axes);
        for _ in 0..40 {
            let circle =
                Circle::new(random.point(), Angle::from_degrees(random.uniform(1.0, 90.0)));
            let lines = window.trace_circle(circle);
            assert!(!lines.is_empty());
            let near = lines.iter().filter(|line| line.is_near);
            for step in near.flat_map(|line| line.positions.windows(2)) {
                let middle = window.projector.nearest(step[0].midpoint(step[1]));
                let off = circle.residual(circle.nearer_end(middle)).abs();
                assert!(off.degrees() < 1.5, "{projection:?}: {off:?}");
            }
        }
    }
}

#[test]
fn scale_bar_is_as_long_as_it_says_and_only_for_a_region() {
    for projection in [Projection::Globe, Projection::EqualArea, Projection::LonLat] {
        assert_eq!(whole(projection, Body::Earth.into()).scale_bar(Body::Earth), None);
        let projector = Projector::new(projection, at(60.0, 10.0), Body::Earth.into());
        let bar =
            Window { projector, half_size: DVec2::splat(0.02) }.scale_bar(Body::Earth).unwrap();
        let [left, right] = [-0.5, 0.5].map(|it| projector.nearest(DVec2::X * bar.length * it));
        let km: f64 = bar.label.strip_suffix(" km").unwrap().parse().unwrap();
        assert!((Body::Earth.km(left.distance(right)).unwrap() / km - 1.0).abs() < 1e-3);
    }
}
