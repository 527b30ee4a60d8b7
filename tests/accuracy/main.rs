//! The quick part of the benchmarks `accuracy` and `automatic`, which `cargo bench` runs whole.

mod automatic;
mod bands;
mod directions;
mod fabrics;
mod reference;
mod scenes;
mod trials;

use scenes::{Background, Planted};
use trials::{first_result, methods, on_grid, radius_error, raises_false_alarm};

const SEEDS: std::ops::Range<u64> = 0..2;

#[test]
fn thirty_points_all_round_among_2000_come_first_as_one_whole_arc() {
    for seed in SEEDS {
        let found = first_result(&Planted::global(seed, 30, 360.0, Background::Uniform)).unwrap();
        assert_eq!(
            found.arcs().iter().map(|arc| arc.sweep().degrees()).collect::<Vec<_>>(),
            [360.0]
        );
    }
}

#[test]
fn thirty_points_on_a_quarter_among_2000_come_first_as_that_arc() {
    for seed in SEEDS {
        let found = first_result(&Planted::global(seed, 30, 90.0, Background::Uniform)).unwrap();
        assert!(found.is_significant());
        assert_eq!(found.arcs().len(), 1);
        assert!((70.0..110.0).contains(&found.arcs()[0].sweep().degrees()), "{:?}", found.arcs());
    }
}

#[test]
fn forty_points_among_clusters_come_first() {
    for (seed, background) in [Background::Clusters, Background::Discs].into_iter().enumerate() {
        let found = first_result(&Planted::global(seed as u64, 40, 360.0, background));
        assert!(found.unwrap().is_significant());
    }
}

#[test]
fn crater_rim_is_found_with_its_radius_within_one_percent() {
    for seed in SEEDS {
        let scene = Planted::rim(seed);
        assert!(radius_error(&scene, &first_result(&scene).unwrap()) < 0.01);
    }
}

/// Five scenes of each background for each method, where the docs promise one alarm in twenty.
#[test]
fn false_alarms_stay_under_one_in_twenty_for_every_method() {
    for (name, method) in methods() {
        let scenes = Background::ALL.into_iter().flat_map(|it| (0..5).map(move |seed| (it, seed)));
        let alarms: Vec<_> = scenes
            .filter(|&(background, seed)| raises_false_alarm(background, &method, seed == 0, seed))
            .collect();
        assert!(alarms.len() * 20 <= 5 * Background::ALL.len(), "{name} in {alarms:?}");
    }
}

#[test]
fn point_that_a_circle_must_pass_through_is_no_evidence_on_a_grid() {
    let is_alarm = |&seed: &u64| raises_false_alarm(Background::Uniform, &on_grid(5.0), true, seed);
    let alarms = (0..200).filter(is_alarm).count();
    assert!(alarms <= 2, "{alarms} of 200");
}

#[test]
fn every_method_calls_a_planted_great_circle_significant() {
    let scene = Planted::around(1, 90.0, 50, 360.0, Background::Uniform);
    for (name, method) in methods().into_iter().filter(|(name, _)| !name.ends_with("5°")) {
        let found = trials::detect(&scene.points, method, 1).remove(0);
        assert!(scene.is_found_by(found.circle()) && found.is_significant(), "{name}");
    }
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn airports_give_the_exact_counts_however_they_are_rotated() {
    for (radius, tolerance, most) in reference::AIRPORTS {
        for rotation in 0..5 {
            assert_eq!(reference::airports(radius, tolerance, rotation), (most, most));
        }
    }
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn satellite_track_has_the_pole_that_gmt_fits() {
    let (members, apart) = reference::satellite_track();
    assert_eq!(members, 703);
    assert!(apart.degrees() < 1e-5, "{}°", apart.degrees());
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn three_volcanic_arcs_are_among_the_first_six_circles() {
    for (place, (name, ..)) in reference::volcanic_arcs(0).into_iter().zip(reference::ARCS) {
        assert!(place.is_some(), "{name}");
    }
}
