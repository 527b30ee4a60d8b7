//! Level photos, turned by a known rotation and spoiled as a cheap camera would.

use std::path::Path;

use cocircle_geometry::{Angle, Point, SeededRng};
use cocircle_photo::{Analysis, Panorama, Picture, Settings};
use glam::{DQuat, DVec2, DVec3};

const NATURE: [&str; 3] = ["kiara_1_dawn", "hilly_terrain_01", "rainforest_trail"];

pub fn panorama(picture: &Picture) -> Panorama {
    Panorama::from_samples(picture.pixels.as_flattened(), picture.raster.width, 3).unwrap()
}

/// Any heading, and a tilt of up to `most` degrees.
pub fn rotation(random: &mut SeededRng, most: f64) -> DQuat {
    let [first, last] = [0; 2].map(|_| DQuat::from_rotation_z(random.direction().radians()));
    last * DQuat::from_rotation_x(random.uniform(0.0, most).to_radians()) * first
}

/// `level` as a camera would see it in which the zenith is at `rotation` × z.
pub fn turned(level: &Picture, rotation: DQuat) -> Picture {
    let (width, height) = (level.raster.width, level.raster.height);
    let pixel = |x: f64, y: f64| {
        let index =
            (y.max(0.0) as usize).min(height - 1) * width + x.rem_euclid(width as f64) as usize;
        DVec3::from(level.pixels[index].map(f64::from))
    };
    let sample = |index: usize| {
        let center = DVec2::new((index % width) as f64, (index / width) as f64) + 0.5;
        let source = rotation.inverse() * level.raster.point_at(center).vector();
        let x = (source.y.atan2(source.x).to_degrees() + 180.0) / 360.0 * width as f64 - 0.5;
        let y = source.z.clamp(-1.0, 1.0).acos().to_degrees() / 180.0 * height as f64 - 0.5;
        let row = |y: f64| pixel(x.floor(), y).lerp(pixel(x.floor() + 1.0, y), x - x.floor());
        row(y.floor())
            .lerp(row(y.floor() + 1.0), y - y.floor())
            .round()
            .to_array()
            .map(|it| it as u8)
    };
    Picture { raster: level.raster, pixels: (0..width * height).map(sample).collect() }
}

/// With a blur over three pixels, noise of 4 grey levels, and black below −65°.
pub fn spoiled(picture: &Picture, random: &mut SeededRng) -> Picture {
    let (width, count) = (picture.raster.width, picture.pixels.len());
    let spoil = |index: usize| {
        let around = [0, 0, 0, 0, 1, count - 1, width, count - width];
        let sum: DVec3 = around
            .iter()
            .map(|step| DVec3::from(picture.pixels[(index + step) % count].map(f64::from)))
            .sum();
        let value = sum / 8.0 + 4.0 * random.normal();
        if index * 180 > count * 155 { [0; 3] } else { value.round().to_array().map(|it| it as u8) }
    };
    Picture { raster: picture.raster, pixels: (0..count).map(spoil).collect() }
}

/// The shared photos with their names.
pub fn shared_photos() -> Vec<(String, Vec<u8>)> {
    let data = std::env::var("COCIRCLE_REFERENCE_DATA").expect("COCIRCLE_REFERENCE_DATA is set");
    let files = std::fs::read_dir(Path::new(&data).with_file_name("photos")).unwrap();
    let mut paths = Vec::from_iter(files.map(|file| file.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|it| it == "jpg"));
    paths.sort();
    let named = |path: &Path| {
        (path.file_stem().unwrap().to_str().unwrap().into(), std::fs::read(path).unwrap())
    };
    paths.iter().map(|path| named(path)).collect()
}

/// How the verticals of many tilted copies came out.
#[derive(Debug, Default)]
pub struct Tally {
    pub built: usize,
    /// Of the built scenes that got an answer, from the least.
    pub errors: Vec<Angle>,
    pub nature: usize,
    pub nature_answered: usize,
}

impl Tally {
    /// Of `copies` of each photo. Every third is spoiled.
    pub fn of(photos: &[(String, Vec<u8>)], copies: usize, seed: u64, settings: &Settings) -> Self {
        let mut random = SeededRng::new(seed);
        let mut tally = Self::default();
        for (name, file) in photos {
            let level = Panorama::decode(file).unwrap().picture;
            for copy in 0..copies {
                let rotation = rotation(&mut random, 30.0);
                let picture = turned(&level, rotation);
                let picture = if copy % 3 == 2 { spoiled(&picture, &mut random) } else { picture };
                let vertical =
                    Analysis::new(&panorama(&picture), settings).unwrap().findings.vertical;
                if NATURE.contains(&name.as_str()) {
                    tally.nature += 1;
                    tally.nature_answered += usize::from(vertical.is_some());
                } else {
                    tally.built += 1;
                    tally.errors.extend(
                        vertical.map(|it| it.up.distance(Point::from_unit(rotation * DVec3::Z))),
                    );
                }
            }
        }
        tally.errors.sort_by(|one, other| one.radians().total_cmp(&other.radians()));
        tally
    }

    /// The error in degrees that this share of the answers does not exceed.
    pub fn quantile(&self, share: f64) -> f64 {
        let index = ((self.errors.len() as f64 * share).ceil() as usize).saturating_sub(1);
        self.errors.get(index).map_or(f64::NAN, |error| error.degrees())
    }

    pub fn is_good(&self) -> bool {
        self.errors.len() * 10 >= self.built * 9
            && self.quantile(0.5) <= 0.25
            && self.quantile(0.95) <= 1.5
            && self.nature_answered == 0
    }
}
