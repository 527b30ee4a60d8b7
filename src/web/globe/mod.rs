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
use super::browser::{asset, await_promise, draw_on_change, listen, on_resize};
use super::paint::{Canvas2d, Theme, new_canvas};
use super::state::{Source, Tab};
use cocircle_geometry::Body;
use renderer::{Frame, Renderer};

const KEYS: &str = "Arrow keys turn the globe, plus and minus zoom, and N goes to the next point. \
                    Enter clicks in the middle, or picks up and puts down what can be moved there.";

pub fn globe(app: App, theme: Memo<Theme>) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let surface = NodeRef::<html::Canvas>::new();
    let overlays = NodeRef::<html::Canvas>::new();
    let failure = RwSignal::new(None::<String>);
    frame.on_load(move |frame| {
        on_resize(&frame, app.globe_size);
        gestures::on_gestures(app, &frame);
    });
    surface.on_load(move |canvas| keep_drawing(app, theme, canvas, failure));
    overlays.on_load(move |canvas| {
        let overlays = Memo::new(move |_| app.globe_overlays());
        let scene = Memo::new(move |_| {
            (app.viewport.get(), app.pixel_ratio.get(), theme.get(), labels(app), overlays.get())
        });
        draw_on_change(scene, move |(viewport, ratio, theme, labels, overlays)| {
            if let Some(canvas2d) = Canvas2d::begin(&canvas, viewport.size, *ratio, *theme)
                .filter(|_| failure.get().is_none())
            {
                overlay::draw(&canvas2d, viewport, *labels, overlays);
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
            <canvas node_ref=overlays></canvas>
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

fn frame(app: App, theme: Theme) -> Frame {
    let layers = app.visible.get();
    let whole = app.heat.get().filter(|_| layers.heat);
    let detail = app.details[0]
        .get()
        .filter(|detail| whole.as_ref().is_some_and(|it| it.window.grid() == detail.window.grid()));
    Frame {
        viewport: app.viewport.get(),
        ratio: app.pixel_ratio.get(),
        theme,
        land: app.land.get().filter(|_| app.shows_land()),
        heat: [whole, detail],
        heat_range: app.heat_range.get(),
        edited: app.edited.get(),
        displayed: app.displayed.get(),
        circles: app.circles_on_show(),
        unvoted: app.unvoted().unwrap_or(0),
        tint: app.tool.get().and_then(|tool| tool.tinted_around()),
    }
}

fn keep_drawing(
    app: App,
    theme: Memo<Theme>,
    canvas: HtmlCanvasElement,
    failure: RwSignal<Option<String>>,
) {
    let renderer = Rc::new(RefCell::new(None));
    let builds = RwSignal::new(0);
    let build = {
        let renderer = renderer.clone();
        let canvas = canvas.clone();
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
        Memo::new(move |_| (frame(app, theme.get()), builds.get())),
        move |(frame, _)| {
            renderer.borrow_mut().iter_mut().for_each(|renderer| renderer.draw(frame));
        },
    );
}

/// The first circles do not wait for the land.
fn fetch_land_when_due(app: App) {
    Effect::new(move |has_asked: Option<bool>| {
        let has_begun = || {
            app.displayed.read().is_some()
                || app.alert.read().is_some()
                || app.source.get() == Source::Blank
        };
        if has_asked == Some(true) || !has_begun() {
            return has_asked == Some(true);
        }
        spawn_local(async move {
            let Ok(image) = HtmlImageElement::new() else { return };
            image.set_src(&asset("samples/land.png"));
            if await_promise::<JsValue>(Ok(image.decode())).await.is_ok() {
                app.land.set(Some(image));
            }
        });
        true
    });
}

/// Draws the globe as it stands onto `canvas2d`, with `ratio` pixels for each CSS pixel.
pub fn paint(app: App, canvas2d: &Canvas2d, ratio: f64) -> Result<(), String> {
    let canvas = new_canvas();
    let frame = Frame { ratio, ..frame(app, canvas2d.theme) };
    Renderer::new(&canvas)?.draw(&frame);
    let size = frame.viewport.size;
    _ = canvas2d
        .context
        .draw_image_with_html_canvas_element_and_dw_and_dh(&canvas, 0.0, 0.0, size.x, size.y);
    overlay::draw(canvas2d, &frame.viewport, labels(app), &app.globe_overlays());
    Ok(())
}
