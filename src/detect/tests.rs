use pollster::block_on;

use super::*;
use crate::hough::{Cell, Grid, Transform, Voting, reference};
use crate::sphere::{Circle, Point, Random, Region, Scene};

fn scene(seed: u32, radius_deg: f64) -> Vec<Point> {
    let scene = Scene {
        circles: 2,
        radius_deg,
        points: 20,
        noise_deg: 0.5,
        arc_deg: 360.0,
        clutter: 120,
        seed,
    };
    let mut points = scene.generate().1;
    let at = |lat, lon| Point::from_lat_lon(lat, lon).unwrap();
    points.extend([
        at(90.0, 0.0),
        at(0.0, 180.0),
        at(30.0, 60.0),
        at(30.0, 60.0),
        at(-30.0, -120.0),
    ]);
    points
}

fn transform(random: &mut Random) -> Transform {
    let dtheta = random.pick(&[2.0, 3.0, 7.0, 20.0, 60.0]);
    let grid = random.pick(&[Grid::equal_area(dtheta, None), Grid::uniform(dtheta, None)]).unwrap();
    let radius = Angle::from_degrees(random.pick(&[90.0, 90.0, 60.0, 12.0, 0.01]));
    Transform::new(grid, radius, random.pick(&[Voting::Crossed, Voting::Crossed, Voting::Sampled]))
}

fn search(
    points: &[Point],
    search: GridSearch,
    circles: usize,
    through: Option<Point>,
) -> Detection {
    Threads::new(points).detect(&Settings::new(Method::Grid(search), circles, through).unwrap())
}

fn cells_and_members(detection: &Detection) -> Vec<(Cell, Vec<u32>)> {
    let entry = |found: &Found| {
        assert_eq!(found.peak.unwrap().votes as usize, found.members.len());
        (found.peak.unwrap().cell(), found.members.clone())
    };
    detection.circles.iter().map(entry).collect()
}

fn ballot(transform: Transform) -> Ballot {
    Ballot { search: GridSearch::new(transform), through: None, earlier: Vec::new() }
}

#[test]
fn cells_counts_and_members_equal_the_reference_through_every_unvoting() {
    for seed in 0..80 {
        let transform = transform(&mut Random::new(seed));
        let points = scene(seed as u32, transform.radius().degrees());
        let found = search(&points, GridSearch::new(transform), 6, None);
        assert_eq!(
            cells_and_members(&found),
            reference::circles(&points, transform, 6),
            "seed {seed}"
        );
    }
}

#[test]
fn answer_is_the_same_on_any_number_of_threads() {
    let transform =
        Transform::new(Grid::equal_area(0.2, None).unwrap(), Angle::RIGHT, Voting::Crossed);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| search(&scene(1, 90.0), GridSearch::new(transform), 4, None))
    };
    assert_eq!(on(1), on(7));
}

#[test]
fn through_a_point_wins_the_best_cell_that_it_votes_for_and_then_unvotes_it() {
    let transform =
        Transform::new(Grid::equal_area(3.0, None).unwrap(), Angle::RIGHT, Voting::Crossed);
    let points = scene(3, 90.0);
    let mut expected = reference::accumulate(&points, transform);
    for (row, curve) in expected.iter_mut().zip(reference::accumulate(&points[99..100], transform))
    {
        row.iter_mut().zip(curve).for_each(|(votes, on_curve)| *votes *= on_curve);
    }
    let found =
        cells_and_members(&search(&points, GridSearch::new(transform), 2, Some(points[99])));
    assert_eq!(found[0].0, reference::peak(&expected).0);
    assert!(found[0].1.contains(&99) && !found[1].1.contains(&99));
    assert!(transform.votes_for(found[1].0)(points[99]));
}

#[test]
fn ranking_by_area_wins_the_densest_cell() {
    let grid = Grid::uniform(5.0, None).unwrap();
    let transform = Transform::new(grid, Angle::from_degrees(40.0), Voting::Crossed);
    let points = scene(4, 40.0);
    let density = |ring: usize, votes: u32| {
        let edge = |ring: usize| (5.0 * ring as f64).to_radians().cos();
        f64::from(votes) / (edge(ring) - edge(ring + 1))
    };
    let accumulator = reference::accumulate(&points, transform);
    let rings = accumulator.iter().enumerate();
    let densest =
        rings.map(|(ring, row)| density(ring, *row.iter().max().unwrap())).fold(0.0, f64::max);
    let by_area = GridSearch { per_area: true, ..GridSearch::new(transform) };
    let peak = search(&points, by_area, 1, None).circles[0].peak.unwrap();
    assert!((density(peak.ring as usize, peak.votes) / densest - 1.0).abs() < 1e-9);
    assert_ne!(peak.cell(), reference::peak(&accumulator).0);
}

#[test]
fn whole_window_holds_every_cell_and_a_pooled_one_keeps_every_maximum() {
    let points = scene(5, 90.0);
    for (dtheta, is_exact) in [(1.0, true), (0.1, false)] {
        let grid = Grid::equal_area(dtheta, None).unwrap();
        let transform = Transform::new(grid, Angle::RIGHT, Voting::Crossed);
        let whole =
            block_on(picture(&Threads::new(&points[..]), &ballot(transform), Window::whole(grid)))
                .unwrap();
        assert_eq!(whole.window.is_exact(), is_exact);
        let accumulator = reference::accumulate(&points, transform);
        for (row, ring) in accumulator.iter().zip(0..) {
            for (&votes, column) in row.iter().zip(0..).step_by(13) {
                let value = whole.value_at(Cell { ring, column }).unwrap();
                assert!(if is_exact { value == votes as f32 } else { value >= votes as f32 });
            }
        }
        assert_eq!(
            whole.values.iter().copied().fold(0.0, f32::max),
            reference::peak(&accumulator).1 as f32
        );
    }
}

#[test]
fn zoomed_window_across_the_seam_shows_true_cells_of_a_fine_grid() {
    let grid = Grid::equal_area(0.1, None).unwrap();
    let transform = Transform::new(grid, Angle::from_degrees(50.0), Voting::Crossed);
    let points = scene(6, 50.0);
    let window = Window::new(
        grid,
        Angle::from_degrees(80.0)..Angle::from_degrees(100.0),
        -0.05..0.05,
        false,
    );
    let zoomed = block_on(picture(&Threads::new(&points[..]), &ballot(transform), window)).unwrap();
    let accumulator = reference::accumulate(&points, transform);
    for ring in zoomed.window.rings() {
        for column in (0..170).flat_map(|column| [column, grid.columns(ring) - 1 - column]) {
            let votes = accumulator[ring as usize][column as usize];
            assert_eq!(zoomed.value_at(Cell { ring, column }), Some(votes as f32));
        }
    }
}

#[test]
fn no_points_give_no_circle_and_one_point_gives_one() {
    let grid_search = GridSearch::new(transform(&mut Random::new(0)));
    let none = search(&[], grid_search, 2, None);
    assert_eq!((none.circles.len(), none.notes), (0, vec!["no circle was found".to_string()]));
    let crossed =
        Transform::new(Grid::equal_area(1.0, None).unwrap(), Angle::RIGHT, Voting::Crossed);
    let one = search(&scene(0, 9.0)[..1], GridSearch::new(crossed), 2, None);
    assert_eq!((one.circles.len(), one.notes.len()), (1, 1));
}

#[test]
fn members_inside_a_region_keep_their_places_among_all_points() {
    let points = scene(7, 90.0);
    let cap = Circle::new(points[0], Angle::from_degrees(70.0));
    let corners =
        (0..12).map(|step| cap.point_at(Angle::from_degrees(30.0 * f64::from(step)))).collect();
    let region = Region::new(vec![vec![corners]]).unwrap();
    let (selection, inside) = Selection::new(&points, &region);
    let transform =
        Transform::new(Grid::equal_area(2.0, None).unwrap(), Angle::RIGHT, Voting::Crossed);
    let mut detection = search(&inside, GridSearch::new(transform), 1, None);
    selection.conclude(&mut detection);
    let votes_for = transform.votes_for(detection.circles[0].peak.unwrap().cell());
    let is_member =
        |&index: &u32| votes_for(points[index as usize]) && region.contains(points[index as usize]);
    assert_eq!(
        detection.circles[0].members,
        (0..points.len() as u32).filter(is_member).collect::<Vec<_>>()
    );
}
