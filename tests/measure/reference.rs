//! Answers from other tools.

use cocircle::internal::sphere::{fit_all, fit_circle};
use cocircle::{Angle, Circle, Point};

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
