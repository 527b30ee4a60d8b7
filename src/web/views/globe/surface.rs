//! Keeps a WebGL canvas drawn, also after the browser has taken its context away.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use web_sys::{Event, HtmlCanvasElement};

use crate::web::browser::{draw_on_change, listen};

/// Draws each new `frame` with a renderer from `build`. `failure` gets the reason why there is none.
pub fn keep_drawing<R: 'static, F: PartialEq + Send + Sync + 'static>(
    canvas: HtmlCanvasElement,
    failure: RwSignal<Option<String>>,
    build: fn(&HtmlCanvasElement) -> Result<R, String>,
    draw: fn(&mut R, &F),
    frame: impl Fn() -> F + Send + Sync + 'static,
) {
    let renderer = Rc::new(RefCell::new(None));
    let builds = RwSignal::new(0);
    let rebuild = {
        let renderer = renderer.clone();
        let canvas = canvas.clone();
        move || {
            let built = build(&canvas);
            failure.set(built.as_ref().err().cloned());
            renderer.replace(built.ok());
            builds.update(|builds| *builds += 1);
        }
    };
    rebuild();
    // Without this the browser would never restore the context.
    listen(&canvas, "webglcontextlost", |event: Event| event.prevent_default());
    listen(&canvas, "webglcontextrestored", move |_: Event| rebuild());
    draw_on_change(Memo::new(move |_| (frame(), builds.get())), move |(frame, _)| {
        if let Some(renderer) = &mut *renderer.borrow_mut() {
            draw(renderer, frame);
        }
    });
}
