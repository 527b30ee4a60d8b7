//! The photo program: the views of a photo, and the worker that searches it.
//!
//! The page keeps the settings and the layout, and places each of these views by its name.
//! `browser::PhotoProgram` says what each function is for.

mod exports;
mod overlay;
mod renderer;
mod results;
mod session;
mod store;
mod story;
mod viewer;

use std::cell::RefCell;

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Blob, HtmlElement};

use crate::web::browser::asset;
use session::Session;

thread_local! {
    static SESSION: &'static Session = Session::start();
    static PARTS: RefCell<Vec<(String, HtmlElement)>> = RefCell::default();
}

fn session() -> &'static Session {
    SESSION.with(|session| *session)
}

pub fn connect(on_up: Function, on_fault: Function) {
    session().connect(on_up, on_fault);
}

pub async fn open(file: Blob) -> Result<(), String> {
    add_style_sheet();
    session().open(file).await
}

pub fn show() {
    session().show();
}

pub fn close() {
    session().close();
}

pub fn update(props: &str) {
    session().update(serde_json::from_str(props).expect("both ends are of one release"));
}

pub fn part(name: &str) -> HtmlElement {
    if let Some((_, part)) =
        PARTS.with_borrow(|parts| parts.iter().find(|(known, _)| known == name).cloned())
    {
        return part;
    }
    let session = session();
    let content: fn(&'static Session) -> AnyView = match name {
        "stage" => viewer::stage,
        "accumulators" => viewer::accumulators,
        "results" => results::results,
        "story" => story::story,
        "savings" => story::savings,
        _ => exports::buttons,
    };
    let part: HtmlElement = document().create_element("div").expect("a valid tag").unchecked_into();
    part.set_class_name("slot");
    leptos::mount::mount_to(part.clone(), move || content(session)).forget();
    PARTS.with_borrow_mut(|parts| parts.push((name.into(), part.clone())));
    part
}

fn add_style_sheet() {
    const ID: &str = "photo-styles";
    let (None, Some(head)) = (document().get_element_by_id(ID), document().head()) else { return };
    let link = document().create_element("link").expect("a valid tag");
    for (name, value) in [("id", ID), ("rel", "stylesheet"), ("href", &asset("styles/photo.css"))] {
        _ = link.set_attribute(name, value);
    }
    _ = head.append_child(&link);
}
