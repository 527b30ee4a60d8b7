//! Measurements on the files in the folder that `COCIRCLE_REFERENCE_DATA` names.

use std::path::PathBuf;

use cocircle::io::{Dataset, ReadOptions};
use cocircle::{Angle, Point};
use cocircle_geometry::SeededRng;
use glam::{DQuat, DVec3};

use crate::scenes::TOLERANCE;
use crate::trials::{any_radius, detect, fixed_radius};

/// Radius, tolerance and the most airports, from a walk along the edge of every airport's band.
pub const AIRPORTS: [(f64, f64, usize); 3] = [(90.0, 0.25, 27), (90.0, 0.1, 16), (30.0, 0.25, 21)];

/// Each arc with the latitudes and longitudes between which its volcanoes stand.
pub const ARCS: [(&str, [f64; 2], [f64; 2]); 3] = [
    ("Central American", [8.0, 16.0], [-93.0, -82.0]),
    ("Kuril-Kamchatka", [43.0, 58.0], [144.0, 163.0]),
    ("Sunda", [-9.0, 6.0], [95.0, 120.0]),
];
/// A circle follows an arc when this many of its members stand there.
const ON_ARC: usize = 35;

pub fn folder() -> Option<PathBuf> {
    std::env::var_os("COCIRCLE_REFERENCE_DATA").map(PathBuf::from)
}

pub fn read(name: &str) -> Vec<Point> {
    let path = folder().expect("COCIRCLE_REFERENCE_DATA is set").join(name);
    Dataset::from_path(path, &ReadOptions::default()).unwrap().points().to_vec()
}

/// The points as they are for seed 0, and turned at random for any other.
fn rotated(points: &[Point], seed: u64) -> Vec<Point> {
    let mut random = SeededRng::new(seed);
    let turn = DQuat::from_array([(); 4].map(|()| random.normal())).normalize();
    let rotate = |point: &Point| {
        let (lat, lon) = (point.lat().to_radians(), point.lon().to_radians());
        let to = turn * DVec3::new(lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin());
        let lat = to.z.atan2(to.x.hypot(to.y));
        Point::from_lat_lon(lat.to_degrees(), to.y.atan2(to.x).to_degrees()).unwrap()
    };
    if seed == 0 { points.to_vec() } else { points.iter().map(rotate).collect() }
}

/// The best circle's count and its proven bound.
pub fn airports(radius_deg: f64, tolerance_deg: f64, rotation: u64) -> (usize, usize) {
    let points = rotated(&read("airports-2019.csv"), rotation);
    let found = detect(&points, fixed_radius(radius_deg, tolerance_deg), 1).remove(0);
    (found.members().len(), found.upper_bound().unwrap() as usize)
}

/// The members of the track's great circle, and how far its fitted pole is from that of
/// `gmt fitcircle -L2` 6.4.
pub fn satellite_track() -> (usize, Angle) {
    let found = detect(&read("gmt-sat_03.txt"), fixed_radius(90.0, 0.25), 1).remove(0);
    let gmt = Point::from_lat_lon(21.204_007_4, 52.745_197_3).unwrap();
    let apart = found.fit().unwrap().center().distance(gmt);
    (found.members().len(), if apart > Angle::RIGHT { Angle::RIGHT * 2.0 - apart } else { apart })
}

/// The place, from 1, of each of `ARCS` among the first six circles.
pub fn volcanic_arcs(rotation: u64) -> [Option<usize>; 3] {
    let points = read("volcano.csv");
    let circles = detect(&rotated(&points, rotation), any_radius(TOLERANCE), 6);
    ARCS.map(|(_, [south, north], [west, east])| {
        let stands_there = |&&member: &&u32| {
            let point = points[member as usize];
            (south..north).contains(&point.lat()) && (west..east).contains(&point.lon())
        };
        let counts =
            circles.iter().map(|found| found.members().iter().filter(stands_there).count());
        counts.zip(1..).find(|&(count, _)| count >= ON_ARC).map(|(_, place)| place)
    })
}
