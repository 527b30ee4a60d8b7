use super::*;

fn is_close(found: &DetectedCircle, truth: Circle, within: Angle) -> bool {
    found.circle.center().distance(truth.center()) < within
        && (found.circle.radius() - truth.radius()).abs() < within
}

#[test]
fn concentric_circles_are_found_one_after_the_other() {
    let mut random = SeededRng::new(4);
    let center = random.point();
    let truths = [20.0, 22.0, 45.0].map(|radius| Circle::new(center, degrees(radius)));
    let mut points = uniform(&mut random, 150);
    for truth in truths {
        points.extend(random.points_on(truth, ALL_ROUND, degrees(0.1), 30));
    }
    let circles = answer(&points, &query(None, 0.25, 4)).circles;
    for truth in truths {
        assert!(circles[..3].iter().any(|found| is_close(found, truth, degrees(0.2))));
    }
    let verdicts: Vec<bool> =
        circles.iter().map(|found| found.significance.is_significant()).collect();
    assert_eq!(verdicts, [true, true, true, false]);
}

#[test]
fn default_tolerance_follows_the_data_from_the_globe_to_a_field_of_metres() {
    let mut random = SeededRng::new(5);
    for (spread, tolerance) in [(180.0, 0.25), (2.0, 0.0087), (0.001, 0.000_004_4)] {
        let field = Circle::new(random.point(), degrees(spread));
        let truth = Circle::new(field.center(), degrees(spread * 0.3));
        let mut points = random.points_on(truth, ALL_ROUND, degrees(tolerance * 0.4), 25);
        points.extend((0..100).map(|_| random.point_within(field)));
        let scaled = Query { tolerance: None, ..query(None, 0.0, 1) };
        let found = answer(&points, &scaled).circles.remove(0);
        assert!((found.tolerance.degrees() / tolerance - 1.0).abs() < 0.1, "{:?}", found.tolerance);
        assert!(is_close(&found, truth, found.tolerance) && found.significance.is_significant());
    }
}

#[test]
fn exact_points_are_found_under_a_tiny_tolerance_also_on_a_small_rim_in_global_data() {
    let mut random = SeededRng::new(6);
    for radius in [50.0, 0.02] {
        let truth = Circle::new(random.point(), degrees(radius));
        let mut points = random.points_on(truth, ALL_ROUND, Angle::ZERO, 15);
        points.extend(uniform(&mut random, 80));
        let found = answer(&points, &query(None, 1e-6, 1)).circles.remove(0);
        assert!(is_close(&found, truth, degrees(1e-6)), "{radius}°: {found:?}");
        assert!(found.significance.is_significant());
    }
}

#[test]
fn through_a_point_passes_over_a_stronger_circle() {
    let mut random = SeededRng::new(7);
    let [weak, strong] = [(); 2].map(|()| Circle::new(random.point(), degrees(35.0)));
    let mut points = random.points_on(weak, ALL_ROUND, degrees(0.1), 20);
    points.extend(random.points_on(strong, ALL_ROUND, degrees(0.1), 60));
    points.extend(uniform(&mut random, 100));
    let through = Some(weak.point_at(degrees(33.0)));
    let circles = answer(&points, &Query { through, ..query(None, 0.25, 2) }).circles;
    assert!(is_close(&circles[0], weak, degrees(0.2)));
}

#[test]
fn a_parallel_typed_in_whole_degrees_is_still_a_circle() {
    let place = |step: i32| Point::from_lat_lon(30.0, f64::from(step * 10)).unwrap();
    let points: Vec<Point> = (0..36).map(place).collect();
    let found = answer(&points, &query(None, 0.1, 1)).circles.remove(0);
    assert!(is_close(&found, Circle::new(Point::NORTH_POLE, degrees(60.0)), degrees(1e-9)));
    assert!(found.significance.is_significant());
}

#[test]
fn a_clean_circle_comes_before_a_fuller_one_that_swarms_of_repeats_make_doubtful() {
    let mut random = SeededRng::new(7);
    let [doubtful, clean] = [30.0, 50.0].map(|radius| Circle::new(random.point(), degrees(radius)));
    let mut points = random.points_on(clean, ALL_ROUND, degrees(0.05), 20);
    for member in random.points_on(doubtful, ALL_ROUND, degrees(0.05), 60) {
        let offset = degrees(random.uniform(0.5, 1.0) * random.choose(&[-1.0, 1.0]));
        let beside = Circle::new(doubtful.center(), doubtful.radius() + offset);
        points.push(member);
        points.extend([beside.point_at(doubtful.position_angle(member)); 20]);
    }
    let first = answer(&points, &query(None, 0.25, 1)).circles.remove(0);
    assert!(is_close(&first, clean, degrees(0.2)) && first.significance.is_significant());
}
