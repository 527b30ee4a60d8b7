//! Presenter mode: the whole screen, large type and thick lines, and a clicker to move on.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent};

use crate::web::app::App;
use crate::web::browser::{comes_from, is_typed_in, listen, root};
use crate::web::engine::begin_lesson;
use crate::web::state::Tab;

pub fn present(app: App, is_on: bool) {
    app.presenting.set(is_on);
    match (is_on, document().fullscreen_element()) {
        (true, None) if document().fullscreen_enabled() => _ = root().request_fullscreen(),
        (false, Some(_)) => document().exit_fullscreen(),
        _ => {}
    }
}

pub fn on_clicker_keys(app: App) {
    listen(&window(), "keydown", move |event: KeyboardEvent| {
        // The globe and the sliders have first call on the arrows.
        let is_taken =
            event.default_prevented() || comes_from(&event, "input:not([type=checkbox]), select");
        match event.key().as_str() {
            _ if !app.presenting.get() => return,
            "ArrowRight" | "ArrowLeft" if is_taken => return,
            "PageDown" | "ArrowRight" => begin_lesson(app, app.lesson.get() + 1),
            "PageUp" | "ArrowLeft" => begin_lesson(app, app.lesson.get() - 1),
            "Escape" => present(app, false),
            _ => return,
        }
        event.prevent_default();
    });
    // What the mouse has used gives the arrows back.
    listen(&window(), "click", move |event: Event| {
        let focused =
            document().active_element().and_then(|element| element.dyn_into::<HtmlElement>().ok());
        let is_draggable = |element: &HtmlElement| {
            element.matches("[role=application], [type=range]").unwrap_or(false)
        };
        focused
            .filter(|element| app.presenting.get() && is_draggable(element) && !is_typed_in(&event))
            .iter()
            .for_each(|it| _ = it.blur());
    });
    listen(&document(), "fullscreenchange", move |_: Event| {
        if document().fullscreen_element().is_none() {
            present(app, false);
        }
    });
    Effect::new(move || {
        if app.tab.get() != Tab::Learn && app.presenting.get() {
            present(app, false);
        }
    });
}
