//! Geodesics by quadrature, for spheroids too flat or too long for a series.
//!
//! On Bessel's auxiliary sphere, where latitudes are reduced ones (β), a geodesic is a great circle.
//! With σ the arc from its node, α₀ its bearing there and w = √(1 + e′² cos²α₀ sin²σ),
//!
//! - the distance is b ∫ w dσ, and
//! - the longitude is the sphere's, ω, less f sin α₀ ∫ (2 − f) / (1 + (1 − f) w) dσ.
//!
//! Angles are held as (cos, sin) vectors where a pole would otherwise lose the bearing.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::{DVec2, DVec3};

use super::{Geodesic, Spheroid};
use crate::{Angle, Point};

/// The positive nodes of the 8-point Gauss-Legendre rule, with their weights.
const GAUSS: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];
/// A panel spans this share of the way to the nearest complex zero of w, for full f64 accuracy.
const PANEL: f64 = 0.4;
/// With axes of 100 to 1 the narrowest panel is 0.004 wide, and a whole turn takes no more of them.
const MAX_PANELS: usize = 1600;
/// Enough for bisection alone to pin down a bearing that differs from due east by rounding.
const MAX_STEPS: usize = 120;

/// A geodesic from its start onwards.
struct Line {
    spheroid: Spheroid,
    /// α₀.
    node_bearing: DVec2,
    /// σ at the start.
    start: DVec2,
    k2: f64,
}

/// What has changed along a stretch of a line.
struct LineSegment {
    km: f64,
    longitude: f64,
    reduced_km: f64,
}

impl Line {
    fn new(spheroid: Spheroid, latitude: DVec2, bearing: DVec2) -> Self {
        let node_bearing =
            DVec2::new(bearing.x.hypot(bearing.y * latitude.y), bearing.y * latitude.x);
        let start = DVec2::new(bearing.x * latitude.x, latitude.y).normalize_or(DVec2::X);
        let k2 = ((spheroid.a() / spheroid.b()).powi(2) - 1.0) * node_bearing.x.powi(2);
        Self { spheroid, node_bearing, start, k2 }
    }

    fn w(&self, sin_sigma: f64) -> f64 {
        (1.0 + self.k2 * sin_sigma * sin_sigma).sqrt()
    }

    /// The integrals of w, of w − 1/w and of the longitude's integrand, over `arc` from `sigma`.
    fn integrals(&self, mut sigma: f64, mut arc: f64) -> DVec3 {
        let f = self.spheroid.flattening();
        let mut sum = DVec3::ZERO;
        if arc.abs() > TAU {
            // The integrands have the period π, so a long arc costs no more than a short one.
            let rest = arc % PI;
            sum = self.integrals(0.0, PI) * ((arc - rest) / PI);
            arc = rest;
        }
        for _ in 0..MAX_PANELS {
            if arc == 0.0 || !(sigma + arc).is_finite() {
                break;
            }
            let widest = PANEL * (self.w(sigma.sin()) / self.k2.abs().sqrt()).min(1.5);
            let half = arc.clamp(-widest, widest) / 2.0;
            for (node, weight) in GAUSS {
                for w in [1.0 - node, 1.0 + node].map(|x| self.w((sigma + half * x).sin())) {
                    let lag = (2.0 - f) / (1.0 + (1.0 - f) * w);
                    sum += DVec3::new(w, w - 1.0 / w, lag) * (weight * half);
                }
            }
            (sigma, arc) = (sigma + 2.0 * half, arc - 2.0 * half);
        }
        sum
    }

    /// The stretch of `arc` that ends at σ = `end`. Its longitude takes ω within half a turn.
    fn stretch(&self, arc: f64, end: DVec2) -> LineSegment {
        let (start, sin_node, b) = (self.start, self.node_bearing.y, self.spheroid.b());
        let [length, excess, lag] = self.integrals(start.to_angle(), arc).to_array();
        let [from, to] = [start, end].map(|sigma| DVec2::new(sigma.x, sin_node * sigma.y));
        let omega = from.perp_dot(to).atan2(from.dot(to));
        let reduced = self.w(end.y) * start.x * end.y
            - self.w(start.y) * start.y * end.x
            - start.x * end.x * excess;
        // Eastwards over a pole, rounding may give ω as −π.
        let omega = if omega < -FRAC_PI_2 { omega + TAU } else { omega };
        let longitude = omega - self.spheroid.flattening() * sin_node * lag;
        LineSegment { km: b * length, longitude, reduced_km: b * reduced }
    }

    /// The arc that is `km` long.
    fn arc(&self, km: f64) -> f64 {
        let (sigma, length) = (self.start.to_angle(), km / self.spheroid.b());
        let bound = length.abs() / self.w(1.0).min(1.0);
        let (mut reached, mut covered) = (0.0, 0.0);
        let guess = length / self.w(self.start.y);
        increasing_root(guess, [-2.0 * bound, 2.0 * bound], 4e-16 * length.abs(), |arc| {
            covered += self.integrals(sigma + reached, arc - reached).x;
            reached = arc;
            (covered - length, self.w((sigma + arc).sin()))
        })
    }
}

/// Newton's method kept inside a bracket. `function` returns a value and its slope.
fn increasing_root(
    mut x: f64,
    [mut low, mut high]: [f64; 2],
    tolerance: f64,
    mut function: impl FnMut(f64) -> (f64, f64),
) -> f64 {
    let mut last_miss = f64::INFINITY;
    for _ in 0..MAX_STEPS {
        let (value, slope) = function(x);
        *(if value > 0.0 { &mut high } else { &mut low }) = x;
        let newton = x - value / slope;
        let converging = low < newton && newton < high && value.abs() < 0.7 * last_miss;
        let next = if converging { newton } else { (low + high) / 2.0 };
        if value.abs() <= tolerance || next == x || (newton == x && slope.is_finite()) {
            break;
        }
        (x, last_miss) = (next, value.abs());
    }
    x
}

/// β as (cos, sin). A pole stays a hair off the axis, so that bearings follow its longitude.
fn reduced_latitude(spheroid: Spheroid, point: Point) -> DVec2 {
    let normal = point.vector();
    let sin = if normal.z.abs() < 1e-15 { 0.0 } else { normal.z };
    DVec2::new(spheroid.a() * normal.truncate().length().max(1e-17), spheroid.b() * sin).normalize()
}

pub fn half_meridian(spheroid: Spheroid) -> f64 {
    spheroid.b() * Line::new(spheroid, DVec2::X, DVec2::X).integrals(0.0, PI).x
}

pub fn direct(spheroid: Spheroid, from: Point, bearing: Angle, km: f64) -> (Point, Angle) {
    let latitude = reduced_latitude(spheroid, from);
    let line = Line::new(spheroid, latitude, DVec2::from_angle(bearing.radians()));
    let arc = line.arc(km);
    let (end, node) = (line.start.rotate(DVec2::from_angle(arc)), line.node_bearing);
    let heading = DVec2::new(node.x * end.x, node.y);
    let theta = (spheroid.b() * heading.length()).atan2(spheroid.a() * node.x * end.y);
    let phi = from.phi() + Angle::from_radians(line.stretch(arc, end).longitude);
    (Point::from_polar(Angle::from_radians(theta), phi), Angle::from_radians(heading.to_angle()))
}

/// Mirrors the problem until it starts in the south, nearer to a pole than it ends, and runs east.
pub fn inverse(spheroid: Spheroid, from: Point, to: Point) -> Geodesic {
    let mut ends = [from, to].map(|point| reduced_latitude(spheroid, point));
    let mut longitude = DVec2::from_angle((to.phi() - from.phi()).radians()).to_angle();
    let swapped = ends[0].y.abs() * ends[1].x < ends[1].y.abs() * ends[0].x;
    if swapped {
        (ends, longitude) = ([ends[1], ends[0]], -longitude);
    }
    let north = if ends[0].y < 0.0 { 1.0 } else { -1.0 };
    let ends = ends.map(|end| DVec2::new(end.x, end.y * north));
    let (stretch, bearings) = eastwards(spheroid, ends, longitude.abs());
    let [start, end] = if swapped { [-bearings[1], -bearings[0]] } else { bearings }
        .map(|bearing| (bearing * DVec2::new(north, longitude.signum())).to_angle())
        .map(Angle::from_radians);
    Geodesic { km: stretch.km, start, end, reduced_km: stretch.reduced_km }
}

/// In this position the longitude at which a line first climbs to the second latitude grows with
/// its bearing, from 0 to the shortest geodesic's and beyond (Karney, "Algorithms for geodesics",
/// 2013).
fn eastwards(
    spheroid: Spheroid,
    [from, to]: [DVec2; 2],
    longitude: f64,
) -> (LineSegment, [DVec2; 2]) {
    let (a, b) = (spheroid.a(), spheroid.b());
    if from.y == 0.0 && longitude <= PI * b / a {
        let reduced_km = b * (longitude * a / b).sin();
        return (LineSegment { km: a * longitude, longitude, reduced_km }, [DVec2::Y; 2]);
    }
    // cos²β₂ − cos²β₁, from whichever of sine and cosine is the more exact.
    let widening = if from.x < -from.y {
        (to.x - from.x) * (to.x + from.x)
    } else {
        (from.y - to.y) * (from.y + to.y)
    };
    // The unknown is the bearing south of east, which nearly equatorial lines need to full precision.
    let follow = |south_of_east: f64| {
        let bearing = DVec2::from_angle(south_of_east).perp();
        let line = Line::new(spheroid, from, bearing);
        let northing = ((bearing.x * from.x).powi(2) + widening.max(0.0)).sqrt();
        let end = DVec2::new(northing, to.y).normalize_or(DVec2::X);
        let arc = line.start.perp_dot(end).abs().atan2(line.start.dot(end));
        (line.stretch(arc, end), [bearing, DVec2::new(northing, line.node_bearing.y)])
    };
    let omega = longitude / (1.0 - (1.0 - (b / a).powi(2)) * from.x * to.x).sqrt();
    let (sin, cos) = omega.min(3.0).sin_cos();
    let guess = (from.y * to.x * cos - from.x * to.y).atan2(to.x * sin);
    follow(increasing_root(guess, [-FRAC_PI_2, FRAC_PI_2], 1e-15, |south_of_east| {
        let (stretch, [_, end]) = follow(south_of_east);
        (stretch.longitude - longitude, stretch.reduced_km / (a * end.x))
    }))
}

#[cfg(test)]
mod tests;
