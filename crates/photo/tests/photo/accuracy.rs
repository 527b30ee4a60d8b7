use cocircle_geometry::{Point, SeededRng};
use cocircle_photo::{Analysis, PhotoNote, Settings};
use glam::{DQuat, DVec3};

use crate::room::{Comparison, Room};
use crate::tilted::{Tally, panorama, shared_photos, turned};
use crate::{SAMPLES, findings, hotel_room};

#[test]
fn the_edges_of_a_rendered_room_are_found_and_nothing_else() {
    let mut random = SeededRng::new(1);
    for _ in 0..3 {
        let room = Room::new(&mut random);
        let found = findings(&panorama(&room.render(1024, &mut random)));
        let mut tally = Comparison::default();
        room.compare(&found.lines, &mut tally);
        assert!(
            tally.found * 10 >= tally.long_edges * 9 && tally.real * 10 >= tally.lines * 9,
            "{tally:?}"
        );
        assert!(
            found
                .vertical
                .unwrap()
                .up
                .distance(Point::from_unit(room.rotation * DVec3::Z))
                .degrees()
                < 0.05
        );
        assert_eq!(found.vanishing_points.len(), 3);
        for point in found.vanishing_points {
            assert!(
                (room.rotation.inverse() * point.vector()).abs().max_element()
                    > 0.1_f64.to_radians().cos()
            );
        }
    }
}

#[test]
fn the_tilted_samples_give_their_vertical() {
    let tally =
        Tally::of(&SAMPLES.map(|file| (String::new(), file.to_vec())), 3, 1, &Settings::default());
    assert!(tally.errors.len() == 6 && tally.quantile(1.0) < 0.6, "{tally:?}");
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn built_scenes_give_their_vertical_and_nature_gives_none() {
    let tally = Tally::of(&shared_photos(), 3, 2, &Settings::default());
    assert!(tally.built == 48 && tally.is_good(), "{tally:?}");
}

#[test]
fn the_vertical_hardly_depends_on_the_cells() {
    let room = panorama(&hotel_room());
    for (dtheta, ds) in [(0.1, None), (5.0, None), (0.1, Some(25.0)), (5.0, Some(0.01))] {
        let found =
            Analysis::new(&room, &Settings { dtheta, ds, ..Settings::default() }).unwrap().findings;
        assert!(found.vertical.unwrap().tilt().degrees() < 0.5, "{dtheta} and {ds:?}");
    }
}

#[test]
fn a_camera_that_looks_up_has_pitch_and_one_that_leans_right_has_roll() {
    // Looking up brings the zenith towards the middle, and leaning right takes it to the left.
    let seen = |zenith: DVec3| {
        let rotation = DQuat::from_rotation_arc(DVec3::Z, zenith.normalize());
        let vertical = findings(&panorama(&turned(&hotel_room(), rotation))).vertical.unwrap();
        [vertical.pitch().degrees(), vertical.roll().degrees(), vertical.highest().lat()]
            .map(f64::round)
    };
    let lean = 10_f64.to_radians().tan();
    assert_eq!(seen(DVec3::new(lean, 0.0, 1.0)), [10.0, 0.0, 10.0]);
    assert_eq!(seen(DVec3::new(0.0, -lean, 1.0)), [0.0, 10.0, 10.0]);
}

#[test]
fn a_steep_tilt_names_the_other_axis_and_the_user_can_choose_it() {
    let level = findings(&panorama(&hotel_room()));
    let rotation = DQuat::from_axis_angle(level.vanishing_points[1].vector(), 50_f64.to_radians());
    let zenith = Point::from_unit(rotation * DVec3::Z);
    let steep = panorama(&turned(&hotel_room(), rotation));
    let notes = findings(&steep).notes;
    assert!(
        matches!(notes[..], [.., PhotoNote::OtherAxis { up, .. }] if up.distance(zenith).degrees() < 1.0),
        "{notes:?}"
    );
    for up in [zenith, zenith.antipode()] {
        let settings =
            Settings { up_near: Point::from_vector(up.vector() + 0.2), ..Settings::default() };
        let named = Analysis::new(&steep, &settings).unwrap().findings.vertical.unwrap();
        assert!(named.up.distance(up).degrees() < 0.5);
    }
}
