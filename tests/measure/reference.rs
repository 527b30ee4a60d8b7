//! Answers from other tools.

use cocircle::{Angle, Circle, Point};
use cocircle_geometry::spheroid::{Geodesics, Spheroid, geodesic_residuals_km};
use cocircle_geometry::{fit_all, fit_circle};

use crate::at;

/// The rows of a file of numbers in the reference folder.
fn rows(name: &str) -> Vec<Vec<f64>> {
    let folder = std::env::var("COCIRCLE_REFERENCE_DATA").expect("COCIRCLE_REFERENCE_DATA is set");
    let text = std::fs::read_to_string(std::path::Path::new(&folder).join(name)).unwrap();
    text.lines().map(|line| line.split_whitespace().map(|n| n.parse().unwrap()).collect()).collect()
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn satellite_track_has_the_pole_that_gmt_finds() {
    let point = |row: &Vec<f64>| Point::from_lat_lon(row[1], row[0]).unwrap();
    let points: Vec<Point> = rows("gmt-sat_03.txt").iter().map(point).collect();
    assert_eq!(points.len(), 703);
    let start = Circle::new(fit_all(&points).unwrap().circle.center(), Angle::RIGHT);
    let pole = fit_circle(&points, start, false).unwrap().circle.center();
    let off = pole.distance(Point::from_lat_lon(21.2040074, 52.7451973).unwrap()).degrees();
    println!("{:e}° from GMT's pole", off.min(180.0 - off));
    assert!(off.min(180.0 - off) < 1e-5);
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn geodesics_agree_with_karneys_test_set_to_a_micrometre() {
    let earth = Geodesics::new(Spheroid::WGS84);
    let (rows, mut worst_km) = (rows("GeodTest-100.dat"), 0.0f64);
    assert_eq!(rows.len(), 100);
    for row in rows {
        let (from, to, km) = (at(row[0], row[1]), at(row[3], row[4]), row[6] / 1000.0);
        let (bearing, line) = (Angle::from_degrees(row[2]), earth.inverse(from, to));
        let end = Spheroid::WGS84.position(earth.direct(from, bearing, km).0);
        let sideways = (line.start - bearing).radians() * row[8] / 1000.0;
        let errors = [line.km - km, sideways, end.distance(Spheroid::WGS84.position(to))];
        worst_km = errors.into_iter().map(f64::abs).fold(worst_km, f64::max);
    }
    println!("at most {:.1} nm from GeodTest", worst_km * 1e12);
    assert!(worst_km < 1e-9);
}

#[test]
fn residuals_on_wgs84_are_lengths_of_a_degree() {
    // A degree of latitude is 110.574 km at the equator and 111.694 km at the poles, and a degree
    // of longitude is 111.319 km on the equator.
    let km = |center, radius, point| {
        geodesic_residuals_km(Circle::new(center, Angle::from_degrees(radius)), [point])[0]
    };
    assert!((km(at(90.0, 0.0), 90.0, at(-1.0, 30.0)) - 110.574).abs() < 1e-3);
    assert!((km(at(90.0, 0.0), 1.01, at(89.99, 30.0)) + 111.694).abs() < 1e-3);
    assert!((km(at(0.0, 0.0), 30.0, at(0.0, 31.0)) - 111.319).abs() < 1e-3);
}
