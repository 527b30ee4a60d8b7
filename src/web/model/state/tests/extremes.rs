//! Whatever numbers a state holds, it is refused or the page's own work on it comes to an end.

use glam::DVec2;

use super::*;
use crate::web::model::{ColorRole, Overlay, Stroke, Viewport, preview};
use cocircle_geometry::{Angle, Length};

const EXTREMES: &str = "[0, 1, -1, 5e-324, 1e-300, 1e-9, 0.01, 0.2, 90, -90, 180, 360, 1000, 3600, \
    1e12, 1e13, 1e20, -1e20, 1.7e308, -1.7e308, 4294967295, 18446744073709551615]";

fn assert_on_globe(point: Point) {
    assert!((point.vector().length() - 1.0).abs() < 1e-9, "{point:?}");
}

fn measure(state: &State) {
    let Measure { stations, line, range, .. } = &state.measure;
    let surface = state.measure.surface(state.search.body);
    for solution in fix_from(stations, surface).into_iter().flat_map(|fix| fix.solutions) {
        assert_on_globe(solution.position.point());
    }
    for station in stations {
        assert_on_globe(station.point_on_line(surface, Angle::RIGHT / 7.0, Angle::RIGHT));
        if let Some(Ok(trace)) = station.observation().map(|it| surface.line_of_position(it)) {
            trace.lines.into_iter().flatten().for_each(assert_on_globe);
        }
    }
    let [from, to, point] = line.map(LatLon::point);
    if let Ok(cross_track) = surface.cross_track(from, to, point) {
        surface
            .shortest_way(point, cross_track.closest_point)
            .into_iter()
            .for_each(assert_on_globe);
    }
    let radius = surface.km_per_radian().map_or(Length::Degrees(range.radius_deg), |km| {
        Length::Km(km * range.radius_deg.to_radians())
    });
    if let Ok(range) = surface.circle(range.center.point(), radius) {
        range.outline.into_iter().for_each(assert_on_globe);
    }
}

fn explore(state: &State) {
    let Source::Scene(scene) = state.source else { panic!("the old link has a scene") };
    let loaded: PointSet = scene.generate().1[..].into();
    let points = state.edits.apply(&loaded);
    points.iter().copied().for_each(assert_on_globe);
    let options = state.search.options().unwrap();
    assert!(preview(&options, 10_000_000, 25.0).is_some());
    assert!(state.step.position(100, 3) <= 103);

    let grid = state.search.grid().unwrap();
    assert!(state.plane.window(grid).rings().end <= grid.rings());
    let axis_ratio = state.measure.surface(state.search.body).axis_ratio();
    let viewport = Viewport::new(state.camera, DVec2::new(900.0, 600.0), false, axis_ratio);
    assert!(viewport.window(grid).is_none_or(|window| window.rings().end <= grid.rings()));
    for disc in state.measure.circles {
        viewport.outline(disc.circle()).into_iter().for_each(assert_on_globe);
    }
}

fn work_through(state: State) {
    // Only a failure shows it.
    println!("{}", state.to_json());
    explore(&state);
    measure(&state);
    assert_eq!(State::from_json(&state.to_json()), Ok(state));
}

#[test]
fn states_with_extreme_numbers_are_refused_or_worked_through() {
    let extremes: Vec<Value> = serde_json::from_str(EXTREMES).unwrap();
    let spheroids = json!([null, null, [6378.137, 6356.752], [20, 10], [1e-7, 1e-9], [1e10, 1e12]]);
    let mut start = json!(old_link());
    // Degrees would spare a spheroid the fix.
    start["measure"]["observations"][2]["reading"] = json!({ "distance_km": 3 });
    let numbers = pointers(&start, Value::is_number);
    let mut random = SeededRng::new(12);
    for _ in 0..60 {
        let mut stored = start.clone();
        stored["measure"]["spheroid"] = random.choose(spheroids.as_array().unwrap());
        // Changes that open are kept, so that extremes meet.
        for _ in 0..40 {
            let mut changed = stored.clone();
            if let Some(number) = changed.pointer_mut(&random.choose(&numbers)) {
                *number = random.choose(&extremes);
            }
            match open(&changed) {
                Ok(_) => stored = changed,
                Err(error) => assert!(!error.is_from_later_release(), "{error}"),
            }
        }
        work_through(open(&stored).unwrap());
    }
}

#[test]
fn a_reading_of_any_size_opens_and_is_refused_by_the_fix() {
    for km in [1e13, 1e20, f64::MAX, -f64::MAX] {
        let mut state = old_link();
        state.measure.stations[0].reading = OptionalReading::DistanceKm(Some(km));
        work_through(open(&json!(state)).unwrap());
        let error = fix_from(&state.measure.stations, state.measure.surface(state.search.body));
        assert!(error.unwrap_err().to_string().starts_with("observation 1: distance"));
    }
}

#[test]
fn a_region_of_very_many_long_edges_is_drawn_with_few_points_for_each() {
    let mut random = SeededRng::new(1);
    let rings = (0..10_000).map(|_| vec![random.point(), random.point(), random.point()]);
    let points = |overlay| if let Overlay::Line(points, _) = overlay { points.len() } else { 0 };
    let drawn: usize =
        Overlay::rings(rings, Stroke::solid(ColorRole::Strong, 1.0)).into_iter().map(points).sum();
    assert!((40_000..100_000).contains(&drawn), "{drawn}");
}
