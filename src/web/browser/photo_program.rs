//! The page's side of `src/bin/photo.rs`, a program that is fetched when it is first needed.

use std::cell::OnceCell;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Element};

use super::await_promise;

thread_local! {
    static PROGRAM: OnceCell<PhotoProgram> = const { OnceCell::new() };
    static STARTED: OnceCell<Promise> = const { OnceCell::new() };
}

#[wasm_bindgen]
extern "C" {
    /// The address is taken from that of the page's own script.
    fn import(address: &str) -> Promise;

    #[derive(Clone)]
    pub type PhotoProgram;
    #[wasm_bindgen(method, js_name = default)]
    fn start(this: &PhotoProgram) -> Promise;
    /// `on_up` gets the text of a position, or none. `on_fault` gets a sentence.
    #[wasm_bindgen(method)]
    pub fn connect(this: &PhotoProgram, on_up: &JsValue, on_fault: &JsValue);
    /// Reads a photo, and changes nothing that is on show.
    #[wasm_bindgen(method)]
    pub fn open(this: &PhotoProgram, file: &Blob) -> Promise;
    /// Shows the photo that was opened last.
    #[wasm_bindgen(method)]
    pub fn show(this: &PhotoProgram);
    /// Frees the photo that is on show.
    #[wasm_bindgen(method)]
    pub fn close(this: &PhotoProgram);
    /// Takes `PhotoProps` as JSON.
    #[wasm_bindgen(method)]
    pub fn update(this: &PhotoProgram, props: &str);
    /// One of its views, for the page to place.
    #[wasm_bindgen(method)]
    pub fn part(this: &PhotoProgram, name: &str) -> Element;
}

impl PhotoProgram {
    pub fn loaded() -> Option<Self> {
        PROGRAM.with(|program| program.get().cloned())
    }

    pub async fn load() -> Result<Self, String> {
        if let Some(program) = Self::loaded() {
            return Ok(program);
        }
        let program: Self = await_promise(Ok(import("./photo.js"))).await?;
        // Two photos in quick succession must not start it twice.
        let started = STARTED.with(|started| started.get_or_init(|| program.start()).clone());
        await_promise::<JsValue>(Ok(started)).await?;
        Ok(PROGRAM.with(|known| known.get_or_init(|| program).clone()))
    }
}
