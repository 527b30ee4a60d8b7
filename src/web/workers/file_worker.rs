//! The worker that reads and writes files. It is downloaded only when a file is at hand.

use cocircle_io::import::Importer;
use js_sys::Array;
use wasm_bindgen::prelude::*;

use super::files;
use crate::web::model::protocol::FileResponse;
use crate::web::post::{decode, listen, read_blob, tell};

pub fn start(importer: Importer) {
    listen(move |message| {
        let message: Array = message.unchecked_into();
        tell(&match read_blob(message.get(1)) {
            Ok(bytes) => files::run(importer, decode(message.get(0)), bytes, &mut |fraction| {
                tell(&FileResponse::Progress(fraction));
            }),
            Err(cause) => FileResponse::refused(cause),
        });
    });
    tell(&FileResponse::Ready);
}
