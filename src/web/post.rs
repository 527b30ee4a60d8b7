//! Messages as bytes. Their format names no fields, which keeps the code that reads them small.

use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub fn encode(message: &impl Serialize) -> JsValue {
    Uint8Array::from(&postcard::to_allocvec(message).expect("every message can be encoded")[..])
        .into()
}

pub fn decode<T: DeserializeOwned>(value: JsValue) -> T {
    postcard::from_bytes(&Uint8Array::new(&value).to_vec()).expect("both ends are of one release")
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
