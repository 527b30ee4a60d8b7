//! The circle that minimises the squared angular distances to a set of points.
//!
//! The method is geometric least squares by Gauss-Newton steps, and the uncertainty is that of the
//! linearised problem, widened by Student's t for few points and by `short_arc_widening`.
//!
//! A centre at the same distance from every point is a position fix, and has the same solver. A
//! free radius is no third unknown: for any centre, the best radius is the mean distance.

use std::f64::consts::PI;

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

use super::eigen::principal_axes;
use super::solver::{Ellipse, NormalEquations, Residual, distance_residuals, minimize};
use super::{Angle, Circle, Point, math};

/// The least-squares circle through some points. Uncertainties are one standard deviation, widened
/// for few points and for short arcs so that two of them cover the truth 95% of the time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// The circle of least squares.
    pub circle: Circle,
    /// The root mean square of the points' distances from it.
    pub rms: Angle,
    /// The longer semi-axis of the centre's error ellipse.
    pub center_major: Angle,
    /// The shorter one.
    pub center_minor: Angle,
    /// The direction of the major axis, clockwise from north.
    pub center_bearing: Angle,
    /// Absent where the radius was held.
    pub radius_sigma: Option<Angle>,
    /// The covariance of (east, north, radius), in square radians. It is not widened for short
    /// arcs, so it gives the right error of the line itself beside the points.
    pub covariance: [[f64; 3]; 3],
}

/// The best circle near `start`, with its centre in the same hemisphere if the radius is free.
/// A free radius may come out above 90°.
///
/// `None` unless the points fix a circle and leave a residual to judge it by, which takes three
/// points, or four with a free radius.
pub fn fit_circle(points: &[Point], start: Circle, free_radius: bool) -> Option<Fit> {
    let fixed_radius = (!free_radius).then_some(start.radius());
    let center = best_center(points, start.center(), fixed_radius)?;
    let turned = free_radius && center.distance(start.center()) > Angle::RIGHT;
    summarize(points, if turned { center.antipode() } else { center }, fixed_radius)
}

/// The best circle of any radius up to 90°, starting from the plane nearest to the points.
pub fn fit_all(points: &[Point]) -> Option<Fit> {
    let vectors = points.iter().map(|point| point.vector());
    let mean = vectors.clone().sum::<DVec3>() / points.len().max(1) as f64;
    let [(_, normal), ..] = principal_axes(vectors.map(|vector| vector - mean));
    let center = best_center(points, Point::from_vector(normal)?, None)?;
    let turned = fill_residuals(points, center, None, &mut Vec::new()).0 > Angle::RIGHT;
    summarize(points, if turned { center.antipode() } else { center }, None)
}

impl Fit {
    /// The error ellipse of the centre.
    pub fn ellipse(&self) -> Ellipse {
        Ellipse { major: self.center_major, minor: self.center_minor, bearing: self.center_bearing }
    }
}

fn unknowns(fixed_radius: Option<Angle>) -> usize {
    if fixed_radius.is_some() { 2 } else { 3 }
}

fn best_center(points: &[Point], start: Point, fixed_radius: Option<Angle>) -> Option<Point> {
    let fill =
        |center, rows: &mut Vec<Residual>| _ = fill_residuals(points, center, fixed_radius, rows);
    (points.len() > unknowns(fixed_radius)).then(|| minimize(start, fill).point)
}

/// Fills the empty `rows`, and returns the radius with its gradient as the centre moves.
fn fill_residuals(
    points: &[Point],
    center: Point,
    fixed_radius: Option<Angle>,
    rows: &mut Vec<Residual>,
) -> (Angle, DVec2) {
    rows.extend(points.iter().copied().map(distance_residuals(center)));
    let count = rows.len() as f64;
    let (radius, gradient) = match fixed_radius {
        Some(radius) => (radius.radians(), DVec2::ZERO),
        None => (
            rows.iter().map(|row| row.value).sum::<f64>() / count,
            rows.iter().map(|row| row.gradient).sum::<DVec2>() / count,
        ),
    };
    for row in rows {
        row.value -= radius;
        row.gradient -= gradient;
    }
    (Angle::from_radians(radius), gradient)
}

fn summarize(points: &[Point], center: Point, fixed_radius: Option<Angle>) -> Option<Fit> {
    let mut rows = Vec::new();
    let (radius, radius_gradient) = fill_residuals(points, center, fixed_radius, &mut rows);
    let estimate = NormalEquations::new(center, &rows);
    if !estimate.is_determined() || radius.sin() <= 0.0 {
        return None;
    }
    let count = points.len() as f64;
    let deviation = estimate.deviation(points.len() - unknowns(fixed_radius));
    // Three independent errors: the centre's two, which carry the radius along, and the mean's.
    let [major, minor] =
        estimate.semi_axes(deviation).map(|axis| axis.extend(axis.dot(radius_gradient)));
    let own = DVec3::Z * fixed_radius.map_or(deviation / count.sqrt(), |_| 0.0);
    let covariance = [0, 1, 2].map(|i| (major * major[i] + minor * minor[i] + own * own[i]).into());
    let covariance: [[f64; 3]; 3] = covariance;
    let linear_sigma = covariance[2][2].sqrt();
    let widening = short_arc_widening(radius, linear_sigma);
    let widened = |radians: f64| Angle::from_radians((radians * widening).min(PI));
    // The possible centres fan out from the arc, so a farther one may also lie farther aside.
    let nearer_pole = math::asin(radius.sin());
    let fanning =
        math::sin((nearer_pole + linear_sigma * widening).min(PI / 2.0)) / math::sin(nearer_pole);
    let ellipse = estimate.ellipse(deviation);
    Some(Fit {
        circle: Circle::new(center, radius),
        rms: Angle::from_radians((estimate.sum_of_squares / count).sqrt()),
        center_major: widened(ellipse.major.radians()),
        center_minor: ellipse.minor * fanning.max(1.0),
        center_bearing: ellipse.bearing,
        radius_sigma: fixed_radius.is_none().then(|| widened(linear_sigma)),
        covariance,
    })
}

/// A short arc measures the curvature, cot ρ, with a normal error, and the radius only through it.
/// This is how much farther than linear theory says the radius goes at two deviations flatter.
fn short_arc_widening(radius: Angle, sigma: f64) -> f64 {
    let (sin, cos) = radius.sin_cos();
    let change = math::atan2(2.0 * sigma, 1.0 - 2.0 * sigma * cos.abs() / sin);
    if sigma > 0.0 { (change / (2.0 * sigma)).max(1.0) } else { 1.0 }
}

#[cfg(test)]
mod tests;
