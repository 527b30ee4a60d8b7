//! Photos that must not get a confident wrong vertical.

use cocircle_geometry::{Point, SeededRng};
use cocircle_photo::{Coverage, PhotoNote, Picture, Raster};
use glam::{DQuat, DVec2, DVec3};

use crate::tilted::{panorama, turned};
use crate::{findings, hotel_room};

fn painted(mut shade: impl FnMut(DVec3) -> f64) -> Picture {
    let raster = Raster { width: 1024, height: 512, coverage: Coverage::WHOLE };
    let center = |index: usize| DVec2::new((index % 1024) as f64, (index / 1024) as f64) + 0.5;
    let pixels =
        (0..1024 * 512).map(|index| [shade(raster.point_at(center(index)).vector()) as u8; 3]);
    Picture { raster, pixels: pixels.collect() }
}

#[test]
fn blankness_noise_and_a_lone_horizon_settle_nothing() {
    let mut random = SeededRng::new(1);
    let horizon =
        painted(|ray| 128.0 + (ray.dot(DVec3::new(0.2, 0.1, 1.0)) * 8000.0).clamp(-50.0, 50.0));
    for picture in [painted(|_| 90.0), painted(|_| random.uniform(0.0, 255.0)), horizon.clone()] {
        let found = findings(&panorama(&picture));
        assert_eq!((found.vertical, &found.notes[..]), (None, &[PhotoNote::FewLines][..]));
    }
    let lines = findings(&panorama(&horizon)).lines;
    assert!(lines.len() == 1 && lines[0].length.degrees() > 358.0, "{lines:?}");
}

#[test]
fn trunks_that_lean_by_degrees_settle_nothing() {
    let mut random = SeededRng::new(2);
    let trunk = |index: u32| {
        let foot = DVec2::from_angle(f64::from(index) * std::f64::consts::TAU / 70.0).extend(0.0);
        (
            foot,
            foot.cross(DVec3::new(random.normal() * 0.05, random.normal() * 0.05, 1.0)).normalize(),
        )
    };
    let trunks = Vec::from_iter((0..70).map(trunk));
    let forest = painted(|ray| {
        let near = trunks.iter().filter(|(foot, _)| foot.dot(ray) > 0.92);
        let distance = near.map(|(_, pole)| pole.dot(ray).abs()).fold(1.0, f64::min);
        100.0 + ((distance - 0.012) * 8000.0).clamp(-40.0, 40.0)
    });
    let found = findings(&panorama(&forest));
    assert!(found.lines.len() > 100 && found.vertical.is_none(), "{:?}", found.vertical);
}

#[test]
fn padding_by_repeated_rows_is_left_out() {
    let rotation = DQuat::from_rotation_x(12_f64.to_radians());
    let mut picture = turned(&hotel_room(), rotation);
    for index in 0..picture.pixels.len() {
        picture.pixels[index] =
            picture.pixels[(index / 1024).clamp(150, 360) * 1024 + index % 1024];
    }
    let found = findings(&panorama(&picture));
    assert_eq!(found.notes[0], PhotoNote::Padded);
    assert!(
        found.vertical.unwrap().up.distance(Point::from_unit(rotation * DVec3::Z)).degrees() < 0.6
    );
}

#[test]
fn an_ordinary_photo_of_two_to_one_is_told_from_a_panorama() {
    let room = hotel_room();
    let rows = room.pixels.chunks(1024).skip(128).take(256);
    let pixels = rows.flat_map(|row| &row[128..640]).copied().collect();
    let found = findings(&panorama(&Picture {
        raster: Raster { width: 512, height: 256, ..room.raster },
        pixels,
    }));
    assert!(found.vertical.is_none() && found.notes.contains(&PhotoNote::NotSpherical));
}
