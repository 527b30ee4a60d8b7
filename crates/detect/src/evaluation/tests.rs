use cocircle_geometry::SeededRng;

use super::*;

const TOLERANCE: Angle = Angle::from_degrees(0.25);
/// The cells of the default grid.
const TESTS: TestCount = TestCount(165_000.0);

fn degrees(degrees: f64) -> Angle {
    Angle::from_degrees(degrees)
}

fn uniform(random: &mut SeededRng, count: usize) -> Vec<Point> {
    (0..count).map(|_| random.point()).collect()
}

fn evaluate(points: &[Point], circle: Circle, taken: &[u32]) -> DetectedCircle {
    let points = PointSet::from(points);
    let remaining: Vec<u32> =
        (0..points.len() as u32).filter(|index| !taken.contains(index)).collect();
    let is_member = circle.within_band(TOLERANCE);
    let members =
        remaining.iter().copied().filter(|&index| is_member(points[index as usize])).collect();
    let evaluation =
        Evaluation { circle, tolerance: TOLERANCE, members, remaining, free_radius: false };
    evaluation.run(&points, &DatasetStats::new(&points, false), TESTS)
}

fn on_stretch(random: &mut SeededRng, circle: Circle, along: [f64; 2], count: usize) -> Vec<Point> {
    (0..count).map(|_| circle.point_at(degrees(random.uniform(along[0], along[1])))).collect()
}

#[test]
fn a_fixed_circle_reaches_evidence_of_e_in_fewer_than_one_in_e_scenes() {
    let mut random = SeededRng::new(8);
    let points = uniform(&mut random, 2000);
    let stats = DatasetStats::new(&points, false);
    let mut alarms = || {
        let circle = Circle::new(random.point(), degrees(random.uniform(2.0, 90.0)));
        let (_, llr) = weigh(&stats, circle, TOLERANCE, points.iter().copied());
        Significance::new(llr, TestCount(1.0)).log10_false_alarms
    };
    let logs: Vec<f64> = (0..3000).map(|_| alarms()).collect();
    for limit in [0.1f64, 0.01] {
        let share = logs.iter().filter(|&&log| log < limit.log10()).count() as f64 / 3000.0;
        assert!(share < limit && share > limit / 30.0, "{share} below {limit}");
    }
}

#[test]
fn repeating_every_point_of_a_circle_adds_no_evidence() {
    let mut random = SeededRng::new(9);
    let circle = Circle::new(random.point(), degrees(50.0));
    let alone = on_stretch(&mut random, circle, [0.0, 360.0], 3);
    let with_strays = [&alone[..], &[circle.center(); 3]].concat();
    // That all the points there are lie exactly on a given radius is no chance, even for three.
    for (points, is_significant) in [(alone, true), (with_strays, false)] {
        let [once, often] =
            [1, 40].map(|times| evaluate(&points.repeat(times), circle, &[]).significance);
        assert!((once.log10_false_alarms - often.log10_false_alarms).abs() < 1e-9);
        assert_eq!(often.is_significant(), is_significant);
    }
}

#[test]
fn three_tight_knots_are_not_significant_but_the_same_points_spread_out_are() {
    let mut random = SeededRng::new(10);
    let circle = Circle::new(random.point(), degrees(50.0));
    let background = uniform(&mut random, 500);
    let mut knots = background.clone();
    for center in on_stretch(&mut random, circle, [0.0, 360.0], 3) {
        knots.extend((0..30).map(|_| random.point_within(Circle::new(center, degrees(0.3)))));
    }
    let spread = [background, on_stretch(&mut random, circle, [0.0, 360.0], 90)].concat();
    assert!(!evaluate(&knots, circle, &[]).significance.is_significant());
    assert!(evaluate(&spread, circle, &[]).significance.is_significant());
}

#[test]
fn the_edge_of_the_data_is_not_significant() {
    let mut random = SeededRng::new(11);
    let cap = Circle::new(random.point(), degrees(20.0));
    for count in [1000, 30_000] {
        let points: Vec<Point> = (0..count).map(|_| random.point_within(cap)).collect();
        let edge = Circle::new(cap.center(), cap.radius() - TOLERANCE);
        assert!(!evaluate(&points, edge, &[]).significance.is_significant());
    }
}

#[test]
fn taken_points_lend_no_evidence() {
    let mut random = SeededRng::new(12);
    let circle = Circle::new(random.point(), degrees(50.0));
    let background = uniform(&mut random, 500);
    let points = [on_stretch(&mut random, circle, [0.0, 360.0], 30), background.clone()].concat();
    let taken: Vec<u32> = (0..30).collect();
    assert_eq!(
        evaluate(&points, circle, &taken).significance,
        evaluate(&background, circle, &[]).significance
    );
}

#[test]
fn arcs_are_the_planted_stretches_without_the_strangers_between_them() {
    let mut random = SeededRng::new(13);
    let circle = Circle::new(random.point(), degrees(70.0));
    let mut points = uniform(&mut random, 2000);
    points.extend(on_stretch(&mut random, circle, [100.0, 130.0], 40));
    points.extend(on_stretch(&mut random, circle, [340.0, 380.0], 50));
    let found = evaluate(&points, circle, &[]);
    assert!(found.members.len() > 93 && found.arcs.len() == 2, "{:?}", found.arcs);
    for (arc, (start, sweep, count)) in
        found.arcs.iter().zip([(100.0, 30.0, 40), (340.0, 40.0, 50)])
    {
        assert!((arc.start.degrees() - start).abs() < 4.0, "{arc:?}");
        assert!((arc.sweep.degrees() - sweep).abs() < 6.0, "{arc:?}");
        assert!(arc.points.abs_diff(count) <= 3, "{arc:?}");
    }
}
