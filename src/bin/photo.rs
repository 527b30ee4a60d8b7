//! The part of the page that shows a photo. `web::runtime::photo` calls what it exports.

use cocircle::web::photo;
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlElement};

#[wasm_bindgen]
pub fn connect(on_up: Function, on_fault: Function) {
    photo::connect(on_up, on_fault);
}

#[wasm_bindgen]
pub async fn open(file: Blob) -> Result<(), JsError> {
    photo::open(file).await.map_err(|cause| JsError::new(&cause))
}

#[wasm_bindgen]
pub fn show() {
    photo::show();
}

#[wasm_bindgen]
pub fn close() {
    photo::close();
}

#[wasm_bindgen]
pub fn update(props: &str) {
    photo::update(props);
}

#[wasm_bindgen]
pub fn part(name: &str) -> HtmlElement {
    photo::part(name)
}

fn main() {
    console_error_panic_hook::set_once();
}
