//! A k-d tree (Bentley, 1975) that is nothing but an order of the points.

use cocircle_geometry::{Point, sorted_by};
use glam::DVec3;

/// Ranges of at most so many points are scanned.
const LEAF_SIZE: usize = 24;

/// Points in an order that keeps neighbours together.
pub(crate) struct Tree {
    points: Vec<Point>,
    /// At the middle of each range, the axis that divides it.
    axes: Vec<u8>,
}

impl Tree {
    pub fn new(mut points: Vec<Point>) -> Self {
        let mut axes = vec![0; points.len()];
        divide(&mut points, &mut axes);
        Self { points, axes }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The ascending indices of the points within the straight distance `chord` of `center`.
    pub fn within(&self, center: Point, chord: f64) -> Vec<usize> {
        let center = center.vector();
        let mut found = Vec::new();
        let mut pending = Vec::from([(0, self.points.len())]);
        while let Some((start, end)) = pending.pop() {
            if end - start <= LEAF_SIZE {
                let is_near = |&index: &usize| {
                    self.points[index].vector().distance_squared(center) <= chord * chord
                };
                found.extend((start..end).filter(is_near));
                continue;
            }
            let middle = start + (end - start) / 2;
            let axis = usize::from(self.axes[middle]);
            let beyond = center[axis] - self.points[middle].vector()[axis];
            if beyond >= -chord {
                pending.push((middle + 1, end));
            }
            pending.push((middle, middle + 1));
            if beyond <= chord {
                pending.push((start, middle));
            }
        }
        found
    }

    /// A chord that holds `count` neighbours of the point `index`, and is seldom much too long.
    pub fn reach(&self, index: usize, count: usize) -> f64 {
        let start = index.saturating_sub(2 * count);
        let near = &self.points[start..self.points.len().min(index + 2 * count)];
        let center = self.points[index].vector();
        let mut chords: Vec<f64> =
            near.iter().map(|point| point.vector().distance_squared(center)).collect();
        let rank = count.min(chords.len() - 1);
        chords.select_nth_unstable_by(rank, f64::total_cmp).1.sqrt()
    }
}

fn divide(points: &mut [Point], axes: &mut [u8]) {
    if points.len() <= LEAF_SIZE {
        return;
    }
    let vectors = points.iter().map(|point| point.vector());
    let spread =
        vectors.clone().fold(DVec3::MIN, DVec3::max) - vectors.fold(DVec3::MAX, DVec3::min);
    let axis = spread.max_position();
    points.copy_from_slice(&sorted_by(points, |point| point.vector()[axis]));
    let middle = points.len() / 2;
    axes[middle] = axis as u8;
    divide(&mut points[..middle], &mut axes[..middle]);
    divide(&mut points[middle + 1..], &mut axes[middle + 1..]);
}

#[cfg(test)]
mod tests {
    use cocircle_geometry::SeededRng;

    use super::*;

    #[test]
    fn neighbours_are_those_of_a_plain_scan() {
        let mut random = SeededRng::new(3);
        let mut points: Vec<Point> = (0..700).map(|_| random.point()).collect();
        points.extend([points[0]; 60]);
        let tree = Tree::new(points);
        for chord in [0.0, 0.05, 0.4, 2.0] {
            for &center in tree.points().iter().step_by(13) {
                let is_near = |&index: &usize| {
                    tree.points()[index].vector().distance_squared(center.vector()) <= chord * chord
                };
                assert_eq!(tree.within(center, chord), Vec::from_iter((0..760).filter(is_near)));
            }
        }
    }
}
