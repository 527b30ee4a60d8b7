//! What the tests and the benchmark measure.

use cocircle::internal::detect::{Found, GridSearch, Method, Settings, Threads};
use cocircle::internal::hough::{Grid, Transform, Voting};
use cocircle::internal::sphere::Random;
use cocircle::{Angle, Point};

use crate::scenes::{Background, Planted, TOLERANCE, degrees};

pub fn detect(points: &[Point], method: Method, circles: usize) -> Vec<Found> {
    Threads::new(points).detect(&Settings::new(method, circles, None).unwrap()).circles
}

pub fn any_radius(tolerance: Angle) -> Method {
    Method::AnyRadius { tolerance: Some(tolerance) }
}

pub fn fixed_radius(radius_deg: f64, tolerance_deg: f64) -> Method {
    Method::Tolerance { radius: degrees(radius_deg), tolerance: degrees(tolerance_deg) }
}

/// The default grid, of 0.5°.
pub fn on_grid(radius_deg: f64) -> Method {
    let grid = Grid::equal_area(0.5, None).unwrap();
    Method::Grid(GridSearch::new(Transform::new(grid, degrees(radius_deg), Voting::Crossed)))
}

/// Every way of searching, by name.
pub fn methods() -> [(&'static str, Method); 5] {
    [
        ("any radius", any_radius(TOLERANCE)),
        ("tolerance, great", fixed_radius(90.0, TOLERANCE.degrees())),
        ("tolerance, 5°", fixed_radius(5.0, TOLERANCE.degrees())),
        ("grid, great", on_grid(90.0)),
        ("grid, 5°", on_grid(5.0)),
    ]
}

/// The first result of a search for any radius, if it is the planted circle.
pub fn first_result(scene: &Planted) -> Option<Found> {
    let first = detect(&scene.points, any_radius(scene.tolerance), 1).pop();
    first.filter(|found| scene.is_found_by(found.circle))
}

/// By what share of the truth the found radius is off, or the fitted one if that is worse.
pub fn radius_error(scene: &Planted, found: &Found) -> f64 {
    let radii = [found.circle, found.fit.unwrap().circle].map(|circle| circle.radius().radians());
    let errors = radii.map(|radius| (radius / scene.circle.radius().radians() - 1.0).abs());
    errors[0].max(errors[1])
}

/// Whether a search calls either of its first two circles significant, in points that hold none.
/// With `through`, the circles must pass through one of the points.
pub fn raises_false_alarm(
    background: Background,
    method: Method,
    through: bool,
    seed: u64,
) -> bool {
    let points = background.points(&mut Random::new(seed));
    let settings = Settings::new(method, 2, through.then_some(points[0])).unwrap();
    let circles = Threads::new(points).detect(&settings).circles;
    circles.iter().any(|found| found.chance.is_significant())
}
