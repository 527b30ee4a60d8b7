//! The worker that decodes a photo and searches it. It is downloaded only when a photo is at hand.

use cocircle_photo::{Accumulator, Analysis, Findings, Panorama, Settings, line_votes};
use js_sys::{Array, Date};
use wasm_bindgen::prelude::*;

use crate::photo::{Photo, PhotoResult};
use crate::web::model::photo_protocol::{
    HEAT_SIZE, PhotoExport, PhotoRequest, PhotoResponse, Tally,
};
use crate::web::post::{decode, listen, read_blob, tell_with};

pub fn start() {
    let mut photo = None;
    let mut result = PhotoResult(Findings::default());
    listen(move |message| {
        let message: Array = message.unchecked_into();
        match (decode(message.get(0)), &photo) {
            (PhotoRequest::Analyse(settings), Some(photo)) => result = analyse(photo, settings),
            (PhotoRequest::Export(kind), Some(photo)) => export(photo, &result, kind),
            _ => photo = open(message.get(1)),
        }
    });
}

fn open(file: JsValue) -> Option<Photo> {
    let decoded =
        read_blob(file).and_then(|bytes| Panorama::decode(&bytes).map_err(|it| it.to_string()));
    let panorama = decoded.map_err(|cause| tell_with(&PhotoResponse::Refused(cause), &[])).ok()?;
    let dots = panorama.edges.points.iter().map(|it| it.position.vector().extend(0.0).to_array());
    let dots = Vec::from_iter(dots.map(|dot| dot.map(|it| it as f32)));
    let opened = PhotoResponse::Opened { raster: panorama.picture.raster, edge_points: dots.len() };
    tell_with(&opened, &[panorama.picture.pixels.as_flattened(), bytemuck::cast_slice(&dots)]);
    Some(Photo(panorama))
}

fn analyse(Photo(panorama): &Photo, settings: Settings) -> PhotoResult {
    let start = Date::now();
    let Analysis { accumulator, findings } =
        Analysis::new(panorama, &settings).expect("settings are checked where they enter");
    let milliseconds = Date::now() - start;
    let (first_peak, first) = heatmap(&accumulator);
    let (second_peak, second) = heatmap(&line_votes(&findings.lines));
    let tally = Tally {
        settings,
        findings: findings.clone(),
        votes: accumulator.total(),
        peaks: [first_peak, second_peak],
        milliseconds,
    };
    tell_with(&PhotoResponse::Analysed(Box::new(tally)), &[&first, &second]);
    PhotoResult(findings)
}

/// The most votes of a cell, and the square root of each cell's share of them, laid out as a photo is.
fn heatmap(accumulator: &Accumulator) -> (f32, Vec<u8>) {
    let [width, height] = HEAT_SIZE;
    let image = accumulator.image();
    let most =
        image.values.iter().fold(1.0, |most, &votes| if votes > most { votes } else { most });
    let levels =
        Vec::from_iter(image.values.iter().map(|votes| (255.0 * (votes / most).sqrt()) as u8));
    let mut pixels = Vec::with_capacity(width * height);
    for y in 0..height {
        let row = image.rows[(2 * y + 1) * image.rows.len() / (2 * height)];
        let bins = &levels[row.start as usize..][..row.length as usize];
        let columns = (width / 2..width).chain(0..width / 2);
        pixels.extend(columns.map(|x| bins[(2 * x + 1) * bins.len() / (2 * width)]));
    }
    (most, pixels)
}

fn export(photo: &Photo, result: &PhotoResult, kind: PhotoExport) {
    let mut file = Vec::new();
    let written = match kind {
        PhotoExport::Json => result.write_json(&mut file),
        PhotoExport::Csv => result.write_csv(&mut file),
        PhotoExport::Png => {
            file = result.draw(photo);
            Ok(())
        }
    };
    written.expect("a vector takes every write");
    tell_with(&PhotoResponse::Exported(kind), &[&file]);
}
