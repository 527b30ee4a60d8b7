use cocircle::{Angle, Circle};
use cocircle_geometry::{LatLon, Relation, SeededRng, intersect, intersection_points};

use crate::at;

fn circle(lat: f64, lon: f64, radius: f64) -> Circle {
    Circle::new(at(lat, lon), Angle::from_degrees(radius))
}

#[test]
fn crossings_lie_on_both_circles_at_every_scale() {
    let mut random = SeededRng::new(1);
    for _ in 0..3000 {
        let (shared, size) = (random.point(), random.choose(&[1e-5, 0.01, 10.0, 180.0]));
        let [first, second] = [(); 2].map(|()| {
            let center = random.point_within(Circle::new(shared, Angle::from_degrees(size)));
            Circle::new(center, center.distance(shared))
        });
        let points = intersection_points(first, second);
        assert!(points.iter().any(|point| point.distance(shared).degrees() < size * 1e-2));
        for (point, circle) in points.iter().flat_map(|&point| [(point, first), (point, second)]) {
            assert!(circle.residual(point).abs().radians() < 2e-12);
        }
    }
}

#[test]
fn approximate_solution_is_the_nearest_point_of_the_planes_shared_line() {
    let mut random = SeededRng::new(2);
    let unit = cocircle_geometry::spheroid::Spheroid::new(1.0, 1.0).unwrap();
    for _ in 0..500 {
        let [first, second] =
            [(); 2].map(|()| Circle::new(random.point(), random.direction() / 2.0));
        let [c1, c2] = [first, second].map(|circle| unit.position(circle.center()));
        let [cos1, cos2] = [first, second].map(|circle| circle.radius().radians().cos());
        let expected = c1 * (cos1 - cos2 * c1.dot(c2)) + c2 * (cos2 - cos1 * c1.dot(c2));
        let found = intersect(first, second);
        assert!(
            unit.position(found.nearest.unwrap().point()).distance(expected.normalize()) < 1e-9
        );
        let inside_sphere = expected.length() < 1.0 - c1.dot(c2).powi(2);
        assert_eq!(found.relation == Relation::Crossing, inside_sphere);
    }
}

#[test]
fn circles_touch_outside_inside_and_round_the_back() {
    for (radii, lon) in
        [((10.0, 20.0), 10), ((50.0, 20.0), 50), ((5.0, 35.0), -5), ((160.0, 170.0), -160)]
    {
        let found = intersect(circle(0.0, 0.0, radii.0), circle(0.0, 30.0, radii.1));
        assert_eq!(found.relation, Relation::Touching);
        assert_eq!(found.points, [LatLon::from(at(0.0, lon.into()))]);
        assert_eq!(found.nearest, Some(found.points[0]));
    }
}

#[test]
fn circles_on_one_axis_get_an_answer_in_words() {
    for (second, relation, words) in [
        (circle(10.0, 20.0, 30.0), Relation::Same, "identical"),
        (circle(-10.0, -160.0, 150.0), Relation::Same, "opposite centres"),
        (
            circle(10.0, 20.0, 35.0),
            Relation::Apart,
            "same centre, so they never meet: they are 5.00°",
        ),
        (circle(-10.0, -160.0, 30.0), Relation::Apart, "opposite centres, so they never meet"),
    ] {
        let found = intersect(circle(10.0, 20.0, 30.0), second);
        assert_eq!((found.relation, found.points.len(), found.nearest), (relation, 0, None));
        assert!(found.explanation.contains(words), "{}", found.explanation);
    }
}

#[test]
fn great_circles_cross_at_opposite_points_and_have_no_single_solution() {
    let found = intersect(circle(0.0, 0.0, 90.0), circle(0.0, 40.0, 90.0));
    let lats: Vec<f64> = found.points.iter().map(|point| point.lat()).collect();
    assert_eq!((lats, found.nearest), (vec![90.0, -90.0], None));
}
