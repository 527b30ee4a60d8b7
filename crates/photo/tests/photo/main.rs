//! Rendered rooms with known edges, real photos with known tilts, and files of every kind.

#![allow(clippy::disallowed_methods, reason = "expected values use the system's functions")]

mod accuracy;
mod files;
mod room;
mod tilted;
mod unsettled;

use cocircle_photo::{Analysis, Findings, Panorama, Picture, Settings};

const SAMPLES: [&[u8]; 2] = [
    include_bytes!("../../../../www/samples/room.jpg"),
    include_bytes!("../../../../www/samples/city.jpg"),
];

fn hotel_room() -> Picture {
    Panorama::decode(SAMPLES[0]).unwrap().picture
}

fn findings(panorama: &Panorama) -> Findings {
    Analysis::new(panorama, &Settings::default()).unwrap().findings
}
