//! Seeded random geometry, from the generator wyrand (Wang Yi, wyhash 4.2).
//!
//! Links store seeds, so the sequence for a seed must never change. That is why the generator is
//! written out here, where no dependency's update can reach it.

use std::f64::consts::TAU;

use crate::{Angle, Circle, Point, math};

/// wyrand's two constants: the step of its counter, and the mask for its multiplier.
const INCREMENT: u64 = 0x2d35_8dcc_aa6c_78a5;
const MASK: u64 = 0x8bb8_4b93_962e_acc9;

/// A seeded generator of numbers and points.
pub struct SeededRng {
    counter: u64,
}

impl SeededRng {
    /// The sequence of this seed.
    pub fn new(seed: u64) -> Self {
        Self { counter: seed }
    }

    /// The next 64 bits: the two halves of a 128-bit product, folded.
    pub fn next_u64(&mut self) -> u64 {
        self.counter = self.counter.wrapping_add(INCREMENT);
        let product = u128::from(self.counter) * u128::from(self.counter ^ MASK);
        (product >> 64) as u64 ^ product as u64
    }

    /// Uniform in [low, high).
    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.next_u64() >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// One of `choices`.
    pub fn choose<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.uniform(0.0, choices.len() as f64) as usize].clone()
    }

    /// Normal, with mean 0 and deviation 1.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * math::ln(1.0 - self.uniform(0.0, 1.0))).sqrt() * self.direction().cos()
    }

    /// Uniform in [0°, 360°).
    pub fn direction(&mut self) -> Angle {
        Angle::from_radians(self.uniform(0.0, TAU))
    }

    /// Uniform on the sphere.
    pub fn point(&mut self) -> Point {
        self.point_within(Circle::new(Point::NORTH_POLE, Angle::RIGHT * 2.0))
    }

    /// Uniform inside `cap`.
    pub fn point_within(&mut self, cap: Circle) -> Point {
        let half_chord = math::sin(cap.radius().radians() / 2.0) * self.uniform(0.0, 1.0).sqrt();
        cap.center()
            .destination(self.direction(), Angle::from_radians(2.0 * math::asin(half_chord)))
    }

    /// `count` points on a random stretch of `circle` that is `arc` long, each off the circle by
    /// normal noise of deviation `noise`.
    pub fn points_on(
        &mut self,
        circle: Circle,
        arc: Angle,
        noise: Angle,
        count: usize,
    ) -> Vec<Point> {
        self.points_around(circle.center(), circle.radius(), arc, noise, count)
    }

    /// The same at any `distance`, since a stored scene may have one of over 180°.
    pub(super) fn points_around(
        &mut self,
        center: Point,
        distance: Angle,
        arc: Angle,
        noise: Angle,
        count: usize,
    ) -> Vec<Point> {
        let start = self.direction();
        (0..count)
            .map(|_| {
                let bearing = start + arc * self.uniform(0.0, 1.0);
                center.destination(bearing, distance + noise * self.normal())
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As fastrand 2.5.0 gives them, which the links of format 1 were made with.
    #[test]
    fn sequence_is_the_one_that_links_rest_on() {
        let first_three = |seed| {
            let mut random = SeededRng::new(seed);
            [(); 3].map(|()| random.next_u64())
        };
        assert_eq!(first_three(0x0), [0x9a45cd888d59f0d6, 0x1445b6a189663f5, 0x1842218b97e7a496]);
        assert_eq!(
            first_three(0x700000001),
            [0xa56272df9a6d7ebe, 0xe427a3a8f2db1132, 0x10fb9d7fdcee6cf8]
        );
        assert_eq!(
            first_three(0xffffffffffffffff),
            [0x10ba1525e333549e, 0x205fb8bd591710a9, 0x9fdaea1b39c149ae]
        );
    }
}
