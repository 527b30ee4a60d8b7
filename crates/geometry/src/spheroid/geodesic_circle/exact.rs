//! The true circle: the ends of the geodesics that are still the shortest way after the radius.
//!
//! Near the far side, geodesics overtake each other. The circle then has corners, and on a prolate
//! spheroid it may part into a loop around each tip.

use super::STEPS;
use crate::spheroid::Geodesics;
use crate::spheroid::geodesic::bisect;
use crate::{Angle, Point};

/// The eastern half of each loop, by rising bearing. There is none if no point is so far away.
pub fn halves(on: &Geodesics, center: Point, km: f64) -> Vec<Vec<Point>> {
    let fans = shortest_fans(on, center, km);
    let steps = STEPS / fans.len().max(1) as u32;
    let ends = |[first, last]: [f64; 2]| {
        let bearing = move |step| first + (last - first) * f64::from(step) / f64::from(steps);
        (0..=steps).map(move |step| on.direct(center, Angle::from_degrees(bearing(step)), km).0)
    };
    let mut halves: Vec<Vec<Point>> = fans.into_iter().map(|fan| ends(fan).collect()).collect();
    // On an oblate spheroid the northern fan meets the southern one; on a prolate one each fan
    // meets its own mirror image.
    if on.spheroid().flattening() > 0.0 && halves.len() > 1 {
        halves = vec![halves.concat()];
    }
    halves
}

/// The ranges of bearings, in degrees from 0 to 180, whose geodesics are still the shortest.
fn shortest_fans(on: &Geodesics, center: Point, km: f64) -> Vec<[f64; 2]> {
    const STEP: f64 = 2.0;
    let shortest = |degrees| on.is_shortest(center, Angle::from_degrees(degrees), km);
    let samples: Vec<_> = (0..=90).map(|i| STEP * f64::from(i)).map(|d| (d, shortest(d))).collect();
    let edge = |inside: f64, outside: f64| match outside {
        0.0..=180.0 => bisect(inside, outside, shortest),
        _ => inside,
    };
    (samples.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1))
        .map(|run| (run[0].0, run[run.len() - 1].0))
        .map(|(first, last)| [edge(first, first - STEP), edge(last, last + STEP)])
        .collect()
}
