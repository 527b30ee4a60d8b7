//! Sends the reader on one errand, in a worker that ends with it and so frees its memory.

use std::cell::RefCell;

use futures_channel::mpsc::{self, UnboundedSender};
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::Blob;

use super::link::{Link, module};
use crate::web::post::{decode, encode};
use crate::web::protocol::{Delivery, Errand};

type Heard = Result<JsValue, String>;
type Status = RwSignal<Option<(String, f64)>>;

thread_local! {
    static CURRENT: RefCell<Option<(UnboundedSender<Heard>, Status)>> = RefCell::default();
}

/// Ends the errand under way, if any.
pub fn cancel_errand() {
    if let Some((sender, status)) = CURRENT.take() {
        sender.close_channel();
        status.set(None);
    }
}

/// The reader's last word, unless the errand was cancelled or replaced by a newer one. `status`
/// holds `label` and the progress meanwhile.
pub async fn run_errand(
    errand: Errand,
    file: Option<&Blob>,
    label: String,
    status: Status,
) -> Option<Delivery> {
    cancel_errand();
    let (sender, mut receiver) = mpsc::unbounded();
    CURRENT.set(Some((sender.clone(), status)));
    status.set(Some((label.clone(), 0.0)));
    let hear = sender.clone();
    let outcome = async {
        let link = Link::start("reader", &module("reader").await?, move |heard| {
            _ = hear.unbounded_send(heard);
        })?;
        while let (Ok(heard), false) = (receiver.recv().await, sender.is_closed()) {
            match decode(heard?) {
                Delivery::Ready => link.post(&Array::of2(&encode(&errand), &file.cloned().into())),
                Delivery::Progress(share) => status.set(Some((label.clone(), share))),
                delivery => return Ok(delivery),
            }
        }
        Err(String::from("it was cancelled"))
    };
    let outcome = outcome.await;
    if sender.is_closed() {
        return None;
    }
    cancel_errand();
    let failed = |cause| Delivery::Refused {
        cause: format!(
            "the file reader failed ({cause}); it may have run out of memory, or the page may need a reload"
        ),
        reading: None,
    };
    Some(outcome.unwrap_or_else(failed))
}
