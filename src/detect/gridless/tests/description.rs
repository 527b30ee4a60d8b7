use super::super::census::Census;
use super::super::rounding::rounding;
use super::super::surroundings::{Place, REACHES, Surroundings};
use super::*;

const TOLERANCE: Angle = Angle::from_degrees(0.25);
/// The cells of the default grid.
const TRIED: Tried = Tried { circles: 165_000.0 };

fn describe(points: &[Point], circle: Circle, taken: &[u32]) -> Found {
    let is_member = circle.band(TOLERANCE);
    let members = (0..points.len() as u32)
        .filter(|index| is_member(points[*index as usize]) && !taken.contains(index));
    Field::new(points.into()).describe(circle, TOLERANCE, members.collect(), taken, TRIED)
}

fn on_stretch(random: &mut Random, circle: Circle, along: [f64; 2], count: usize) -> Vec<Point> {
    (0..count).map(|_| circle.point_at(degrees(random.between(along[0], along[1])))).collect()
}

#[test]
fn a_fixed_circle_reaches_evidence_of_e_in_fewer_than_one_in_e_scenes() {
    let mut random = Random::new(8);
    let field = Field::new(uniform(&mut random, 2000).into());
    let mut alarms = || {
        let circle = Circle::new(random.point(), degrees(random.between(2.0, 90.0)));
        let found = field.describe(circle, TOLERANCE, Vec::new(), &[], Tried { circles: 1.0 });
        found.chance.log10_false_alarms
    };
    let logs: Vec<f64> = (0..3000).map(|_| alarms()).collect();
    for limit in [0.1f64, 0.01] {
        let share = logs.iter().filter(|&&log| log < limit.log10()).count() as f64 / 3000.0;
        assert!(share < limit && share > limit / 30.0, "{share} below {limit}");
    }
}

#[test]
fn repeating_every_point_of_a_circle_adds_no_evidence() {
    let mut random = Random::new(9);
    let circle = Circle::new(random.point(), degrees(50.0));
    let points = on_stretch(&mut random, circle, [0.0, 360.0], 3);
    let [once, often] = [1, 40].map(|times| describe(&points.repeat(times), circle, &[]).chance);
    assert!((once.log10_false_alarms - often.log10_false_alarms).abs() < 1e-9);
    assert!(!often.is_significant());
}

#[test]
fn three_tight_knots_are_not_significant_but_the_same_points_spread_out_are() {
    let mut random = Random::new(10);
    let circle = Circle::new(random.point(), degrees(50.0));
    let background = uniform(&mut random, 500);
    let mut knots = background.clone();
    for center in on_stretch(&mut random, circle, [0.0, 360.0], 3) {
        knots.extend((0..30).map(|_| random.point_within(Circle::new(center, degrees(0.3)))));
    }
    let spread = [background, on_stretch(&mut random, circle, [0.0, 360.0], 90)].concat();
    assert!(!describe(&knots, circle, &[]).chance.is_significant());
    assert!(describe(&spread, circle, &[]).chance.is_significant());
}

#[test]
fn the_edge_of_the_data_is_not_significant() {
    let mut random = Random::new(11);
    let cap = Circle::new(random.point(), degrees(20.0));
    for count in [1000, 30_000] {
        let points: Vec<Point> = (0..count).map(|_| random.point_within(cap)).collect();
        let edge = Circle::new(cap.center(), cap.radius() - TOLERANCE);
        assert!(!describe(&points, edge, &[]).chance.is_significant());
    }
}

#[test]
fn taken_points_lend_no_evidence() {
    let mut random = Random::new(12);
    let circle = Circle::new(random.point(), degrees(50.0));
    let background = uniform(&mut random, 500);
    let points = [on_stretch(&mut random, circle, [0.0, 360.0], 30), background.clone()].concat();
    let taken: Vec<u32> = (0..30).collect();
    assert_eq!(describe(&points, circle, &taken).chance, describe(&background, circle, &[]).chance);
}

#[test]
fn arcs_are_the_planted_stretches_without_the_strangers_between_them() {
    let mut random = Random::new(13);
    let circle = Circle::new(random.point(), degrees(70.0));
    let mut points = uniform(&mut random, 2000);
    points.extend(on_stretch(&mut random, circle, [100.0, 130.0], 40));
    points.extend(on_stretch(&mut random, circle, [340.0, 380.0], 50));
    let found = describe(&points, circle, &[]);
    assert!(found.members.len() > 93 && found.arcs.len() == 2, "{:?}", found.arcs);
    for (arc, (start, sweep, count)) in
        found.arcs.iter().zip([(100.0, 30.0, 40), (340.0, 40.0, 50)])
    {
        assert!((arc.start.degrees() - start).abs() < 4.0, "{arc:?}");
        assert!((arc.sweep.degrees() - sweep).abs() < 6.0, "{arc:?}");
        assert!(arc.points.abs_diff(count) <= 3, "{arc:?}");
    }
}

#[test]
fn squares_hold_what_a_plain_count_gives_to_within_a_slot() {
    let mut random = Random::new(14);
    for (radius, count) in [(60.0, 1500), (3.0, 20_000)] {
        let circle = Circle::new(random.point(), degrees(radius));
        let around = Surroundings::new(circle, TOLERANCE, uniform(&mut random, count).into_iter());
        let census = Census::new(&around);
        for (index, middle) in around.neighbors.iter().enumerate() {
            for (level, reach) in REACHES.into_iter().enumerate() {
                let plain = |length: f64| {
                    let others = around.neighbors.iter().enumerate().filter(|it| it.0 != index);
                    let counted = others.filter(|(_, other)| {
                        (other.along - middle.along).cos().acos() <= length * around.unit
                            && matches!(other.place, Place::Flank { side: 1, level: own } if usize::from(own) <= level)
                    });
                    counted.count() as u32
                };
                let outer = census.around(index, level).flanks[1];
                assert!((plain(reach - 2.0)..=plain(reach + 2.0)).contains(&outer));
            }
        }
    }
}

#[test]
fn extent_is_the_data_s_cap_whatever_a_few_strays_do() {
    let mut random = Random::new(15);
    for (radius, count) in [(0.01, 60), (5.0, 5000), (70.0, 500)] {
        let cap = Circle::new(random.point(), degrees(radius));
        let mut points = random.points_on(cap, ALL_ROUND, Angle::ZERO, 30);
        // A crowd at the edge would drag a mean.
        points.extend(vec![points[0]; count / 3]);
        points.extend((0..count).map(|_| random.point_within(cap)));
        if radius < 10.0 {
            let far = Circle::new(cap.center().antipode(), degrees(140.0));
            points.extend((0..3).map(|_| random.point_within(far)));
        }
        let found = extent(&points);
        assert!((0.95..1.1).contains(&(found.radius().degrees() / radius)), "{radius}: {found:?}");
    }
    assert!(extent(&uniform(&mut random, 500)).radius() > degrees(165.0));
}

#[test]
fn rounding_is_the_step_of_the_coordinates_even_off_centre_and_zero_for_precise_ones() {
    let points = uniform(&mut Random::new(16), 1000);
    assert_eq!(rounding(&points), Angle::ZERO);
    for (step, offset) in [(1.0, 0.0), (1.0, 0.5), (0.25, 0.0), (1.0 / 60.0, 0.0), (0.01, 0.0)] {
        let snap = |degrees: f64| ((degrees / step).floor() + offset) * step;
        let snapped = points.iter().map(|p| Point::from_lat_lon(snap(p.lat()), snap(p.lon())));
        assert_eq!(rounding(&snapped.map(Result::unwrap).collect::<Vec<_>>()), degrees(step));
    }
}
