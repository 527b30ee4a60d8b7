//! The globe: a WebGL canvas, and a 2D canvas of marks over it.

mod gestures;
mod gl;
mod overlay;
mod renderer;

use std::cell::RefCell;
use std::rc::Rc;

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;
use web_sys::{Event, HtmlCanvasElement, HtmlImageElement};

pub use gestures::fly_to;

use super::app::{App, Mode};
use super::browser::{asset, draw_on_change, follow_size, listen, settled};
use super::paint::{Brush, Look, new_canvas};
use super::state::{Source, Tab};
use cocircle_geometry::Body;
use renderer::{Frame, Renderer};

const KEYS: &str = "Arrow keys turn the globe, plus and minus zoom, and N goes to the next point. \
                    Enter clicks in the middle, or picks up and puts down what can be moved there.";

pub fn globe(app: App, look: Memo<Look>) -> impl IntoView {
    let (frame, surface, marks) = (
        NodeRef::<html::Div>::new(),
        NodeRef::<html::Canvas>::new(),
        NodeRef::<html::Canvas>::new(),
    );
    let failure = RwSignal::new(None::<String>);
    frame.on_load(move |frame| {
        follow_size(&frame, app.globe_size);
        gestures::follow(app, &frame);
    });
    surface.on_load(move |canvas| keep_drawing(app, look, canvas, failure));
    marks.on_load(move |canvas| {
        let marks = Memo::new(move |_| app.globe_marks());
        let scene = Memo::new(move |_| {
            (app.lens.get(), app.pixel_ratio.get(), look.get(), labels(app), marks.get())
        });
        draw_on_change(scene, move |(lens, ratio, look, labels, marks)| {
            if let Some(brush) =
                Brush::begin(&canvas, lens.size, *ratio, *look).filter(|_| failure.get().is_none())
            {
                overlay::draw(&brush, lens, *labels, marks);
            }
        });
    });
    fetch_land_when_due(app);

    view! {
        <div
            class="globe"
            class:aiming=move || app.mode.get() != Mode::Look
            node_ref=frame
            tabindex="0"
            role="application"
            aria-label="Globe"
            aria-description=KEYS
        >
            <canvas node_ref=surface></canvas>
            <canvas node_ref=marks></canvas>
            <p class="keys" aria-hidden="true">
                {KEYS}
            </p>
            {move || {
                failure
                    .get()
                    .map(|cause| {
                        view! {
                            <p class="no-globe" role="alert">
                                "The globe cannot be drawn: "
                                {cause}
                                ". The results, the accumulator, the tables and the exports still work."
                            </p>
                        }
                    })
            }}
        </div>
    }
}

/// The body whose coordinates label the graticule. On a lesson's bare globe they would distract.
fn labels(app: App) -> Option<Body> {
    (app.tab.get() != Tab::Learn || app.shows_land()).then(|| app.body.get())
}

fn frame(app: App, look: Look) -> Frame {
    let layers = app.visible.get();
    let whole = app.heat.get().filter(|_| layers.heat);
    let detail = app.details[0]
        .get()
        .filter(|detail| whole.as_ref().is_some_and(|it| it.window.grid() == detail.window.grid()));
    Frame {
        lens: app.lens.get(),
        ratio: app.pixel_ratio.get(),
        look,
        land: app.land.get().filter(|_| app.shows_land()),
        heat: [whole, detail],
        heat_range: app.heat_range.get(),
        cloud: app.cloud.get(),
        shown: app.shown.get(),
        circles: app.circles_on_show(),
        unvoted: app.unvoted().unwrap_or(0),
        tint: app.tool.get().and_then(|tool| tool.tinted_around()),
    }
}

fn keep_drawing(
    app: App,
    look: Memo<Look>,
    canvas: HtmlCanvasElement,
    failure: RwSignal<Option<String>>,
) {
    let (renderer, builds) = (Rc::new(RefCell::new(None)), RwSignal::new(0));
    let build = {
        let (renderer, canvas) = (renderer.clone(), canvas.clone());
        move || {
            let built = Renderer::new(&canvas);
            failure.set(built.as_ref().err().cloned());
            renderer.replace(built.ok());
            builds.update(|builds| *builds += 1);
        }
    };
    build();
    // Without this the browser would never restore the context.
    listen(&canvas, "webglcontextlost", |event: Event| event.prevent_default());
    listen(&canvas, "webglcontextrestored", move |_: Event| build());
    draw_on_change(
        Memo::new(move |_| (frame(app, look.get()), builds.get())),
        move |(frame, _)| {
            renderer.borrow_mut().iter_mut().for_each(|renderer| renderer.draw(frame));
        },
    );
}

/// The first circles do not wait for the land.
fn fetch_land_when_due(app: App) {
    Effect::new(move |has_asked: Option<bool>| {
        let has_begun = || {
            app.shown.read().is_some()
                || app.alert.read().is_some()
                || app.source.get() == Source::Blank
        };
        if has_asked == Some(true) || !has_begun() {
            return has_asked == Some(true);
        }
        spawn_local(async move {
            let Ok(image) = HtmlImageElement::new() else { return };
            image.set_src(&asset("samples/land.png"));
            if settled::<JsValue>(Ok(image.decode())).await.is_ok() {
                app.land.set(Some(image));
            }
        });
        true
    });
}

/// Draws the globe as it stands onto `brush`, with `ratio` pixels for each CSS pixel.
pub fn paint(app: App, brush: &Brush, ratio: f64) -> Result<(), String> {
    let (canvas, frame) = (new_canvas(), Frame { ratio, ..frame(app, brush.look) });
    Renderer::new(&canvas)?.draw(&frame);
    let size = frame.lens.size;
    _ = brush
        .context
        .draw_image_with_html_canvas_element_and_dw_and_dh(&canvas, 0.0, 0.0, size.x, size.y);
    overlay::draw(brush, &frame.lens, labels(app), &app.globe_marks());
    Ok(())
}
