//! Each search against a brute-force one or a planted truth.

mod any_radius;
mod consensus;
mod voting;

use std::cell::RefCell;
use std::ops::ControlFlow;

use cocircle_geometry::{Angle, Circle, Point, SeededRng};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::hough::{Grid, HoughParams, Voting};
use crate::*;

const ALL_ROUND: Angle = Angle::from_degrees(360.0);

fn degrees(degrees: f64) -> Angle {
    Angle::from_degrees(degrees)
}

fn uniform(random: &mut SeededRng, count: usize) -> Vec<Point> {
    (0..count).map(|_| random.point()).collect()
}

#[derive(Clone, Copy, Debug)]
struct Query {
    radius: Option<Angle>,
    tolerance: Option<Angle>,
    circles: usize,
    through: Option<Point>,
}

fn query(radius_deg: Option<f64>, tolerance_deg: f64, circles: usize) -> Query {
    Query {
        radius: radius_deg.map(degrees),
        tolerance: Some(degrees(tolerance_deg)),
        circles,
        through: None,
    }
}

impl Query {
    fn options(&self) -> SearchOptions {
        let method = match self.radius.zip(self.tolerance) {
            Some((radius, tolerance)) => Method::Tolerance { radius, tolerance },
            None => Method::AnyRadius { tolerance: self.tolerance },
        };
        SearchOptions::new(method, self.circles, self.through).unwrap()
    }
}

fn every_method() -> [SearchOptions; 3] {
    let params =
        HoughParams::new(Grid::equal_area(0.2, None).unwrap(), degrees(40.0), Voting::Crossed);
    let on_grid = SearchOptions::new(Method::Grid(HoughOptions::new(params)), 3, None).unwrap();
    [on_grid, query(Some(40.0), 0.25, 3).options(), query(None, 0.25, 3).options()]
}

/// Posts tasks to contexts that share nothing, as the page does.
struct Workers(Vec<SearchContext>);

impl Executor for Workers {
    fn point_count(&self) -> usize {
        self.0[0].points().len()
    }

    fn workers(&self) -> usize {
        self.0.len()
    }

    async fn run(&self, tasks: Vec<Task>) -> Result<Vec<TaskOutput>, Cancelled> {
        fn posted<T: Serialize + DeserializeOwned>(message: &T) -> T {
            serde_json::from_str(&serde_json::to_string(message).unwrap()).unwrap()
        }
        let dealt = tasks.iter().zip(self.0.iter().cycle());
        Ok(dealt.map(|(task, context)| posted(&context.perform(&posted(task)))).collect())
    }

    fn report(&self, _: SearchEvent) {}
}

/// Searches, and checks all that every answer must hold.
fn answer(points: &[Point], query: &Query) -> SearchResult {
    let streamed = RefCell::new(Vec::new());
    let fractions = RefCell::new(Vec::new());
    let executor = LocalExecutor::new(points.into(), 1).with_observer(Box::new(|progress| {
        match progress {
            Progress::Fraction(fraction) => fractions.borrow_mut().push(fraction),
            Progress::Circle(circle) => streamed.borrow_mut().push(circle.clone()),
        }
        ControlFlow::Continue(())
    }));
    let answer = executor.finish(search(&executor, &query.options(), None)).unwrap();
    assert_eq!(streamed.take(), answer.circles);
    let fractions = fractions.take();
    assert!(fractions.is_sorted() && fractions[0] >= 0.0 && fractions.last() == Some(&1.0));

    let mut left: Vec<u32> = (0..points.len() as u32).collect();
    for found in &answer.circles {
        let is_member = found.circle.within_band(found.tolerance);
        let members: Vec<u32> = left.extract_if(.., |i| is_member(points[*i as usize])).collect();
        assert_eq!(found.members, members);
        assert!(query.through.is_none_or(is_member));
        assert!(found.circle.radius() <= Angle::RIGHT);
        assert!(found.significance.log10_false_alarms.is_finite());
        assert!(found.arcs.iter().map(|arc| arc.points as usize).sum::<usize>() <= members.len());
    }
    answer
}

fn small_scene() -> Vec<Point> {
    let mut random = SeededRng::new(1);
    let circle = Circle::new(random.point(), degrees(40.0));
    [random.points_on(circle, ALL_ROUND, degrees(0.1), 15), uniform(&mut random, 45)].concat()
}

#[test]
fn answer_is_the_same_inline_on_threads_and_on_workers() {
    let points = PointSet::from(&small_scene()[..]);
    for options in every_method() {
        let [inline, threads] = [1, 7].map(|count| LocalExecutor::new(points.clone(), count));
        let workers = Workers((0..5).map(|_| SearchContext::new(points.clone())).collect());
        let expected = inline.finish(search(&inline, &options, None));
        assert_eq!(expected.as_ref().unwrap().circles.len(), 3);
        assert_eq!(threads.finish(search(&threads, &options, None)), expected);
        assert_eq!(inline.finish(search(&workers, &options, None)), expected);
    }
}

#[test]
fn search_ends_when_its_observer_breaks_and_tells_it_nothing_more() {
    for options in every_method() {
        let calls = RefCell::new(0);
        let executor =
            LocalExecutor::new(small_scene()[..].into(), 2).with_observer(Box::new(|_| {
                *calls.borrow_mut() += 1;
                if *calls.borrow() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }));
        assert_eq!(executor.finish(search(&executor, &options, None)), Err(Cancelled));
        assert_eq!(calls.take(), 3);
    }
}

#[test]
fn too_few_places_give_one_insignificant_circle_of_a_given_radius_and_none_of_any() {
    let [a, b] =
        [(10.0, 20.0), (-5.0, 40.0)].map(|(lat, lon)| Point::from_lat_lon(lat, lon).unwrap());
    for points in [vec![], vec![a], vec![a, b], vec![a; 50], [a, b].repeat(30)] {
        for tolerance in [1e-7, 0.25, 90.0] {
            let circles = answer(&points, &query(Some(30.0), tolerance, 3)).circles;
            assert_eq!(circles.len(), points.len().min(1));
            for found in circles {
                assert_eq!(found.members.len(), points.len());
                assert!(!found.significance.is_significant() && found.arcs.is_empty());
            }
            assert_eq!(answer(&points, &query(None, tolerance, 3)).circles, []);
        }
        let scaled = Query { tolerance: None, ..query(None, 0.0, 3) };
        assert_eq!(answer(&points, &scaled).circles, []);
    }
}

#[test]
fn a_huge_tolerance_makes_no_circle_significant() {
    for radius in [None, Some(90.0), Some(1.0)] {
        for tolerance in [30.0, 90.0] {
            let circles = answer(&small_scene(), &query(radius, tolerance, 2)).circles;
            assert!(
                !circles.is_empty() && circles.iter().all(|it| !it.significance.is_significant())
            );
        }
    }
}
