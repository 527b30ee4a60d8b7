//! One worker, from the page's side.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{ArrayBuffer, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker, WorkerOptions, WorkerType};

use crate::web::browser::{asset, cause, fetch_asset, settled};

thread_local! {
    static MODULES: RefCell<BTreeMap<&'static str, JsValue>> = RefCell::default();
}

/// The compiled module of the program `name`, which is downloaded once.
pub async fn module(name: &'static str) -> Result<JsValue, String> {
    if let Some(module) = MODULES.with_borrow(|modules| modules.get(name).cloned()) {
        return Ok(module);
    }
    let bytes: ArrayBuffer =
        settled(fetch_asset(&format!("{name}_bg.wasm")).await?.array_buffer()).await?;
    let module: JsValue = settled(Ok(WebAssembly::compile(&bytes))).await?;
    MODULES.with_borrow_mut(|modules| modules.insert(name, module.clone()));
    Ok(module)
}

/// A running worker, which ends when this is dropped.
pub struct Link {
    worker: Worker,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Link {
    /// `hear` gets each message, or the cause of the worker's failure.
    pub fn start(
        name: &str,
        module: &JsValue,
        hear: impl Fn(Result<JsValue, String>) + 'static,
    ) -> Result<Self, String> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(name);
        let worker = Worker::new_with_options(&asset("start-worker.js"), &options)
            .map_err(|error| cause(&error))?;
        let listener = Closure::<dyn Fn(JsValue)>::new(move |event: JsValue| {
            hear(match (event.dyn_ref::<MessageEvent>(), event.dyn_ref::<ErrorEvent>()) {
                (Some(message), _) => Ok(message.data()),
                (_, Some(error)) => {
                    error.prevent_default();
                    Err(error.message())
                }
                _ => Err("its script could not be loaded".into()),
            });
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        let link = Self { worker, _listener: listener };
        link.post(module);
        Ok(link)
    }

    /// A message that is lost shows as the worker's silence.
    pub fn post(&self, message: &JsValue) {
        _ = self.worker.post_message(message);
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
