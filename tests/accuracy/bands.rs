//! Seeded scenes for the automatic search and for the error ellipse, shared with the benchmark.

use std::f64::consts::PI;

use cocircle::{Angle, Circle, DetectedCircle, Ellipse, Fit, Point, Search};
use cocircle_geometry::SeededRng;
use glam::{DMat2, DVec2, DVec3};

use super::scenes::{Background, degrees};

/// The 95% ellipse, in standard deviations: the root of χ² with two degrees of freedom.
const SIGMAS_95: f64 = 2.4477;

/// A band of normal scatter.
pub struct Band {
    pub circle: Circle,
    pub sigma: Angle,
    pub points: Vec<Point>,
}

impl Band {
    /// 35 + 12√B points, where B of `background` even points would lie within 2σ of the arc.
    fn new(random: &mut SeededRng, sigma_deg: f64, arc_deg: f64, background: f64) -> Self {
        let radius = degrees(random.uniform((12.0 * sigma_deg).max(10.0), 85.0));
        let circle = Circle::new(random.point(), radius);
        let sigma = degrees(sigma_deg);
        let area = 4.0 * sigma.radians() * arc_deg.to_radians() * radius.sin();
        let count = 35.0 + 12.0 * (background * area / (4.0 * PI)).sqrt();
        Self {
            circle,
            sigma,
            points: random.points_on(circle, degrees(arc_deg), sigma, count as usize),
        }
    }

    /// Whether `found` runs within 3σ of nine in ten of its points, with σ right to a factor of 1.5.
    fn is_found_by(&self, found: &DetectedCircle) -> bool {
        let is_near = |point: &&Point| found.circle().residual(**point).abs() < self.sigma * 3.0;
        let ratio = found.width().unwrap().radians() / self.sigma.radians();
        self.points.iter().filter(is_near).count() * 10 >= self.points.len() * 9
            && (1.0 / 1.5..=1.5).contains(&ratio)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Whole,
    Quarter,
    Three,
    AmongClusters,
}

pub struct Scene {
    pub bands: Vec<Band>,
    pub points: Vec<Point>,
}

fn any_sigma(random: &mut SeededRng) -> f64 {
    0.01 * 300f64.powf(random.uniform(0.0, 1.0))
}

impl Scene {
    pub fn new(kind: Kind, seed: u64) -> Self {
        let mut random = SeededRng::new(seed << 2 | kind as u64);
        let sigmas = match kind {
            Kind::Three => vec![0.03, 0.3, 2.0],
            _ => vec![any_sigma(&mut random)],
        };
        let arc_deg = if matches!(kind, Kind::Quarter) { 90.0 } else { 360.0 };
        let bands = Vec::from_iter(
            sigmas.iter().map(|&sigma| Band::new(&mut random, sigma, arc_deg, 2000.0)),
        );
        let mut points = match kind {
            Kind::AmongClusters if seed.is_multiple_of(2) => Background::Clusters,
            Kind::AmongClusters => Background::ClustersOnFloor,
            _ => Background::Uniform,
        }
        .points(&mut random);
        points.extend(bands.iter().flat_map(|band| &band.points));
        Self { bands, points }
    }

    pub fn search(&self) -> Vec<DetectedCircle> {
        Search::automatic().run(&self.points).unwrap()
    }

    /// Whether each band came back exactly once, and nothing else did.
    pub fn is_answered_by(&self, found: &[DetectedCircle]) -> bool {
        found.len() == self.bands.len()
            && self
                .bands
                .iter()
                .all(|band| found.iter().filter(|it| band.is_found_by(it)).count() == 1)
    }
}

/// The automatic search's circles in points that hold none.
pub fn false_circles(background: Background, seed: u64) -> Vec<DetectedCircle> {
    Search::automatic().run(&background.points(&mut SeededRng::new(seed))).unwrap()
}

/// How many of its standard deviations `center`, or its antipode, lies from the fit's centre.
pub fn deviations(fit: &Fit, center: Point) -> f64 {
    let own = fit.circle().center();
    let center = if own.distance(center) > Angle::RIGHT { center.antipode() } else { center };
    let ellipse = fit.ellipse();
    let (aside, along) = (own.bearing(center) - ellipse.bearing).sin_cos();
    own.distance(center).radians()
        * (along / ellipse.major.radians()).hypot(aside / ellipse.minor.radians())
}

pub fn holds_truth(found: Option<&DetectedCircle>, truth: Circle) -> bool {
    found
        .and_then(DetectedCircle::least_squares)
        .is_some_and(|fit| deviations(&fit, truth.center()) <= SIGMAS_95)
}

/// Whether the ellipse holds the truth when the tolerance is one σ, among 10,000 even points.
pub fn narrow_tolerance_holds_truth(seed: u64) -> bool {
    let mut random = SeededRng::new(!seed);
    let sigma = any_sigma(&mut random);
    let band = Band::new(&mut random, sigma, 360.0, 10_000.0);
    let mut points = Vec::from_iter((0..10_000).map(|_| random.point()));
    points.extend(&band.points);
    let search = Search::of_radius(band.circle.radius()).tolerance(band.sigma).max_circles(1);
    holds_truth(search.run(&points).unwrap().first(), band.circle)
}

/// Whether the first circles of two random halves of `points` differ by no more than their two 95%
/// ellipses, added in quadrature, allow.
pub fn halves_agree(search: &Search, points: &[Point], seed: u64) -> bool {
    let mut random = SeededRng::new(seed);
    let (first, second): (Vec<Point>, Vec<Point>) =
        points.iter().partition(|_| random.uniform(0.0, 1.0) < 0.5);
    let fits = [first, second]
        .map(|half| search.run(&half).unwrap().first().and_then(DetectedCircle::least_squares));
    let [Some(first), Some(second)] = fits else { return false };

    let origin = first.circle().center();
    let (east, north) = origin.tangent_basis();
    let on_plane = |vector: DVec3| DVec2::new(east.dot(vector), north.dot(vector));
    let covariance = |fit: Fit| {
        let center = fit.circle().center();
        let Ellipse { major, minor, bearing, .. } = fit.ellipse();
        let axes = [(major, bearing), (minor, bearing + Angle::RIGHT)];
        let axes = axes.map(|(length, bearing)| {
            on_plane(center.destination(bearing, Angle::RIGHT).vector()) * length.radians()
        });
        axes.map(|axis| DMat2::from_cols(axis * axis.x, axis * axis.y)).into_iter().sum::<DMat2>()
    };
    let offset = on_plane(second.circle().center().vector());
    offset.dot((covariance(first) + covariance(second)).inverse() * offset) <= SIGMAS_95 * SIGMAS_95
}
