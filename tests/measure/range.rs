//! Ranges, and the tables of Ahn, Cui and Hoffmann, "Circle approximations on spheroids" (2011).

use std::f64::consts::PI;

use cocircle::{Angle, Point};
use cocircle_geometry::spheroid::{
    GeodesicCircle, GeodesicCircleError, Geodesics, Spheroid, Surface,
};
use cocircle_geometry::{Length, Region, SeededRng};
use glam::DVec3;

use crate::{SPHERE, at, spheroid};

fn range(shape: Spheroid, center: Point, km: f64) -> GeodesicCircle {
    Surface::Spheroid(shape).circle(center, Length::Km(km)).unwrap()
}

/// One rounding of the cutter's radius moves its line by about this much, which is a hundredth of the
/// least entry of table 3.
const ROUNDING_KM: f64 = 1e-12;

/// Checks a table with a row for each halving of the radius and a column for each reduced latitude.
#[track_caller]
fn check_table<const N: usize>(
    (shape, radius, latitudes): (Spheroid, f64, [f64; N]),
    table: [[f64; N]; 4],
    measure: impl Fn(Spheroid, Point, f64) -> f64,
) {
    let mut worst = 0.0f64;
    for (km, row) in [1.0, 0.5, 0.25, 0.125].map(|share| share * radius).into_iter().zip(table) {
        for (beta, printed) in latitudes.into_iter().zip(row) {
            let lat = (shape.a() / shape.b() * beta.to_radians().tan()).atan().to_degrees();
            let ours = measure(shape, at(lat, 0.0), km);
            let difference = ((ours - printed).abs() - ROUNDING_KM).max(0.0);
            let off = difference / if printed == 0.0 { 1e-6 } else { printed };
            assert!(off < 0.01, "r = {km}, β = {beta}°: {ours:e}, but the paper has {printed:e}");
            worst = worst.max(off);
        }
    }
    println!("at most {:.2}% from the paper", worst * 100.0);
}

fn flattened() -> (Spheroid, f64, [f64; 4]) {
    (spheroid(20.0, 10.0), 2.0, [0.0, 30.0, 60.0, 80.0])
}

fn earth() -> (Spheroid, f64, [f64; 2]) {
    (spheroid(6378.137, 6356.7523), 1000.0, [0.0, 45.0])
}

fn thickness(shape: Spheroid, center: Point, km: f64) -> f64 {
    range(shape, center, km).thickness_km.unwrap()
}

fn max_error(shape: Spheroid, center: Point, km: f64) -> f64 {
    range(shape, center, km).max_error_km.unwrap()
}

/// Equation 22, from the cutter's coefficients alone: at each degree of the true circle, the
/// distance along the spheroid to where the cutter's equation holds, by one Newton step.
fn hausdorff(shape: Spheroid, center: Point, km: f64) -> f64 {
    let (cutter, on) = (range(shape, center, km).cutter.unwrap(), Geodesics::new(shape));
    let weights = DVec3::new(1.0, 1.0, (shape.b() / shape.a()).powi(2));
    let distance = |degree: i32| {
        let point = shape.position(on.direct(center, Angle::from_degrees(degree.into()), km).0);
        let offset = point - DVec3::new(cutter.rho1, 0.0, cutter.z1);
        let gradient = (2.0 * offset * weights).reject_from(point / weights);
        (offset.dot(offset * weights) - cutter.r_over_a.powi(2)).abs() / gradient.length()
    };
    (0..=180).map(distance).fold(0.0, f64::max)
}

#[test]
fn thickness_is_that_of_table_1() {
    let table = [
        [2.84e-1, 9.90e-2, 1.30e-2, 1.18e-3],
        [7.39e-2, 2.44e-2, 3.21e-3, 2.93e-4],
        [1.87e-2, 6.08e-3, 8.01e-4, 7.32e-5],
        [4.68e-3, 1.52e-3, 2.00e-4, 1.83e-5],
    ];
    check_table(flattened(), table, thickness);
}

#[test]
fn coefficients_are_those_of_table_2() {
    let table = [
        [[5.57, 25.10, 0.0], [11.22, 21.69, 25.17], [17.70, 12.51, 43.40], [19.89, 4.34, 49.33]],
        [[5.15, 25.03, 0.0], [10.98, 21.66, 25.04], [17.55, 12.50, 43.33], [19.76, 4.34, 49.26]],
        [[5.04, 25.01, 0.0], [10.92, 21.65, 25.01], [17.51, 12.50, 43.31], [19.73, 4.34, 49.25]],
        [[5.01, 25.00, 0.0], [10.90, 21.65, 25.00], [17.50, 12.50, 43.30], [19.72, 4.34, 49.24]],
    ];
    for i in 0..3 {
        check_table(flattened(), table.map(|row| row.map(|cell| cell[i])), |shape, center, km| {
            let cutter = range(shape, center, km).cutter.unwrap();
            [cutter.r_over_a, cutter.rho1, cutter.z1][i]
        });
    }
}

#[test]
fn error_is_that_of_table_3() {
    let table = [
        [1.59e-3, 4.55e-4, 8.56e-6, 1.34e-7],
        [2.25e-4, 3.90e-5, 7.26e-7, 9.86e-9],
        [2.90e-5, 3.93e-6, 7.14e-8, 8.29e-10],
        [3.65e-6, 4.36e-7, 7.78e-9, 7.96e-11],
    ];
    check_table(flattened(), table, hausdorff);
    check_table(flattened(), table, max_error);
}

#[test]
fn thickness_on_earth_is_that_of_table_4() {
    let table = [[5.22e-1, 2.60e-1], [1.32e-1, 6.55e-2], [3.30e-2, 1.64e-2], [8.25e-3, 4.11e-3]];
    check_table(earth(), table, thickness);
}

#[test]
fn error_on_earth_is_that_of_tables_5_and_6() {
    let table =
        |last| [[1.13e-5, 5.40e-6], [1.44e-6, 5.20e-7], [1.81e-7, 5.50e-8], [2.27e-8, last]];
    check_table(earth(), table(6.25e-9), hausdorff);
    check_table(earth(), table(6.28e-9), max_error);
}

#[test]
fn outline_is_within_its_stated_error_anywhere_on_any_spheroid() {
    let mut random = SeededRng::new(1);
    let shapes = [
        (6378.137, 6356.752),
        (6000.0, 6030.0),
        (20.0, 10.0),
        (10.0, 20.0),
        (30.0, 1.0),
        (7.0, 7.0),
    ];
    for shape in shapes.map(|(a, b)| spheroid(a, b)) {
        let on = Geodesics::new(shape);
        for lat in [0.0, 37.0, -80.0, 89.999, 89.999_999_999, 90.0, -90.0] {
            for share in [1e-9, 1e-5, 0.02, 0.3, 0.6] {
                let (center, km) =
                    (at(lat, random.uniform(-180.0, 180.0)), share * on.half_meridian_km());
                let found = range(shape, center, km);
                let case = format!("{shape} at {lat}, {km} km: {}", found.explanation);
                let stated = found.max_error_km.unwrap();
                let errors = found.outline.iter().map(|&p| (on.inverse(center, p).km - km).abs());
                assert!((errors.fold(0.0, f64::max) - stated).abs() < 1e-12 * shape.a(), "{case}");
                assert!(stated < 1e-3 * km + 1e-12 * shape.a(), "{case}");
                assert!(found.approximation_holds || share > 0.01, "{case}");
                let planar = lat.abs() == 90.0 || shape.a() == shape.b();
                assert_eq!(found.cutter.is_none(), planar, "{case}");
                let drawn = found
                    .cutter
                    .iter()
                    .flat_map(|c| found.approximation.iter().map(move |p| (c, p)));
                for (cutter, &point) in drawn {
                    let reach =
                        ((shape.position(point) - cutter.center) / cutter.semi_axes).length();
                    assert!((reach - 1.0).abs() < 1e-8, "{case}: {reach}");
                }
            }
        }
    }
}

#[test]
fn circle_may_enclose_a_pole() {
    let found = range(Spheroid::WGS84, at(85.0, 40.0), 1000.0);
    assert!(found.approximation_holds && found.max_error_km.unwrap() < 1e-6);
    assert!(Region::new(vec![vec![found.outline]]).unwrap().contains(at(90.0, 0.0)));
}

#[test]
fn past_the_cut_locus_the_outline_is_exact_and_says_so() {
    let (oblate, prolate) = (spheroid(20.0, 10.0), spheroid(10.0, 20.0));
    for (shape, lat, km, loops) in [
        (Spheroid::WGS84, 20.0, 19_995.0, 1),
        (oblate, 30.0, 42.0, 1),
        (prolate, 0.0, 30.0, 1),
        (spheroid(10.0, 50.0), 0.0, 40.0, 2),
    ] {
        let (found, on, center) =
            (range(shape, at(lat, 10.0), km), Geodesics::new(shape), at(lat, 10.0));
        assert!(found.explanation.contains("does not hold"), "{}", found.explanation);
        assert_eq!((found.exact.len(), found.other_outlines.len()), (loops, loops - 1));
        assert_eq!(found.outline, found.exact[0]);
        for &point in found.exact.iter().flatten() {
            assert!((on.inverse(center, point).km / km - 1.0).abs() < 1e-11);
        }
    }
}

#[test]
fn radius_must_reach_somewhere() {
    let refusal = |on: Surface, km| on.circle(at(0.0, 0.0), Length::Km(km)).err();
    assert_eq!(refusal(SPHERE, 0.0), Some(GeodesicCircleError::NoRadius));
    assert_eq!(refusal(SPHERE, 20_016.0), Some(GeodesicCircleError::TooFar));
    assert_eq!(refusal(SPHERE, 6371.0088 * PI), None);
    assert_eq!(
        refusal(Surface::Spheroid(spheroid(10.0, 20.0)), 45.0),
        Some(GeodesicCircleError::TooFar)
    );
}
