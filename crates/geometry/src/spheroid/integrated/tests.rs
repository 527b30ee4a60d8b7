use super::*;
use crate::SeededRng;
use crate::spheroid::Geodesics;

const SHAPES: [(f64, f64); 6] =
    [(20.0, 10.0), (10.0, 20.0), (1.0, 0.9), (1.0, 1.1), (50.0, 1.0), (1.0, 50.0)];

/// Random pairs, and every pair of the awkward places: poles, equator, one meridian, antipodes.
fn pairs() -> Vec<(Point, Point)> {
    let lats = [-90.0, -89.999, -40.0, -1e-9, 0.0, 0.3, 40.0, 90.0];
    let lons = [0.0, 1e-7, 50.0, 100.0, 179.5, 180.0, -120.0];
    let at = |lat, lon| Point::from_lat_lon(lat, lon).unwrap();
    let mut random = SeededRng::new(1);
    let mut pairs: Vec<_> = (0..300).map(|_| (random.point(), random.point())).collect();
    for (from, to) in lats.into_iter().flat_map(|from| lats.map(|to| (from, to))) {
        pairs.extend(lons.map(|lon| (at(from, 0.0), at(to, lon))));
    }
    pairs
}

/// Walks over the surface in space with Runge-Kutta steps, knowing nothing of the auxiliary sphere.
fn walk(spheroid: Spheroid, from: Point, bearing: Angle, km: f64) -> DVec3 {
    let weights = DVec3::new(spheroid.a(), spheroid.a(), spheroid.b()).powf(-2.0);
    let bend =
        |x: DVec3, v: DVec3| -x * weights * v.dot(v * weights) / (x * weights).length_squared();
    let (mut x, mut v) =
        (spheroid.position(from), from.destination(bearing, Angle::RIGHT).vector());
    let h = km / 4000.0;
    for _ in 0..4000 {
        let k1 = bend(x, v);
        let k2 = bend(x + v * h / 2.0, v + k1 * h / 2.0);
        let k3 = bend(x + (v + k1 * h / 2.0) * h / 2.0, v + k2 * h / 2.0);
        let k4 = bend(x + (v + k2 * h / 2.0) * h, v + k3 * h);
        x += v * h + (k1 + k2 + k3) * h * h / 6.0;
        v += (k1 + 2.0 * (k2 + k3) + k4) * h / 6.0;
    }
    x
}

#[test]
fn quadrature_agrees_with_the_series_where_both_hold() {
    for spheroid in [Spheroid::WGS84, Spheroid::new(6400.0, 6450.0).unwrap()] {
        let series = Geodesics::new(spheroid);
        for (from, to) in pairs() {
            let (ours, theirs) = (inverse(spheroid, from, to), series.inverse(from, to));
            assert!((ours.km - theirs.km).abs() < 1e-10, "{from:?} {to:?} {ours:?} {theirs:?}");
            assert!((ours.reduced_km - theirs.reduced_km).abs() < 1e-6, "{ours:?} {theirs:?}");
        }
    }
}

#[test]
fn direct_geodesic_ends_where_a_walk_in_space_does() {
    let mut random = SeededRng::new(2);
    for (a, b) in &SHAPES[..4] {
        let spheroid = Spheroid::new(*a, *b).unwrap();
        for (from, _) in pairs().into_iter().step_by(15) {
            let (bearing, km) = (random.direction(), random.uniform(-4.0, 4.0) * a);
            let end = spheroid.position(direct(spheroid, from, bearing, km).0);
            assert!(end.distance(walk(spheroid, from, bearing, km)) < 1e-9 * a, "{from:?}");
        }
    }
}

#[test]
fn inverse_geodesic_leads_to_its_target() {
    for (a, b) in SHAPES {
        let spheroid = Spheroid::new(a, b).unwrap();
        for (from, to) in pairs() {
            let line = inverse(spheroid, from, to);
            let ways = [(from, line.start, line.km, to), (to, line.end, -line.km, from)];
            for (start, bearing, km, target) in ways {
                let end = spheroid.position(direct(spheroid, start, bearing, km).0);
                let miss = end.distance(spheroid.position(target));
                assert!(miss < 1e-11 * a.max(b), "{a},{b} {from:?} {to:?} {line:?}: {miss}");
            }
        }
    }
}

#[test]
fn no_geodesic_is_shorter_than_the_inverse_one() {
    let mut random = SeededRng::new(3);
    for (a, b) in SHAPES {
        let spheroid = Spheroid::new(a, b).unwrap();
        for (from, _) in pairs() {
            let km = random.uniform(0.0, 1.2) * half_meridian(spheroid);
            let (to, _) = direct(spheroid, from, random.direction(), km);
            assert!(inverse(spheroid, from, to).km <= km.min(half_meridian(spheroid)) + 1e-10);
        }
    }
}

#[test]
fn a_geodesic_of_any_length_is_followed_in_bounded_work() {
    let from = Point::from_lat_lon(10.0, 20.0).unwrap();
    for (a, b) in SHAPES.into_iter().chain([(100.0, 1.0), (1.0, 100.0)]) {
        let spheroid = Spheroid::new(a, b).unwrap();
        // A meridian closes, so whole turns along one come back to the start.
        let (back, _) = direct(spheroid, from, Angle::ZERO, 2000.0 * half_meridian(spheroid));
        let miss = spheroid.position(back).distance(spheroid.position(from));
        assert!(miss < 1e-8 * a.max(b), "{a}, {b}: {miss}");
        for km in [1e13, -1e20, 1e300] {
            assert!(direct(spheroid, from, Angle::RIGHT, km).0.vector().is_finite());
        }
    }
}
