use cocircle::{Angle, Circle, Point};
use cocircle_geometry::spheroid::{Spheroid, Surface};
use cocircle_geometry::{FixErrorKind, Measurement, Observation, SeededRng, Solution};

use crate::{SPHERE, WGS84, at, spheroid};

fn observe(on: Surface, station: Point, truth: Point, as_bearing: bool) -> Observation {
    let (distance, bearing) = on.distance_and_bearing(station, truth);
    let reading = if as_bearing {
        Measurement::BearingDeg(bearing.degrees())
    } else {
        Measurement::DistanceKm(distance.radians() * on.km_per_radian().unwrap())
    };
    Observation::new(station.into(), reading)
}

fn with_error(observation: Observation, km: f64) -> Observation {
    let Measurement::DistanceKm(distance) = observation.reading else { panic!("not a distance") };
    Observation::new(observation.station, Measurement::DistanceKm(distance + km))
}

fn bearing(lat: f64, lon: f64, degrees: f64) -> Observation {
    Observation::new(at(lat, lon).into(), Measurement::BearingDeg(degrees))
}

fn miss(solution: &Solution, truth: Point) -> f64 {
    solution.position.point().distance(truth).radians()
}

#[test]
fn exact_observations_give_back_the_true_position() {
    let mut random = SeededRng::new(1);
    let [oblate, prolate] = [spheroid(20.0, 10.0), spheroid(10.0, 20.0)].map(Surface::Spheroid);
    for (on, trials) in [(SPHERE, 2000), (WGS84, 600), (oblate, 60), (prolate, 60)] {
        for _ in 0..trials {
            let poles = [at(90.0, 0.0), at(0.0, 180.0), random.point(), random.point()];
            let truth = random.choose(&poles);
            let around =
                Circle::new(truth, Angle::from_degrees(random.choose(&[0.02, 5.0, 60.0, 170.0])));
            let (count, bearings) = (random.choose(&[2, 3, 4, 9]), random.choose(&[0.0, 0.5, 1.0]));
            let observations: Vec<_> = (0..count)
                .map(|_| (random.point_within(around), random.uniform(0.0, 1.0) < bearings))
                .map(|(station, as_bearing)| observe(on, station, truth, as_bearing))
                .collect();
            let fix = on.fix(&observations).unwrap();
            let found = fix.solutions.iter().any(|solution| miss(solution, truth) < 1e-9);
            let unique = count == 2 || fix.solutions.len() == 1;
            assert!(found && unique, "{on:?} {truth:?} {observations:?} {fix:?}");
        }
    }
}

#[test]
fn stations_on_one_great_circle_give_both_mirror_images() {
    let mut random = SeededRng::new(2);
    for on in [SPHERE, WGS84] {
        for (size, noise, lat) in
            [(10.0, 0.0, 1.0), (0.02, 0.0, 1.0), (10.0, 0.5, 1.0), (10.0, 0.0, 0.01)]
        {
            let truth = at(lat * size, 0.4 * size);
            let observations = [-1.0, 0.0, 1.0, 2.0].map(|step| {
                with_error(observe(on, at(0.0, step * size), truth, false), noise * random.normal())
            });
            let solutions = on.fix(&observations).unwrap().solutions;
            assert_eq!(solutions.len(), 2, "{on:?} {size} {lat}");
            for image in [truth, at(-truth.lat(), truth.lon())] {
                assert!(solutions.iter().any(|found| miss(found, image) < 1e-10 + noise * 1e-3));
            }
        }
    }
}

#[test]
fn two_distances_give_two_solutions_or_the_middle_of_their_gap() {
    for on in [SPHERE, WGS84] {
        let pair = |km| {
            let reading = Measurement::DistanceKm(km);
            [at(20.0, 0.0), at(25.0, 8.0)].map(|at| Observation::new(at.into(), reading))
        };
        let apart = on.distance_and_bearing(at(20.0, 0.0), at(25.0, 8.0)).0.radians();
        let half_km = apart * on.km_per_radian().unwrap() / 2.0;
        assert_eq!(on.fix(&pair(half_km + 0.01)).unwrap().solutions.len(), 2);
        assert_eq!(on.fix(&pair(half_km)).unwrap().solutions.len(), 1);
        let missing = on.fix(&pair(half_km * 0.9)).unwrap();
        assert_eq!(missing.solutions.len(), 1);
        assert!((missing.solutions[0].rms.radians() / apart - 0.05).abs() < 1e-9);
        assert!(missing.explanation.contains("do not meet"));
    }
}

#[test]
fn fix_lies_ahead_of_its_bearings() {
    for on in [SPHERE, WGS84] {
        let only = |observations: &[Observation]| {
            let solutions = on.fix(observations).unwrap().solutions;
            assert_eq!(solutions.len(), 1);
            solutions[0].position
        };
        let ahead = only(&[bearing(0.0, 0.0, 45.0), bearing(0.0, 10.0, -45.0)]);
        assert!(ahead.lat() > 0.0 && (ahead.lon() - 5.0).abs() < 1e-9);
        let far_side = only(&[bearing(0.0, 0.0, 225.0), bearing(0.0, 10.0, 135.0)]);
        assert!(far_side.lat() < 0.0 && (far_side.lon() + 175.0).abs() < 1e-9);
        let radar = [false, true].map(|kind| observe(on, at(10.0, 10.0), at(12.0, 13.0), kind));
        assert!(only(&radar).point().distance(at(12.0, 13.0)).radians() < 1e-12);
        let parting = on.fix(&[bearing(0.0, 0.0, 45.0), bearing(0.0, 10.0, 135.0)]);
        assert_eq!(parting.unwrap_err().cause, FixErrorKind::Behind);
    }
}

#[test]
fn no_nearby_position_has_smaller_residuals() {
    let mut random = SeededRng::new(3);
    for on in [SPHERE, WGS84, Surface::Spheroid(spheroid(8000.0, 4000.0))] {
        let truth = at(35.0, 20.0);
        let stations =
            [(); 5].map(|()| random.point_within(Circle::new(truth, Angle::RIGHT / 3.0)));
        let errors = stations.map(|_| 20.0 * random.normal());
        let observed = |i: usize| with_error(observe(on, stations[i], truth, false), errors[i]);
        let best = on.fix(&[0, 1, 2, 3, 4].map(observed)).unwrap().solutions[0].position.point();
        let squares = |point| -> f64 {
            let km = |i: usize, to| {
                on.distance_and_bearing(stations[i], to).0.radians() * on.km_per_radian().unwrap()
            };
            (0..5).map(|i| (km(i, point) - km(i, truth) - errors[i]).powi(2)).sum()
        };
        for _ in 0..50 {
            let near = random.point_within(Circle::new(best, Angle::from_degrees(1e-4)));
            assert!(squares(near) > squares(best));
        }
    }
}

#[test]
fn two_deviations_cover_the_error_95_percent_of_the_time() {
    let (mut random, truth) = (SeededRng::new(4), at(50.0, 8.0));
    let stations = [at(52.0, 8.0), at(52.0, 10.0), at(48.0, 7.0), at(47.0, 6.0)];
    let mut covered = [0, 0];
    for _ in 0..1000 {
        let noisy =
            |station| with_error(observe(SPHERE, station, truth, false), 0.1 * random.normal());
        let solution = SPHERE.fix(&stations.map(noisy)).unwrap().solutions.remove(0);
        let ellipse = solution.ellipse.unwrap();
        let (off, towards) = SPHERE.distance_and_bearing(solution.position.point(), truth);
        let (across, along) = (towards - ellipse.bearing).radians().sin_cos();
        covered[0] += i32::from(off * along.abs() < ellipse.major * 2.0);
        covered[1] += i32::from(off * across.abs() < ellipse.minor * 2.0);
        let drawn = ellipse.outline(truth, 2.0);
        assert!((drawn[18].distance(truth) - ellipse.minor * 2.0).abs().radians() < 1e-14);
    }
    assert!(covered.iter().all(|count| (930..975).contains(count)), "{covered:?}");
}

#[test]
fn triangle_has_its_corners_on_two_circles_each_and_surrounds_its_centroid() {
    let stations = [at(40.0, 0.0), at(50.0, 12.0), at(38.0, 15.0)];
    for on in [SPHERE, WGS84] {
        let observations = stations.map(|s| with_error(observe(on, s, at(43.0, 8.0), false), 15.0));
        let triangle = on.fix(&observations).unwrap().solutions[0].triangle.unwrap();
        for (i, corner) in triangle.corners.into_iter().enumerate() {
            assert!(corner.point().distance(at(43.0, 8.0)).degrees() < 0.5);
            for station in [stations[i], stations[(i + 1) % 3]] {
                let to = |point| on.distance_and_bearing(station, point).0.radians();
                let km = (to(corner.point()) - to(at(43.0, 8.0))) * on.km_per_radian().unwrap();
                assert!((km - 15.0).abs() < 1e-8);
            }
        }
        let corner = |i: usize| triangle.corners[i % 3].point();
        let side = |i| {
            SPHERE.cross_track(corner(i), corner(i + 1), triangle.centroid.point()).unwrap().side
        };
        assert!(side(0) == side(1) && side(1) == side(2));
    }
}

#[test]
fn every_drawn_point_agrees_with_its_observation() {
    for on in [SPHERE, WGS84, Surface::Spheroid(spheroid(20.0, 10.0))] {
        let (station, truth) = (at(30.0, 170.0), at(60.0, -140.0));
        let (distance, bearing) = on.distance_and_bearing(station, truth);
        let [around, ahead] = [false, true]
            .map(|kind| on.line_of_position(observe(on, station, truth, kind)).unwrap());
        for &point in &around.lines[0] {
            assert!((on.distance_and_bearing(station, point).0 - distance).abs().radians() < 1e-12);
        }
        for &point in &ahead.lines[0][1..180] {
            assert!((on.distance_and_bearing(station, point).1 - bearing).abs().radians() < 1e-9);
        }
        assert_eq!(
            ahead.circle.map(|circle| circle.residual(truth).abs().radians() < 1e-12),
            (on == SPHERE).then_some(true)
        );
    }
}

#[test]
fn observations_that_fix_nothing_are_refused() {
    let cause = |observations: &[Observation]| SPHERE.fix(observations).unwrap_err().cause;
    let distance = observe(SPHERE, at(1.0, 2.0), at(5.0, 5.0), false);
    assert_eq!(cause(&[distance]), FixErrorKind::TooFew(1));
    assert_eq!(cause(&[distance, with_error(distance, 9.0)]), FixErrorKind::OneAxis);
    assert_eq!(cause(&[bearing(0.0, 0.0, 90.0), bearing(0.0, 9.0, 270.0)]), FixErrorKind::OneAxis);
    let refusal = SPHERE.fix(&[distance, with_error(distance, f64::NAN)]).unwrap_err();
    assert!(refusal.to_string().starts_with("observation 2: distance NaN is outside"));
}

#[test]
fn spheroids_and_observations_keep_their_json() {
    let json = r#"[[20.0,10.0],{"station":{"lat":1.0,"lon":2.0},"reading":{"bearing_deg":3.0}}]"#;
    let parts = (spheroid(20.0, 10.0), bearing(1.0, 2.0, 3.0));
    assert_eq!(serde_json::to_string(&parts).unwrap(), json);
    assert_eq!(serde_json::from_str::<(Spheroid, Observation)>(json).unwrap(), parts);
    assert!(serde_json::from_str::<Spheroid>("[20.0,-1.0]").is_err());
}
