//! Seeded scenes: circles planted among random points.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::{Angle, Circle, Point};

/// Seeded random geometry. Links store seeds, so the sequence for a seed must never change.
pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Uniform in [low, high).
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.0.u64(..) >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// One of `choices`.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.between(0.0, choices.len() as f64) as usize].clone()
    }

    /// Normal, with mean 0 and deviation 1.
    pub fn normal(&mut self) -> f64 {
        (-2.0 * (1.0 - self.between(0.0, 1.0)).ln()).sqrt() * self.direction().radians().cos()
    }

    pub fn direction(&mut self) -> Angle {
        Angle::from_radians(self.between(0.0, TAU))
    }

    /// Uniform on the sphere.
    pub fn point(&mut self) -> Point {
        self.point_within(Circle::new(Point::NORTH_POLE, Angle::RIGHT * 2.0))
    }

    /// Uniform inside `cap`.
    pub fn point_within(&mut self, cap: Circle) -> Point {
        let half_chord = (cap.radius().radians() / 2.0).sin() * self.between(0.0, 1.0).sqrt();
        cap.center().travel(self.direction(), Angle::from_radians(2.0 * half_chord.asin()))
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
        let start = self.direction();
        (0..count)
            .map(|_| {
                let bearing = start + arc * self.between(0.0, 1.0);
                circle.center().travel(bearing, circle.radius() + noise * self.normal())
            })
            .collect()
    }
}

/// The recipe of a generated scene.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub circles: u32,
    pub radius_deg: f64,
    /// Points on each circle.
    pub points: u32,
    pub noise_deg: f64,
    pub arc_deg: f64,
    /// Points that belong to no circle.
    pub clutter: u32,
    pub seed: u32,
}

impl Scene {
    /// The planted circles, and the points: each circle's in turn, then the clutter.
    ///
    /// Each part has a sequence of its own, so changing one count leaves the other parts in place.
    pub fn generate(&self) -> (Vec<Circle>, Vec<Point>) {
        let sequence = |part: u32| Random::new(u64::from(self.seed) << 32 | u64::from(part));
        let (arc, noise) = (Angle::from_degrees(self.arc_deg), Angle::from_degrees(self.noise_deg));
        let (mut circles, mut points) = (Vec::new(), Vec::new());
        for part in 1..=self.circles {
            let mut random = sequence(part);
            let circle = Circle::new(random.point(), Angle::from_degrees(self.radius_deg));
            points.extend(random.points_on(circle, arc, noise, self.points as usize));
            circles.push(circle);
        }
        let mut random = sequence(0);
        points.extend((0..self.clutter).map(|_| random.point()));
        (circles, points)
    }
}
