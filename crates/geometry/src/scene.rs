//! Seeded scenes: circles planted among random points.

use serde::{Deserialize, Serialize};

use crate::{Angle, Circle, Point, SeededRng};

/// The recipe of a generated scene.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SyntheticScene {
    /// How many circles are planted.
    pub circles: u32,
    /// Their radius.
    pub radius_deg: f64,
    /// Points on each circle.
    pub points: u32,
    /// The standard deviation of the points' distances from their circle.
    pub noise_deg: f64,
    /// How much of each circle has points.
    pub arc_deg: f64,
    /// Points that belong to no circle.
    #[serde(rename = "clutter")]
    pub background: u32,
    /// Chooses among all such scenes.
    pub seed: u32,
}

impl SyntheticScene {
    /// The planted circles, and the points: each circle's in turn, then the background.
    ///
    /// Each part has a sequence of its own, so changing one count leaves the other parts in place.
    pub fn generate(&self) -> (Vec<Circle>, Vec<Point>) {
        let sequence = |part: u32| SeededRng::new(u64::from(self.seed) << 32 | u64::from(part));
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
        points.extend((0..self.background).map(|_| random.point()));
        (circles, points)
    }
}
