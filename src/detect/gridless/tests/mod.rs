//! Each search against a brute-force one or a planted truth.

mod any_radius;
mod description;
mod tolerance;

use std::cell::RefCell;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::*;
use crate::detect::Found;
use crate::sphere::{Angle, Circle, Point, Random};

const ALL_ROUND: Angle = Angle::from_degrees(360.0);

fn degrees(degrees: f64) -> Angle {
    Angle::from_degrees(degrees)
}

fn uniform(random: &mut Random, count: usize) -> Vec<Point> {
    (0..count).map(|_| random.point()).collect()
}

fn query(radius_deg: Option<f64>, tolerance_deg: f64, circles: usize) -> Query {
    let (radius, tolerance) = (radius_deg.map(degrees), Some(degrees(tolerance_deg)));
    Query { radius, tolerance, circles, through: None }
}

/// Deals jobs to fields that share nothing, as the page does.
struct Workers {
    fields: Vec<Field>,
    rounds_left: RefCell<usize>,
    progress: RefCell<Vec<f64>>,
    streamed: RefCell<Vec<Found>>,
}

impl Workers {
    fn new(points: &[Point], count: usize) -> Self {
        Self {
            fields: (0..count).map(|_| Field::new(points.into())).collect(),
            rounds_left: usize::MAX.into(),
            progress: RefCell::default(),
            streamed: RefCell::default(),
        }
    }
}

impl Runner for Workers {
    async fn run(&self, jobs: Vec<Job>) -> Result<Vec<Outcome>, Stopped> {
        fn posted<T: Serialize + DeserializeOwned>(message: &T) -> T {
            serde_json::from_str(&serde_json::to_string(message).unwrap()).unwrap()
        }
        let rounds_left = self.rounds_left.take().checked_sub(1).ok_or(Stopped)?;
        self.rounds_left.replace(rounds_left);
        let dealt = jobs.iter().zip(self.fields.iter().cycle());
        Ok(dealt.map(|(job, field)| posted(&field.perform(&posted(job)))).collect())
    }

    fn progress(&self, fraction: f64) {
        self.progress.borrow_mut().push(fraction);
    }

    fn found(&self, circle: &Found) {
        self.streamed.borrow_mut().push(circle.clone());
    }
}

/// Searches, and checks all that every answer must hold.
fn answer(points: &[Point], query: &Query) -> Answer {
    let workers = Workers::new(points, 1);
    let answer = pollster::block_on(search(&workers, query)).unwrap();
    assert_eq!(*workers.streamed.borrow(), answer.circles);
    let progress = workers.progress.borrow();
    assert!(progress.is_sorted() && progress[0] >= 0.0 && progress.last() == Some(&1.0));

    let mut left: Vec<u32> = (0..points.len() as u32).collect();
    for found in &answer.circles {
        let is_member = found.circle.band(found.tolerance);
        let members: Vec<u32> = left.extract_if(.., |i| is_member(points[*i as usize])).collect();
        assert_eq!(found.members, members);
        assert!(query.through.is_none_or(is_member));
        assert!(found.circle.radius() <= Angle::RIGHT);
        assert!(found.chance.log10_false_alarms.is_finite());
        assert!(found.arcs.iter().map(|arc| arc.points as usize).sum::<usize>() <= members.len());
    }
    answer
}

fn small_scene() -> Vec<Point> {
    let mut random = Random::new(1);
    let circle = Circle::new(random.point(), degrees(40.0));
    [random.points_on(circle, ALL_ROUND, degrees(0.1), 15), uniform(&mut random, 45)].concat()
}

#[test]
fn answer_is_the_same_on_any_number_of_workers() {
    for query in [query(Some(40.0), 0.25, 3), query(None, 0.25, 3)] {
        let on = |count| pollster::block_on(search(&Workers::new(&small_scene(), count), &query));
        assert_eq!(on(1).unwrap().circles.len(), 3);
        assert_eq!(on(1), on(5));
    }
}

#[test]
fn search_ends_when_its_runner_stops() {
    for query in [query(Some(40.0), 0.25, 3), query(None, 0.25, 3)] {
        let workers = Workers { rounds_left: 2.into(), ..Workers::new(&small_scene(), 1) };
        assert_eq!(pollster::block_on(search(&workers, &query)), Err(Stopped));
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
                assert!(!found.chance.is_significant() && found.arcs.is_empty());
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
            assert!(!circles.is_empty() && circles.iter().all(|it| !it.chance.is_significant()));
        }
    }
}
