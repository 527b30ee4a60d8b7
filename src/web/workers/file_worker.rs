//! The worker that reads and writes files. It is downloaded only when a file is at hand.

use cocircle_io::import::Importer;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

use super::files;
use crate::web::model::protocol::FileResponse;
use crate::web::post::{decode, listen, tell};

pub fn start(importer: Importer) {
    listen(move |message| {
        let message: Array = message.unchecked_into();
        let bytes = message.get(1).dyn_into().map_or(Ok(Vec::new()), |blob| read(&blob));
        tell(&match bytes {
            Ok(bytes) => files::run(importer, decode(message.get(0)), bytes, &mut |fraction| {
                tell(&FileResponse::Progress(fraction));
            }),
            Err(_) => FileResponse::refused(
                "the browser cannot read it; it may be a folder, or have changed since it was chosen"
                    .into(),
            ),
        });
    });
    tell(&FileResponse::Ready);
}

fn read(blob: &Blob) -> Result<Vec<u8>, JsValue> {
    Ok(Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(blob)?.into()).to_vec())
}
