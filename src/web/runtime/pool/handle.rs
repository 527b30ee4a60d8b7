//! One worker, from the page's side.

use std::cell::RefCell;

use js_sys::{Array, ArrayBuffer, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, ErrorEvent, MessageEvent, Url, WorkerOptions, WorkerType};

use crate::web::browser::{await_promise, cause, fetch_asset};

thread_local! {
    static PROGRAMS: RefCell<Vec<Program>> = RefCell::default();
}

/// What a worker is started from.
#[derive(Clone)]
pub struct Program {
    name: &'static str,
    module: JsValue,
    /// The address of its script.
    script: String,
}

/// Makes one `blob:` of the program's bindings and of what starts it. A worker from a blob inherits
/// the page's Content-Security-Policy, where one from the server has only the server's headers.
/// It must import nothing: Firefox would go past the service worker for that.
async fn script(name: &str) -> Result<String, String> {
    let parts = Array::new();
    for file in [&format!("{name}.js"), "start-worker.js"] {
        parts.push(&await_promise::<JsValue>(fetch_asset(file).await?.text()).await?);
    }
    let options = BlobPropertyBag::new();
    options.set_type("text/javascript");
    Blob::new_with_str_sequence_and_options(&parts, &options)
        .and_then(|blob| Url::create_object_url_with_blob(&blob))
        .map_err(|error| cause(&error))
}

/// The program `name`, which is downloaded and compiled once.
pub async fn program(name: &'static str) -> Result<Program, String> {
    if let Some(program) =
        PROGRAMS.with_borrow(|programs| programs.iter().find(|it| it.name == name).cloned())
    {
        return Ok(program);
    }
    let bytes: ArrayBuffer =
        await_promise(fetch_asset(&format!("{name}_bg.wasm")).await?.array_buffer()).await?;
    let module: JsValue = await_promise(Ok(WebAssembly::compile(&bytes))).await?;
    let program = Program { name, module, script: script(name).await? };
    PROGRAMS.with_borrow_mut(|programs| programs.push(program.clone()));
    Ok(program)
}

/// A running worker, which ends when this is dropped.
pub struct WorkerHandle {
    worker: web_sys::Worker,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl WorkerHandle {
    /// `on_message` gets each message, or the cause of the worker's failure.
    pub fn start(
        Program { name, module, script }: &Program,
        on_message: impl Fn(Result<JsValue, String>) + 'static,
    ) -> Result<Self, String> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(name);
        let worker =
            web_sys::Worker::new_with_options(script, &options).map_err(|error| cause(&error))?;
        let listener = Closure::<dyn Fn(JsValue)>::new(move |event: JsValue| {
            on_message(match (event.dyn_ref::<MessageEvent>(), event.dyn_ref::<ErrorEvent>()) {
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
        let handle = Self { worker, _listener: listener };
        handle.post(module);
        Ok(handle)
    }

    /// A message that is lost shows as the worker's silence.
    pub fn post(&self, message: &JsValue) {
        _ = self.worker.post_message(message);
    }
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
