//! Small tables of round numbers, as a class types them, under every search.

use cocircle::internal::detect::{Found, GridSearch, Method, Settings, Threads};
use cocircle::internal::export::{self, Format, Results};
use cocircle::internal::hough::{Grid, Transform, Voting};
use cocircle::internal::sphere::{Body, Random};
use cocircle::{Angle, Point};

/// Lattices, repeats, antipodes, poles, one meridian or parallel, and longitudes 0 and 360.
fn table(random: &mut Random) -> Vec<(f64, f64)> {
    let step = random.pick(&[1.0, 5.0, 10.0, 15.0, 30.0, 45.0, 90.0]);
    let round =
        |random: &mut Random, limit: f64| (random.between(-limit, limit) / step).round() * step;
    let mut rows = vec![(round(random, 90.0), round(random, 360.0))];
    let kinds = [(); 2].map(|()| random.between(0.0, 9.0) as u32);
    for _ in 0..random.pick(&[2, 4, 7, 12, 25]) {
        let (lat, lon) = random.pick(&rows);
        rows.push(match random.pick(&kinds) {
            0 => (lat, lon),
            1 => (-lat, lon - 180f64.copysign(lon)),
            2 => (random.pick(&[90.0, -90.0]), round(random, 360.0)),
            3 => (round(random, 90.0), lon),
            4 => (lat, round(random, 360.0)),
            5 => (0.0, round(random, 360.0)),
            6 => (round(random, 90.0), random.pick(&[0.0, 360.0, -360.0, 180.0, -180.0])),
            7 => ((lat + step).min(90.0), lon),
            _ => (round(random, 90.0), round(random, 360.0)),
        });
    }
    rows
}

fn methods(random: &mut Random) -> [Method; 4] {
    let radius = Angle::from_degrees(random.pick(&[90.0, 90.0, 60.0, 45.0, 30.0, 25.0, 5.0]));
    let dtheta = random.pick(&[1.0, 2.0, 5.0, 30.0, 180.0]);
    let voting = random.pick(&[Voting::Crossed, Voting::Sampled]);
    let on = |grid| Method::Grid(GridSearch::new(Transform::new(grid, radius, voting)));
    let tolerance = Angle::from_degrees(random.pick(&[0.25, 1.0, 7.0, 30.0, 90.0]));
    [
        on(Grid::equal_area(dtheta, None).unwrap()),
        on(Grid::uniform(dtheta, None).unwrap()),
        Method::Tolerance { radius, tolerance },
        Method::AnyRadius { tolerance: random.pick(&[None, Some(tolerance)]) },
    ]
}

fn check(points: &[Point], circles: &[Found]) {
    let mut is_taken = vec![false; points.len()];
    for found in circles {
        for &member in &found.members {
            assert!(!std::mem::replace(&mut is_taken[member as usize], true));
            let residual = found.circle.residual(points[member as usize]).abs();
            assert!((residual - found.tolerance).radians() < 1e-7);
        }
        assert!(found.chance.log10_false_alarms.is_finite());
        assert!(found.arcs.iter().all(|arc| (0.0..=360.0 + 1e-9).contains(&arc.sweep.degrees())));
        assert!(
            found.arcs.iter().map(|arc| arc.points as usize).sum::<usize>() <= found.members.len()
        );
    }
    let names = &Default::default();
    let results = Results { points, names, circles, notes: &[], body: Body::Earth };
    for format in [Format::Json, Format::GeoJson] {
        let mut out = Vec::new();
        export::write(&mut out, format, &results).unwrap();
        assert!(!String::from_utf8(out).unwrap().contains("null,"));
    }
}

#[test]
fn every_search_ends_with_a_sound_answer() {
    let seeds = std::env::var("COCIRCLE_SEEDS").map_or(150, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut random = Random::new(seed);
        let rows = table(&mut random);
        let points: Vec<Point> =
            rows.iter().map(|&(lat, lon)| Point::from_lat_lon(lat, lon).unwrap()).collect();
        let through = random.pick(&[None, None, Some(points[0])]);
        for method in methods(&mut random) {
            println!("seed {seed}: {method:?} through {through:?} on {rows:?}");
            let settings = Settings::new(method, 3, through).unwrap();
            check(&points, &Threads::new(&points[..]).detect(&settings).circles);
        }
    }
}
