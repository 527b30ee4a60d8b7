//! Progress, cancelling, threads and regions, for each kind of search.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use cocircle::{Angle, Circle, DetectedCircle, Edges, Point, Progress, Region, Search, SearchNote};
use cocircle_geometry::SeededRng;
use rayon::ThreadPoolBuilder;

const RADIUS: Angle = Angle::from_degrees(30.0);

/// A hundred random points, and then two circles in the north.
fn scene() -> Vec<Point> {
    let mut random = SeededRng::new(1);
    let mut points: Vec<Point> = (0..100).map(|_| random.point()).collect();
    for lon in [-60.0, 70.0] {
        let circle = Circle::new(Point::from_lat_lon(45.0, lon).unwrap(), RADIUS);
        points.extend(random.points_on(circle, Angle::RIGHT * 4.0, Angle::from_degrees(0.1), 25));
    }
    points
}

fn searches() -> [Search; 4] {
    let tolerance = Angle::from_degrees(0.5);
    [
        Search::of_radius(RADIUS),
        Search::of_radius(RADIUS).tolerance(tolerance),
        Search::of_any_radius().tolerance(tolerance),
        Search::automatic(),
    ]
}

/// The fractions and the circles that an observer is told.
fn observe(search: &Search, points: &[Point]) -> (Vec<f64>, Vec<DetectedCircle>) {
    let mut fractions = Vec::new();
    let mut circles = Vec::new();
    let outcome = search.find_with(points, |progress| {
        match progress {
            Progress::Fraction(fraction) => fractions.push(fraction),
            Progress::Circle(circle) => circles.push(circle.clone()),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    let result = outcome.unwrap();
    assert_eq!(result.circles().len(), circles.len());
    assert!(circles.iter().all(|circle| result.circles().contains(circle)));
    (fractions, circles)
}

#[test]
fn progress_never_falls_and_ends_at_one_even_where_the_circles_run_out() {
    let points = scene();
    for search in searches() {
        for count in [0, 2, points.len()] {
            let (fractions, _) = observe(&search, &points[..count]);
            assert!(fractions[0] >= 0.0 && fractions.is_sorted(), "{search:?}: {fractions:?}");
            assert_eq!(fractions.last(), Some(&1.0));
            assert!(count < points.len() || fractions.iter().any(|it| (0.1..0.9).contains(it)));
        }
    }
}

#[test]
fn an_observer_that_breaks_cancels_the_search_and_hears_no_more() {
    let moments: [fn(Progress) -> bool; 4] = [
        |_| true,
        |progress| matches!(progress, Progress::Fraction(0.3..)),
        |progress| matches!(progress, Progress::Circle(_)),
        |progress| matches!(progress, Progress::Fraction(1.0)),
    ];
    for search in searches() {
        for is_due in moments {
            let mut has_broken = false;
            let outcome = search.find_with(&scene(), |progress| {
                assert!(!has_broken, "{search:?}");
                has_broken = is_due(progress);
                if has_broken { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            assert!(outcome.unwrap_err().is_cancelled());
        }
    }
    assert!(!Search::of_radius(Angle::ZERO).validate().unwrap_err().is_cancelled());
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let points = scene();
    for search in searches() {
        let alone = search.clone().max_threads(NonZeroUsize::MIN).find(&points).unwrap();
        assert_eq!(alone.circles().len(), 2);
        for threads in [1, 2, 7] {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| search.find(&points)).unwrap(), alone, "{threads} threads");
        }
    }
}

#[test]
fn members_in_a_region_keep_their_indices_among_all_points() {
    let points = scene();
    let corners = vec![[10.0, 5.0], [130.0, 5.0], [130.0, 85.0], [10.0, 85.0]];
    let region = Region::from_map(vec![vec![corners]], Edges::Flat).unwrap();
    let (indices, inside): (Vec<u32>, Vec<Point>) =
        (0..).zip(points.iter().copied()).filter(|&(_, point)| region.contains(point)).unzip();
    for search in searches() {
        let within = search.clone().within(region.clone());
        let (_, circles) = observe(&within, &points);
        let (_, expected) = observe(&search, &inside);
        assert_eq!(circles.len(), expected.len());
        for (circle, expected) in circles.iter().zip(&expected) {
            let members = expected.members().iter().map(|&member| indices[member as usize]);
            assert_eq!(circle.members(), members.collect::<Vec<_>>());
        }
        assert!(circles[0].members().iter().filter(|&&member| member >= 125).count() >= 20);

        let note = within.find(&points).unwrap().notes()[0];
        let SearchNote::Region { inside, total, .. } = note else { panic!("{note}") };
        assert_eq!([inside, total], [indices.len(), points.len()]);
    }
}
