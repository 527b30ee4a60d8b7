//! Runs one request in a file worker of its own, which ends with it and so frees its memory.

use std::cell::RefCell;

use futures_channel::mpsc::{self, UnboundedSender};
use js_sys::Array;

use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::handle::{WorkerHandle, program};
use crate::web::model::protocol::{FileRequest, FileResponse};
use crate::web::post::{decode, encode};
use crate::web::store::{FileTask, Store};

type Message = Result<JsValue, String>;

thread_local! {
    static CURRENT: RefCell<Option<(UnboundedSender<Message>, Store)>> = RefCell::default();
}

/// Ends the request under way, if any.
pub fn cancel_file_request() {
    if let Some((sender, store)) = CURRENT.take() {
        sender.close_channel();
        store.set_file_task(None);
    }
}

/// The file worker's last word, unless the request was cancelled or replaced by a newer one.
/// The store holds `label` and the progress meanwhile.
pub async fn run_file_request(
    request: FileRequest,
    file: Option<&Blob>,
    label: String,
    store: Store,
) -> Option<FileResponse> {
    cancel_file_request();
    let (sender, mut receiver) = mpsc::unbounded();
    CURRENT.set(Some((sender.clone(), store)));
    let report = |fraction| store.set_file_task(Some(FileTask { label: label.clone(), fraction }));
    report(0.0);
    let outcome = async {
        'readers: for reader in ["reader", "full_reader"] {
            let on_message = sender.clone();
            let handle = WorkerHandle::start(&program(reader).await?, move |message| {
                _ = on_message.unbounded_send(message);
            })?;
            while let (Ok(message), false) = (receiver.recv().await, sender.is_closed()) {
                match decode(message?) {
                    FileResponse::Ready => {
                        handle.post(&Array::of2(&encode(&request), &file.cloned().into()));
                    }
                    FileResponse::Progress(fraction) => report(fraction),
                    FileResponse::NeedsAllFormats => continue 'readers,
                    response => return Ok(response),
                }
            }
            break;
        }
        Err(String::from("it was cancelled"))
    };
    let outcome = outcome.await;
    if sender.is_closed() {
        return None;
    }
    cancel_file_request();
    let failed = |cause| {
        FileResponse::refused(format!(
            "the file reader failed ({cause}); it may have run out of memory, or the page may need a reload"
        ))
    };
    Some(outcome.unwrap_or_else(failed))
}
