//! The three formats, their metadata, and files that are refused.

use cocircle_geometry::{Point, SeededRng};
use cocircle_photo::{Panorama, PhotoError, PhotoNote, Picture, Raster, draw};
use glam::{DQuat, DVec3};

use crate::tilted::turned;
use crate::{findings, hotel_room};

type Encoder = fn(&Picture, &str) -> Vec<u8>;
const ENCODERS: [Encoder; 3] = [jpeg, png, webp];

fn jpeg_with(picture: &Picture, metadata: &[u8], is_progressive: bool) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 90);
    encoder.add_app_segment(1, metadata).unwrap();
    encoder.set_progressive(is_progressive);
    let Raster { width, height, .. } = picture.raster;
    encoder
        .encode(
            picture.pixels.as_flattened(),
            width as u16,
            height as u16,
            jpeg_encoder::ColorType::Rgb,
        )
        .unwrap();
    file
}

fn jpeg(picture: &Picture, xmp: &str) -> Vec<u8> {
    jpeg_with(picture, format!("http://ns.adobe.com/xap/1.0/\0{xmp}").as_bytes(), false)
}

fn png(picture: &Picture, xmp: &str) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder =
        png::Encoder::new(&mut file, picture.raster.width as u32, picture.raster.height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fastest);
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(picture.pixels.as_flattened()).unwrap();
    writer.write_text_chunk(&png::text_metadata::ITXtChunk::new("XML:com.adobe.xmp", xmp)).unwrap();
    writer.finish().unwrap();
    file
}

fn webp(picture: &Picture, xmp: &str) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = image_webp::WebPEncoder::new(&mut file);
    encoder.set_xmp_metadata(xmp.into());
    let Raster { width, height, .. } = picture.raster;
    encoder
        .encode(
            picture.pixels.as_flattened(),
            width as u32,
            height as u32,
            image_webp::ColorType::Rgb8,
        )
        .unwrap();
    file
}

/// `pixel` takes a column and a row.
fn picture([width, height]: [usize; 2], pixel: impl Fn(usize, usize) -> [u8; 3]) -> Picture {
    let pixels = (0..width * height).map(|index| pixel(index % width, index / width)).collect();
    Picture { raster: Raster { width, height, ..hotel_room().raster }, pixels }
}

/// As attributes, and as elements.
fn gpano(values: [i32; 6]) -> [String; 2] {
    let names = [
        "FullPanoWidth",
        "FullPanoHeight",
        "CroppedAreaImageWidth",
        "CroppedAreaImageHeight",
        "CroppedAreaLeft",
        "CroppedAreaTop",
    ];
    let fields =
        names.iter().zip(values).map(|(name, value)| (format!("GPano:{name}Pixels"), value));
    let attributes =
        String::from_iter(fields.clone().map(|(name, value)| format!(" {name}='{value}'")));
    let elements =
        String::from_iter(fields.map(|(name, value)| format!("\n <{name}>{value}</{name}>")));
    [
        format!("<rdf:Description{attributes}/>"),
        format!("<rdf:Description>{elements}</rdf:Description>"),
    ]
}

#[test]
fn a_scaled_crop_across_the_seam_gives_the_vertical_in_every_format() {
    let rotation = DQuat::from_rotation_y(8_f64.to_radians());
    let whole = turned(&hotel_room(), rotation);
    let crop = picture([800, 330], |x, y| whole.pixels[(y + 70) * 1024 + (x + 500) % 1024]);
    for (encode, xmp) in
        ENCODERS.into_iter().zip(gpano([4096, 2048, 3200, 1320, 2000, 280]).iter().cycle())
    {
        let panorama = Panorama::decode(&encode(&crop, xmp)).unwrap();
        let found = findings(&panorama);
        assert!(
            found.vertical.unwrap().up.distance(Point::from_unit(rotation * DVec3::Z)).degrees()
                < 0.5
        );
        assert_eq!(draw(&panorama.picture, &found).raster, panorama.picture.raster);
        assert_eq!(
            Panorama::decode(&encode(&crop, "")).unwrap_err(),
            PhotoError::NotTwoToOne(800, 330)
        );
    }
}

#[test]
fn crop_fields_that_cannot_be_true_are_refused() {
    let grey = picture([200, 50], |_, _| [99; 3]);
    let refusal = |xmp: &str| Panorama::decode(&jpeg(&grey, xmp)).unwrap_err().to_string();
    for (values, cause) in [
        ([400, 200, 200, 80, 0, 0], "another shape"),
        ([100, 50, 200, 50, 0, 0], "does not fit"),
        ([400, 100, 200, 50, 0, 0], "not twice as wide"),
        ([400, 200, 200, 50, 0, 180], "top row"),
        ([0, 0, 0, 0, 0, 0], "does not fit"),
    ] {
        assert!(refusal(&gpano(values)[0]).contains(cause), "{values:?}");
    }
    assert!(refusal("<a GPano:ProjectionType='cylindrical'/>").contains("cylindrical"));
}

#[test]
fn a_large_jpeg_of_odd_size_gives_the_vanishing_points_of_its_small_self() {
    let small = hotel_room();
    let large = picture([8203, 4101], |x, y| {
        small.pixels[(2 * y + 1) * 256 / 4101 * 1024 + (2 * x + 1) * 512 / 8203]
    });
    let panorama = Panorama::decode(&jpeg_with(&large, b"", true)).unwrap();
    assert_eq!((panorama.full_size, panorama.picture.pixels.len()), ([8203, 4101], 4096 * 2048));
    let expected = findings(&crate::tilted::panorama(&small)).vanishing_points;
    for point in &findings(&panorama).vanishing_points[..3] {
        assert!(expected.iter().any(|other| other.facing(*point).distance(*point).degrees() < 0.7));
    }
}

#[test]
fn a_photo_that_is_too_large_is_refused_by_its_header() {
    let mut file = Vec::new();
    drop(png::Encoder::new(&mut file, 16_386, 8193).write_header().unwrap());
    assert_eq!(Panorama::decode(&file).unwrap_err(), PhotoError::TooLarge(16_386, 8193));

    let mut file = jpeg(&picture([64, 32], |_, _| [0; 3]), "");
    let frame = file.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    file[frame + 5..frame + 9].copy_from_slice(&[0x75, 0x30, 0xea, 0x60]);
    assert_eq!(Panorama::decode(&file).unwrap_err(), PhotoError::TooLarge(60_000, 30_000));
}

#[test]
fn an_orientation_in_exif_gets_a_note() {
    let grey = picture([64, 32], |_, _| [99; 3]);
    for (orientation, is_noted) in [(1, false), (3, true)] {
        let exif =
            [&b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..], &[orientation, 0, 0]]
                .concat();
        let notes = Panorama::decode(&jpeg_with(&grey, &exif, false)).unwrap().notes;
        assert_eq!(notes.contains(&PhotoNote::Turned), is_noted);
    }
}

#[test]
fn half_a_file_is_refused_and_no_damage_panics() {
    let room = hotel_room();
    let small = picture([128, 48], |x, y| room.pixels[(y * 8 + 64) * 1024 + x * 8]);
    let mut random = SeededRng::new(1);
    for encode in ENCODERS {
        let file = encode(&small, &gpano([128, 64, 128, 48, 0, 8])[0]);
        assert!(matches!(
            Panorama::decode(&file[..file.len() / 2]),
            Err(PhotoError::Damaged { .. })
        ));
        for _ in 0..150 {
            let mut damaged = file.clone();
            damaged[(random.uniform(0.0, 1.0).powi(4) * file.len() as f64) as usize] =
                random.next_u64() as u8;
            if let Ok(panorama) = Panorama::decode(&damaged) {
                draw(&panorama.picture, &findings(&panorama));
            }
        }
    }
}

#[test]
fn the_thinnest_crops_give_no_vertical() {
    for (size, values) in [
        ([16_000, 32], [16_000, 8000, 16_000, 32, 0, 0]),
        ([32, 8000], [16_000, 8000, 32, 8000, 9, 0]),
    ] {
        let stripes = picture(size, |x, y| [((x + y) / 40 % 2 * 200) as u8; 3]);
        let panorama = Panorama::decode(&png(&stripes, &gpano(values)[0])).unwrap();
        assert_eq!(findings(&panorama).vertical, None);
    }
}
