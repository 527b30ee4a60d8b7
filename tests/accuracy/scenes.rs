//! Seeded scenes, shared by the tests and the benchmark.

use cocircle::{Angle, Circle, Point};
use cocircle_geometry::SeededRng;

pub const TOLERANCE: Angle = Angle::from_degrees(0.25);
const NOISE: Angle = Angle::from_degrees(0.1);
const BACKGROUND: usize = 2000;

pub fn degrees(degrees: f64) -> Angle {
    Angle::from_degrees(degrees)
}

/// Points that hold no circle.
#[derive(Clone, Copy, Debug)]
pub enum Background {
    Uniform,
    /// Bell-shaped clusters, 2° to 12° across at two deviations.
    Clusters,
    /// The same, with half of the points spread evenly.
    ClustersOnFloor,
    /// Evenly filled discs, 2° to 12° across, half of them among uniform points.
    Discs,
    /// Knots of ten points, from identical positions up to 0.5° across, among uniform points.
    Knots,
    /// A cap of 5° to 40° with a sharp edge.
    Region,
    /// A survey's strip with sharp edges, 3° to 15° broad and 40° to 360° long.
    Strip,
    /// A cap with its coordinates rounded to whole degrees.
    RoundedRegion,
    /// The whole sphere, rounded to whole degrees.
    Rounded,
}

impl Background {
    pub const ALL: [Self; 9] = [
        Self::Uniform,
        Self::Clusters,
        Self::ClustersOnFloor,
        Self::Discs,
        Self::Knots,
        Self::Region,
        Self::Strip,
        Self::RoundedRegion,
        Self::Rounded,
    ];

    pub fn points(self, random: &mut SeededRng) -> Vec<Point> {
        let mut points = Vec::new();
        let mut fill = |random: &mut SeededRng, caps: &[Circle], count: usize, is_bell: bool| {
            for _ in 0..count {
                let cap = random.choose(caps);
                points.push(if is_bell { bell(random, cap) } else { random.point_within(cap) });
            }
        };
        let caps = |random: &mut SeededRng, count: usize, least: f64, most: f64| -> Vec<Circle> {
            let cap = |_| Circle::new(random.point(), degrees(random.uniform(least, most)));
            (0..count).map(cap).collect()
        };
        let (sphere, clusters) = (caps(random, 1, 180.0, 180.0), random.choose(&[12, 40, 120]));
        let (caps, count, is_bell) = match self {
            Self::Uniform | Self::Rounded => (sphere.clone(), BACKGROUND, false),
            Self::Clusters => (caps(random, clusters, 1.0, 6.0), BACKGROUND, true),
            Self::ClustersOnFloor => (caps(random, clusters, 1.0, 6.0), BACKGROUND / 2, true),
            Self::Strip => return strip(random),
            Self::Discs => (caps(random, clusters, 1.0, 6.0), BACKGROUND / 2, false),
            Self::Knots => (caps(random, BACKGROUND / 20, 0.0, 0.25), BACKGROUND / 2, true),
            Self::Region | Self::RoundedRegion => (caps(random, 1, 5.0, 40.0), BACKGROUND, false),
        };
        fill(random, &caps, count, is_bell);
        fill(random, &sphere, BACKGROUND - count, false);
        if matches!(self, Self::Rounded | Self::RoundedRegion) {
            for point in &mut points {
                *point = Point::from_lat_lon(point.lat().round(), point.lon().round()).unwrap();
            }
        }
        points
    }
}

fn strip(random: &mut SeededRng) -> Vec<Point> {
    let pole = random.point();
    let middle = random.uniform(50.0, 90.0);
    let half = random.uniform(1.5, 7.5);
    let length = random.uniform(40.0, 400.0).min(360.0);
    let [low, high] = [middle + half, middle - half].map(|distance| distance.to_radians().cos());
    let mut point = || {
        let distance = Angle::from_radians(random.uniform(low, high).acos());
        pole.destination(degrees(random.uniform(0.0, length)), distance)
    };
    (0..BACKGROUND).map(|_| point()).collect()
}

/// Normally distributed, with the cap's edge at two deviations.
fn bell(random: &mut SeededRng, cap: Circle) -> Point {
    let distance = cap.radius() * (random.normal().hypot(random.normal()) / 2.0);
    random.points_on(Circle::new(cap.center(), distance), degrees(360.0), Angle::ZERO, 1)[0]
}

/// A circle's points among others.
pub struct Planted {
    pub circle: Circle,
    /// The planted points come first.
    pub points: Vec<Point>,
    pub planted: usize,
    pub tolerance: Angle,
}

impl Planted {
    /// `planted` points on `arc_deg` of a circle of 10° to 85°.
    pub fn global(seed: u64, planted: usize, arc_deg: f64, background: Background) -> Self {
        let radius_deg = SeededRng::new(!seed).uniform(10.0, 85.0);
        Self::around(seed, radius_deg, planted, arc_deg, background)
    }

    pub fn around(
        seed: u64,
        radius_deg: f64,
        planted: usize,
        arc_deg: f64,
        background: Background,
    ) -> Self {
        let mut random = SeededRng::new(seed);
        let circle = Circle::new(random.point(), degrees(radius_deg));
        let mut points = random.points_on(circle, degrees(arc_deg), NOISE, planted);
        points.extend(background.points(&mut random));
        Self { circle, points, planted, tolerance: TOLERANCE }
    }

    /// 60 points on a rim of 0.2° among 300 within 2°.
    pub fn rim(seed: u64) -> Self {
        let mut random = SeededRng::new(seed);
        let field = Circle::new(random.point(), degrees(2.0));
        let center = random.point_within(Circle::new(field.center(), degrees(1.5)));
        let circle = Circle::new(center, degrees(0.2));
        let mut points = random.points_on(circle, degrees(360.0), degrees(0.001), 60);
        points.extend((0..300).map(|_| random.point_within(field)));
        Self { circle, points, planted: 60, tolerance: degrees(0.0025) }
    }

    /// Whether `circle` passes within 1.6 tolerances (0.4° at 0.25°) of 80% of the planted points.
    pub fn is_found_by(&self, circle: Circle) -> bool {
        let is_near = |point: &&Point| circle.residual(**point).abs() <= self.tolerance * 1.6;
        self.points[..self.planted].iter().filter(is_near).count() * 5 >= self.planted * 4
    }
}
