//! Sends the reader on one errand, in a worker that ends with it and so frees its memory.

use std::cell::RefCell;

use futures_channel::mpsc::{self, UnboundedSender};
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::handle::{WorkerHandle, module};
use crate::web::post::{decode, encode};
use crate::web::protocol::{FileRequest, FileResponse};

type Message = Result<JsValue, String>;
type Status = RwSignal<Option<(String, f64)>>;

thread_local! {
    static CURRENT: RefCell<Option<(UnboundedSender<Message>, Status)>> = RefCell::default();
}

/// Ends the errand under way, if any.
pub fn cancel_file_request() {
    if let Some((sender, status)) = CURRENT.take() {
        sender.close_channel();
        status.set(None);
    }
}

/// The reader's last word, unless the errand was cancelled or replaced by a newer one. `status`
/// holds `label` and the progress meanwhile.
pub async fn run_file_request(
    request: FileRequest,
    file: Option<&Blob>,
    label: String,
    status: Status,
) -> Option<FileResponse> {
    cancel_file_request();
    let (sender, mut receiver) = mpsc::unbounded();
    CURRENT.set(Some((sender.clone(), status)));
    status.set(Some((label.clone(), 0.0)));
    let on_message = sender.clone();
    let outcome = async {
        let handle = WorkerHandle::start("reader", &module("reader").await?, move |message| {
            _ = on_message.unbounded_send(message);
        })?;
        while let (Ok(message), false) = (receiver.recv().await, sender.is_closed()) {
            match decode(message?) {
                FileResponse::Ready => {
                    handle.post(&Array::of2(&encode(&request), &file.cloned().into()))
                }
                FileResponse::Progress(fraction) => status.set(Some((label.clone(), fraction))),
                response => return Ok(response),
            }
        }
        Err(String::from("it was cancelled"))
    };
    let outcome = outcome.await;
    if sender.is_closed() {
        return None;
    }
    cancel_file_request();
    let failed = |cause| FileResponse::Refused {
        cause: format!(
            "the file reader failed ({cause}); it may have run out of memory, or the page may need a reload"
        ),
        reading: None,
    };
    Some(outcome.unwrap_or_else(failed))
}
