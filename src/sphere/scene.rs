//! Seeded scenes: circles planted among random points.

use serde::{Deserialize, Serialize};

use super::{Angle, Circle, Point, Random};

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
            let center = random.point();
            let radius = Angle::from_degrees(self.radius_deg);
            points.extend(random.points_around(center, radius, arc, noise, self.points as usize));
            circles.push(Circle::new(center, radius));
        }
        let mut random = sequence(0);
        points.extend((0..self.clutter).map(|_| random.point()));
        (circles, points)
    }
}
