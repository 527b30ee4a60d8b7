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

thread_local! {
    static CURRENT: RefCell<Option<UnboundedSender<Heard>>> = RefCell::default();
}

/// Ends the errand under way, if any.
pub fn cancel_errand() {
    if let Some(sender) = CURRENT.take() {
        sender.close_channel();
    }
}

/// The reader's last word, unless the errand was cancelled or replaced by a newer one. `status`
/// holds `label` and the progress meanwhile.
pub async fn run_errand(
    errand: Errand,
    file: Option<&Blob>,
    label: String,
    status: RwSignal<Option<(String, f64)>>,
) -> Option<Delivery> {
    cancel_errand();
    let (sender, mut receiver) = mpsc::unbounded();
    CURRENT.set(Some(sender.clone()));
    status.set(Some((label.clone(), 0.0)));
    let hear = sender.clone();
    let outcome = async {
        let link = Link::start("reader", &module("reader").await?, move |heard| {
            _ = hear.unbounded_send(heard)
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
    if CURRENT.with_borrow(|current| current.as_ref().is_none_or(|it| it.same_receiver(&sender))) {
        status.set(None);
    }
    let failed = |cause| Delivery::Refused {
        cause: format!(
            "the file reader failed ({cause}); it may have run out of memory, or the page may need a reload"
        ),
        reading: None,
    };
    (!sender.is_closed()).then(|| outcome.unwrap_or_else(failed))
}
