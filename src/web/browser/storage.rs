//! The browser's storage. Any of it may be full or forbidden.

use js_sys::Promise;
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use super::{await_promise, cause};

const DATABASE: &str = "cocircle";
const FILES: &str = "files";

/// Short texts.
#[derive(Clone, Copy)]
pub enum Storage {
    /// Shared by all tabs, and kept.
    Browser,
    /// This tab's own, which outlasts a reload.
    Tab,
}

impl Storage {
    fn storage(self) -> Option<web_sys::Storage> {
        match self {
            Self::Browser => window().local_storage().ok()?,
            Self::Tab => window().session_storage().ok()?,
        }
    }

    pub fn get(self, key: &str) -> Option<String> {
        self.storage()?.get_item(&format!("cocircle.{key}")).ok()?
    }

    /// Whether it was stored.
    pub fn set(self, key: &str, text: &str) -> bool {
        self.storage()
            .is_some_and(|storage| storage.set_item(&format!("cocircle.{key}"), text).is_ok())
    }
}

pub async fn keep_file(id: &str, blob: &Blob) -> Result<(), String> {
    transact(|files| files.put_with_key(blob, &id.into())).await.map(drop)
}

pub async fn kept_file(id: &str) -> Option<Blob> {
    transact(|files| files.get(&id.into())).await.ok()?.dyn_into().ok()
}

pub async fn forget_file(id: &str) {
    _ = transact(|files| files.delete(&id.into())).await;
}

/// The request's result, once its transaction is on disk: only then is a full store known.
async fn transact(
    ask: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, String> {
    let database = open().await?;
    let begin = || {
        let transaction =
            database.transaction_with_str_and_mode(FILES, IdbTransactionMode::Readwrite)?;
        Ok((ask(&transaction.object_store(FILES)?)?, transaction))
    };
    let begun = begin().map_err(|error: JsValue| cause(&error));
    database.close();
    let (request, transaction) = begun?;
    await_promise::<JsValue>(Ok(Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    })))
    .await?;
    request.result().map_err(|error| cause(&error))
}

async fn open() -> Result<IdbDatabase, String> {
    let factory = window().indexed_db().ok().flatten().ok_or("storage is forbidden")?;
    let request = factory.open_with_u32(DATABASE, 1).map_err(|error| cause(&error))?;
    let database = |request: &IdbRequest| request.result().map(IdbDatabase::unchecked_from_js);
    let upgraded = request.clone();
    let create = Closure::<dyn Fn()>::new(move || {
        _ = database(&upgraded).and_then(|it| it.create_object_store(FILES));
    });
    request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    await_promise::<JsValue>(Ok(Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    })))
    .await?;
    database(&request).map_err(|error| cause(&error))
}
