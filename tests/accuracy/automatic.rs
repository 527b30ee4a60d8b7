//! The automatic search, and the uncertainty of every search, on scenes whose circles are known.

use std::f64::consts::TAU;

use cocircle::{Angle, Circle, DetectedCircle, Point, Search, SearchNote};
use cocircle_geometry::SeededRng;

use crate::bands::{
    Kind, Scene, deviations, false_circles, halves_agree, holds_truth, narrow_tolerance_holds_truth,
};
use crate::scenes::{Background, degrees};

const ALL_ROUND: Angle = Angle::from_degrees(360.0);

fn automatic(points: &[Point]) -> Vec<DetectedCircle> {
    Search::automatic().run(points).unwrap()
}

fn uniform(random: &mut SeededRng, count: usize) -> Vec<Point> {
    (0..count).map(|_| random.point()).collect()
}

/// A closed line that wanders about `circle` by about `share` of its radius, at every wavelength.
fn traced(random: &mut SeededRng, circle: Circle, share: f64, count: u32) -> Vec<Point> {
    let waves = Vec::from_iter((1..60).map(|wave| {
        (
            f64::from(wave),
            2.2 * share * random.normal() / f64::from(wave.max(6)),
            random.uniform(0.0, TAU),
        )
    }));
    let point = |step: u32| {
        let bearing = TAU * f64::from(step) / f64::from(count);
        let offset: f64 =
            waves.iter().map(|(wave, size, phase)| size * (wave * bearing + phase).cos()).sum();
        circle.center().destination(Angle::from_radians(bearing), circle.radius() * (1.0 + offset))
    };
    (0..count).map(point).collect()
}

#[test]
fn planted_bands_come_back_once_each_with_their_widths_and_inside_their_ellipses() {
    let mut held = 0;
    for kind in [Kind::Whole, Kind::Quarter, Kind::Three, Kind::AmongClusters] {
        let mut right = 0;
        for seed in 500..506 {
            let scene = Scene::new(kind, seed);
            let found = scene.search();
            right += usize::from(scene.is_answered_by(&found));
            held +=
                usize::from(found.iter().any(|it| holds_truth(Some(it), scene.bands[0].circle)));
        }
        assert!(right >= 5, "{kind:?}: {right} of 6");
    }
    assert!(held >= 20, "{held} of 24");
}

#[test]
fn small_ring_of_few_points_is_found_beside_three_strays() {
    let mut random = SeededRng::new(5);
    for (radius, count) in [(0.03, 40), (0.03, 15), (3.0, 25)] {
        let ring = Circle::new(random.point(), degrees(radius));
        let mut points = random.points_on(ring, ALL_ROUND, ring.radius() * 0.005, count);
        let beyond = |bearing| ring.center().destination(degrees(bearing), ring.radius() * 4.0);
        points.extend([0.0, 100.0, 230.0].map(beyond));
        let found = automatic(&points);
        assert!(found.len() == 1 && found[0].members().len() + 1 >= count, "{count} points");
    }
}

#[test]
fn points_without_a_circle_give_none() {
    let scenes = Background::ALL.into_iter().flat_map(|it| (500..503).map(move |seed| (it, seed)));
    let alarms = Vec::from_iter(
        scenes.filter(|&(background, seed)| !false_circles(background, seed).is_empty()),
    );
    assert!(alarms.len() <= 1, "{alarms:?}");
}

#[test]
fn strip_is_named_as_the_edge_of_the_data() {
    let result =
        Search::automatic().find(&Background::Strip.points(&mut SeededRng::new(1))).unwrap();
    assert!(matches!(
        result.notes(),
        [SearchNote::Footprint { .. }, SearchNote::NothingSignificant]
    ));
}

#[test]
fn ellipse_holds_at_a_tolerance_of_one_sigma_among_10_000() {
    let held = (500..516).filter(|&seed| narrow_tolerance_holds_truth(seed)).count();
    assert!(held >= 13, "{held} of 16");
}

#[test]
fn traced_rim_is_one_circle_whose_ellipse_allows_for_its_wander() {
    let mut random = SeededRng::new(1);
    let mut held = 0;
    // From a crater of 600 m to a basin, and from smooth to ragged.
    let rims = [(0.0054, 0.03), (1.5, 0.01), (1.5, 0.08), (20.0, 0.03)];
    for (radius_deg, share) in rims.into_iter().cycle().take(12) {
        let rim = Circle::new(random.point(), degrees(radius_deg));
        let found = automatic(&traced(&mut random, rim, share, 1000));
        assert_eq!(found.len(), 1, "{radius_deg}°, {share}");
        assert!(found[0].members().len() > 950);
        held += usize::from(holds_truth(found.first(), rim));
    }
    assert!(held >= 10, "{held} of 12");
}

#[test]
fn fragment_of_a_rim_is_called_a_slice_and_is_as_unsure_as_it_is_wrong() {
    let mut random = SeededRng::new(2);
    let rim = Circle::new(random.point(), degrees(1.5));
    let points = traced(&mut random, rim, 0.03, 400);
    let result = Search::of_any_radius().max_circles(1).find(&points).unwrap();
    assert!(
        matches!(result.notes(), [SearchNote::Slice { circle: 1, .. }]),
        "{:?}",
        result.notes()
    );
    assert!(holds_truth(result.circles().first(), rim));
}

#[test]
fn crater_of_600_m_is_found_among_points_all_over_the_world() {
    let mut random = SeededRng::new(3);
    let rim = Circle::new(random.point(), degrees(0.0054));
    let mut points = random.points_on(rim, ALL_ROUND, degrees(0.0001), 60);
    points.extend(uniform(&mut random, 1000));
    let [found] = &automatic(&points)[..] else { panic!("one circle") };
    assert_eq!(found.members(), Vec::from_iter(0..60));
    assert!(deviations(&found.least_squares().unwrap(), rim.center()) < 4.0);
}

#[test]
fn two_rings_side_by_side_are_two_circles() {
    let mut random = SeededRng::new(4);
    let center = random.point();
    let mut points = uniform(&mut random, 500);
    for radius in [10.0, 12.0] {
        points.extend(random.points_on(
            Circle::new(center, degrees(radius)),
            ALL_ROUND,
            degrees(0.1),
            150,
        ));
    }
    let mut radii = Vec::from_iter(
        automatic(&points).iter().map(|it| (it.circle().radius().degrees() * 5.0).round() as u32),
    );
    radii.sort_unstable();
    assert_eq!(radii, [50, 60]);
}

#[test]
fn band_that_fans_out_is_one_circle() {
    let mut random = SeededRng::new(5);
    let plane = Circle::new(random.point(), Angle::RIGHT);
    let mut points = random.points_on(plane, degrees(150.0), degrees(0.5), 200);
    points.extend(random.points_on(plane, ALL_ROUND, degrees(3.0), 100));
    let [found] = &automatic(&points)[..] else { panic!("one circle") };
    assert!(found.members().len() > 280);
    assert_eq!(found.arcs()[0].sweep(), ALL_ROUND);
}

#[test]
fn points_typed_on_a_parallel_give_it_exactly() {
    for (lat, count) in [(0.0, 72), (40.0, 12), (0.0, 8)] {
        let on_parallel = |step| Point::from_lat_lon(lat, f64::from(step * 360 / count)).unwrap();
        let [found] = &automatic(&Vec::from_iter((0..count).map(on_parallel)))[..] else {
            panic!("{count}")
        };
        assert_eq!(found.members().len(), count as usize);
        assert!(found.circle().center().lat().abs() > 90.0 - 1e-6);
        assert!((found.circle().radius().degrees() - (90.0 - lat)).abs() < 1e-6);
    }
}

#[test]
fn membership_is_the_share_of_members_that_were_planted() {
    let mut random = SeededRng::new(6);
    let circle = Circle::new(random.point(), degrees(60.0));
    let mut points = random.points_on(circle, ALL_ROUND, degrees(2.0), 600);
    points.extend(uniform(&mut random, 4000));
    let [found] = &automatic(&points)[..] else { panic!("one circle") };
    let planted = found.members().iter().filter(|&&member| member < 600).count() as f32;
    let expected: f32 = found.membership().unwrap().iter().sum();
    assert!((expected / planted - 1.0).abs() < 0.15, "{expected} against {planted}");
}

#[test]
fn halves_of_one_band_agree() {
    let scene = Scene::new(Kind::Three, 500);
    let search = Search::automatic().max_circles(1);
    let agreeing =
        (0..8).filter(|&seed| halves_agree(&search, &scene.bands[2].points, seed)).count();
    assert!(agreeing >= 6, "{agreeing} of 8");
}
