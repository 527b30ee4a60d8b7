//! Messages as JavaScript values.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub fn encode(message: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(message).expect("every message can be encoded")
}

pub fn decode<T: DeserializeOwned>(value: JsValue) -> T {
    serde_wasm_bindgen::from_value(value).expect("both ends are of one release")
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// In a worker: hands each message of the page to `handle`.
pub fn listen(mut handle: impl FnMut(JsValue) + 'static) {
    console_error_panic_hook::set_once();
    let listener =
        Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| handle(event.data()));
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// In a worker: tells the page.
pub fn tell(message: &impl Serialize) {
    scope().post_message(&encode(message)).expect("plain data can be posted");
}
