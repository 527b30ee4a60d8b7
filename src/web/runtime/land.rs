//! Fetches the land's outlines.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use web_sys::HtmlImageElement;

use crate::web::browser::{asset, await_promise};
use crate::web::model::state::Source;
use crate::web::store::Store;

/// The first circles do not wait for the land.
pub fn fetch_when_due(store: Store) {
    Effect::new(move |has_asked: Option<bool>| {
        let has_begun = || {
            store.results.displayed.read().is_some()
                || store.messages.alert.text.read().is_some()
                || store.data.source.get() == Source::Blank
        };
        if has_asked == Some(true) || !has_begun() {
            return has_asked == Some(true);
        }
        spawn_local(async move {
            let Ok(image) = HtmlImageElement::new() else { return };
            image.set_src(&asset("samples/land.png"));
            if await_promise::<JsValue>(Ok(image.decode())).await.is_ok() {
                store.set_land(image);
            }
        });
        true
    });
}
