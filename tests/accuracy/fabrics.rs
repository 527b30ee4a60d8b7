//! Seeded scenes of axes and of azimuths, shared with the benchmark.

use cocircle::{Angle, Circle, DetectedCircle, Point, PointKind, Search};
use cocircle_geometry::SeededRng;

use super::scenes::degrees;

/// In degrees, up to 90.
pub fn between_axes(first: Point, second: Point) -> f64 {
    first.distance(second.facing(first)).degrees()
}

/// Axes about a cone or a girdle, each by its lower end as a geologist writes it.
pub fn axes_on(
    random: &mut SeededRng,
    circle: Circle,
    sweep: f64,
    scatter: f64,
    count: usize,
) -> Vec<Point> {
    let points = random.points_on(circle, degrees(sweep), degrees(scatter), count);
    points.into_iter().map(Point::downward).collect()
}

pub fn among_axes(axes: &[Point]) -> Vec<DetectedCircle> {
    Search::automatic().kind(PointKind::Axes).run(axes).unwrap()
}

/// Two girdles of 60 poles with 5° of scatter about axes 50° apart, among 40 strays: the axes, and what
/// was found.
pub fn two_girdles(seed: u64) -> ([Point; 2], Vec<DetectedCircle>) {
    let mut random = SeededRng::new(seed);
    let first = random.point();
    let folds = [first, first.destination(random.direction(), degrees(50.0))];
    let mut poles = Vec::from_iter((0..40).map(|_| random.point().downward()));
    for fold in folds {
        poles.extend(axes_on(&mut random, Circle::new(fold, Angle::RIGHT), 360.0, 5.0, 60));
    }
    (folds, among_axes(&poles))
}

/// Whether each axis came back within 4°, and nothing else did.
pub fn has_both_axes(folds: [Point; 2], found: &[DetectedCircle]) -> bool {
    let is_found =
        |&fold: &Point| found.iter().any(|it| between_axes(it.circle().center(), fold) < 4.0);
    found.len() == 2 && folds.iter().all(is_found)
}

/// So many azimuths of a rotation with 0.3° of noise among 240 random ones, at places within `reach`
/// degrees of a spot 60° from its pole: the pole, the tangents and their kind.
pub fn azimuths(seed: u64, count: usize, reach: f64) -> (Point, Vec<Point>, PointKind) {
    let mut random = SeededRng::new(seed);
    let pole = random.point();
    let region = Circle::new(pole.destination(random.direction(), degrees(60.0)), degrees(reach));
    let places = Vec::from_iter((0..count + 240).map(|_| random.point_within(region)));
    let tangent = |(index, place): (usize, &Point)| {
        let along = place.bearing(pole) + Angle::RIGHT + degrees(0.3 * random.normal());
        place.tangent(if index < count { along } else { random.direction() })
    };
    let tangents = places.iter().enumerate().map(tangent).collect();
    (pole, tangents, PointKind::Tangents(places.into()))
}

/// How many degrees each pole that is found in such a scene is from the true one.
pub fn pole_misses(seed: u64, count: usize, reach: f64) -> Vec<f64> {
    let (pole, tangents, kind) = azimuths(seed, count, reach);
    let found = Search::automatic().kind(kind).run(&tangents).unwrap();
    found.iter().map(|it| between_axes(it.circle().center(), pole)).collect()
}

/// What is found among axes that are even, or in two clumps on an even floor.
pub fn false_girdles(seed: u64) -> Vec<DetectedCircle> {
    let mut random = SeededRng::new(seed);
    let mut axes = Vec::from_iter((0..random.choose(&[30, 160, 800])).map(|_| random.point()));
    for _ in 0..2 * (seed % 2) {
        let middle = random.point();
        for _ in 0..40 {
            let off = 8.0 * random.normal().hypot(random.normal());
            axes.push(middle.destination(random.direction(), degrees(off)));
        }
    }
    among_axes(&axes)
}
