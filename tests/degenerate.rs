//! Small tables of round numbers, as a class types them, under every search.

use cocircle::io::{Dataset, Export, Format, ReadOptions};
use cocircle::{Angle, DetectedCircle, Fitting, GridKind, Point, PointKind, Search, Voting};
use cocircle_geometry::SeededRng;

/// Lattices, repeats, antipodes, poles, one meridian or parallel, and longitudes 0 and 360.
fn table(random: &mut SeededRng, sizes: &[u32]) -> Vec<(f64, f64)> {
    let step = random.choose(&[1.0, 5.0, 10.0, 15.0, 30.0, 45.0, 90.0]);
    let round =
        |random: &mut SeededRng, limit: f64| (random.uniform(-limit, limit) / step).round() * step;
    let mut rows = vec![(round(random, 90.0), round(random, 360.0))];
    let kinds = [(); 2].map(|()| random.uniform(0.0, 9.0) as u32);
    for _ in 0..random.choose(sizes) {
        let (lat, lon) = random.choose(&rows);
        rows.push(match random.choose(&kinds) {
            0 => (lat, lon),
            1 => (-lat, lon - 180f64.copysign(lon)),
            2 => (random.choose(&[90.0, -90.0]), round(random, 360.0)),
            3 => (round(random, 90.0), lon),
            4 => (lat, round(random, 360.0)),
            5 => (0.0, round(random, 360.0)),
            6 => (round(random, 90.0), random.choose(&[0.0, 360.0, -360.0, 180.0, -180.0])),
            7 => ((lat + step).min(90.0), lon),
            _ => (round(random, 90.0), round(random, 360.0)),
        });
    }
    rows
}

fn searches(random: &mut SeededRng) -> [Search; 5] {
    let radius = Angle::from_degrees(random.choose(&[90.0, 90.0, 60.0, 45.0, 30.0, 25.0, 5.0]));
    let dtheta = Angle::from_degrees(random.choose(&[1.0, 2.0, 5.0, 30.0, 180.0]));
    let voting = random.choose(&[Voting::Crossed, Voting::Sampled]);
    let on_grid = Search::of_radius(radius).dtheta(dtheta).voting(voting);
    let tolerance = Angle::from_degrees(random.choose(&[0.25, 1.0, 7.0, 30.0, 90.0]));
    [
        on_grid.clone(),
        on_grid.grid(GridKind::Uniform),
        Search::of_radius(radius).tolerance(tolerance),
        random.choose(&[Search::of_any_radius(), Search::of_any_radius().tolerance(tolerance)]),
        random.choose(&[Search::automatic(), Search::automatic_of_radius(radius)]),
    ]
}

fn check(points: &[Point], is_axial: bool, circles: &[DetectedCircle]) {
    let mut is_taken = vec![false; points.len()];
    for found in circles {
        for &member in found.members() {
            assert!(!std::mem::replace(&mut is_taken[member as usize], true));
            let point = points[member as usize];
            let end = if is_axial { found.circle().nearer_end(point) } else { point };
            let residual = found.circle().residual(end).abs();
            assert!((residual - found.tolerance()).radians() < 1e-7);
        }
        assert!(found.log10_false_alarms().is_finite());
        if let Some(fit) = found.least_squares() {
            assert!(
                fit.ellipse().minor <= fit.ellipse().major && fit.ellipse().minor >= Angle::ZERO
            );
        }
        let arcs = found.arcs();
        assert!(arcs.iter().all(|arc| (0.0..=360.0 + 1e-9).contains(&arc.sweep().degrees())));
        assert!(arcs.iter().map(|arc| arc.member_count()).sum::<usize>() <= found.members().len());
    }
}

fn seeds() -> u64 {
    std::env::var("COCIRCLE_SEEDS").map_or(150, |seeds| seeds.parse().unwrap())
}

#[test]
fn every_search_ends_with_a_sound_answer() {
    for seed in 0..seeds() {
        let mut random = SeededRng::new(seed);
        let rows: String = table(&mut random, &[2, 4, 7, 12, 25])
            .iter()
            .map(|(lat, lon)| format!("{lat},{lon}\n"))
            .collect();
        let file = format!("lat,lon\n{rows}").into_bytes();
        let mut options = ReadOptions::default();
        options.axial = Some(seed % 3 == 2);
        let dataset = Dataset::from_bytes(file, &options).unwrap();
        let fit = Fitting::new().kind(dataset.kind()).fit(dataset.points());
        let fits = fit.iter().filter_map(|result| result.groups()[0].preferred());
        assert!(fits.map(|fit| fit.ellipse().major.radians()).all(f64::is_finite));
        let through = random.choose(&[None, None, Some(dataset.points()[0])]);
        for search in searches(&mut random) {
            let search = through
                .into_iter()
                .fold(search.max_circles(3).kind(dataset.kind()), Search::through);
            println!("seed {seed}: {search:?} on {rows:?}");
            let result = search.find(dataset.points()).unwrap();
            check(dataset.points(), dataset.kind().is_axial(), result.circles());
            for format in [Format::Json, Format::GeoJson] {
                let mut out = Vec::new();
                Export::new(&dataset, &result).write(&mut out, format).unwrap();
                assert!(!String::from_utf8(out).unwrap().contains("null,"));
            }
        }
    }
}

#[test]
fn automatic_search_ends_with_a_sound_answer_on_longer_tables() {
    for seed in 0..seeds() {
        let mut random = SeededRng::new(!seed);
        let rows = table(&mut random, &[0, 1, 70, 300]);
        let points =
            Vec::from_iter(rows.iter().map(|&(lat, lon)| Point::from_lat_lon(lat, lon).unwrap()));
        let search =
            random.choose(&[Search::automatic(), Search::automatic_of_radius(Angle::RIGHT)]);
        println!("seed {seed}: {search:?} on {rows:?}");
        let kind = if seed % 3 == 2 { PointKind::Axes } else { PointKind::Points };
        check(&points, kind.is_axial(), &search.kind(kind).run(&points).unwrap());
    }
    assert_eq!(Search::automatic().run(&[]).unwrap(), []);
}
