//! Plain f64 loops in the paper's order, for tests and benchmarks. The product never runs them.

use std::f64::consts::{PI, TAU};

use super::{Cell, Curve, HoughParams, Ring};
use cocircle_geometry::Point;

/// The votes of every cell, ring by ring.
pub type Accumulator = Vec<Vec<u32>>;

fn blank(params: HoughParams) -> Accumulator {
    let grid = params.grid();
    (0..grid.rings()).map(|ring| vec![0; grid.columns(ring) as usize]).collect()
}

/// Lets each point vote in each ring, by the definition.
pub fn accumulate(points: &[Point], params: HoughParams) -> Accumulator {
    let rings: Vec<Ring> = (0..params.grid().rings()).map(|i| Ring::new(params, i)).collect();
    let mut accumulator = blank(params);
    for &point in points {
        let curve = Curve::of(point);
        for (ring, row) in rings.iter().zip(&mut accumulator) {
            ring.runs(curve).vote(row);
        }
    }
    accumulator
}

/// The first cell with the most votes.
pub fn peak(accumulator: &Accumulator) -> (Cell, u32) {
    let mut best = (Cell { ring: 0, column: 0 }, 0);
    for (row, ring) in accumulator.iter().zip(0..) {
        for (&votes, column) in row.iter().zip(0..) {
            if votes > best.1 {
                best = (Cell { ring, column }, votes);
            }
        }
    }
    best
}

/// The best `count` cells with their voters, voting afresh without each cell's voters.
pub fn circles(points: &[Point], params: HoughParams, count: usize) -> Vec<(Cell, Vec<u32>)> {
    let mut left: Vec<u32> = (0..points.len() as u32).collect();
    let mut circles = Vec::new();
    while circles.len() < count {
        let voting: Vec<Point> = left.iter().map(|&index| points[index as usize]).collect();
        let (cell, votes) = peak(&accumulate(&voting, params));
        if votes == 0 {
            break;
        }
        let ring = Ring::new(params, cell.ring);
        let is_member =
            |&index: &u32| ring.runs(Curve::of(points[index as usize])).contains(cell.column);
        let members;
        (members, left) = left.into_iter().partition(is_member);
        circles.push((cell, members));
    }
    circles
}

/// Algorithm 3 as printed, and the baseline of the benchmarks: equation 8 with the standard
/// arccosine at both edges of each ring, and the edges' sines computed once. It takes no care
/// over ties on edges, so it equals `accumulate` only for points in general position.
pub fn plain_loop(points: &[Point], params: HoughParams) -> Accumulator {
    let (grid, radius) = (params.grid(), params.radius().radians());
    let edges: Vec<_> = (0..=grid.rings()).map(|i| grid.theta(f64::from(i)).sin_cos()).collect();
    let ring_of = |theta: f64| ((theta / grid.dtheta().radians()) as usize).min(edges.len() - 2);
    let mut accumulator = blank(params);
    for &point in points {
        let curve = Curve::of(point);
        let ((sin_point, cos_point), d) = (curve.theta.sin_cos(), radius.cos());
        let half_width = |(sin, cos): (f64, f64)| {
            ((d - cos * cos_point) / (sin * sin_point).max(1e-300)).clamp(-1.0, 1.0).acos()
        };
        let widest_ring =
            (radius < curve.theta.min(PI - curve.theta)).then(|| ring_of((cos_point / d).acos()));
        let (top, bottom) = curve.extent(radius);
        for ring in ring_of(top)..=ring_of(bottom) {
            let row = &mut accumulator[ring];
            let (upper, lower) = (half_width(edges[ring]), half_width(edges[ring + 1]));
            let (least, mut most) = (upper.min(lower), upper.max(lower));
            if widest_ring == Some(ring) {
                most = (radius.sin() / sin_point).asin();
            }
            let columns = row.len() as i64;
            let column = |h: f64| ((curve.phi + h) / TAU * columns as f64).floor() as i64;
            let (first, last) = (column(-most), column(most).min(column(-most) + columns - 1));
            let west_last = column(-least).min(last);
            for column in (first..=west_last).chain(column(least).max(west_last + 1)..=last) {
                row[column.rem_euclid(columns) as usize] += 1;
            }
        }
    }
    accumulator
}
