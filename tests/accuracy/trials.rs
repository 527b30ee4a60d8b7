//! What the tests and the benchmark measure.

use cocircle::{Angle, DetectedCircle, Point, Search};
use cocircle_geometry::SeededRng;

use crate::scenes::{Background, Planted, TOLERANCE, degrees};

pub fn detect(points: &[Point], search: Search, circles: usize) -> Vec<DetectedCircle> {
    search.max_circles(circles).run(points).unwrap()
}

pub fn any_radius(tolerance: Angle) -> Search {
    Search::of_any_radius().tolerance(tolerance)
}

pub fn fixed_radius(radius_deg: f64, tolerance_deg: f64) -> Search {
    on_grid(radius_deg).tolerance(degrees(tolerance_deg))
}

/// The default grid, of 0.5°.
pub fn on_grid(radius_deg: f64) -> Search {
    Search::of_radius(degrees(radius_deg))
}

/// Every way of searching, by name.
pub fn methods() -> [(&'static str, Search); 5] {
    [
        ("any radius", any_radius(TOLERANCE)),
        ("tolerance, great", fixed_radius(90.0, TOLERANCE.degrees())),
        ("tolerance, 5°", fixed_radius(5.0, TOLERANCE.degrees())),
        ("grid, great", on_grid(90.0)),
        ("grid, 5°", on_grid(5.0)),
    ]
}

/// The first result of a search for any radius, if it is the planted circle.
pub fn first_result(scene: &Planted) -> Option<DetectedCircle> {
    let first = detect(&scene.points, any_radius(scene.tolerance), 1).pop();
    first.filter(|found| scene.is_found_by(found.circle()))
}

/// By what share of the truth the found radius is off, or the fitted one if that is worse.
pub fn radius_error(scene: &Planted, found: &DetectedCircle) -> f64 {
    let radii = [found.circle(), found.fit().unwrap()].map(|circle| circle.radius().radians());
    let errors = radii.map(|radius| (radius / scene.circle.radius().radians() - 1.0).abs());
    errors[0].max(errors[1])
}

/// Whether a search calls either of its first two circles significant, in points that hold none.
/// With `through`, the circles must pass through one of the points.
pub fn raises_false_alarm(
    background: Background,
    search: &Search,
    through: bool,
    seed: u64,
) -> bool {
    let points = background.points(&mut SeededRng::new(seed));
    let search = if through { search.clone().through(points[0]) } else { search.clone() };
    detect(&points, search, 2).iter().any(DetectedCircle::is_significant)
}
