//! What lies over the globe: its tools, the colour bar and the credit.

use leptos::prelude::*;

use crate::web::app::{App, Mode};
use crate::web::engine::{redo, undo};
use crate::web::globe::fly_to;
use crate::web::logic::Camera;
use crate::web::paint::{Theme, css};
use crate::web::state::Tab;
use crate::web::widgets::{Icon, icon_button, when};

pub fn over_globe(app: App, theme: Memo<Theme>) -> AnyView {
    let zoom = move |factor: f64| {
        move || {
            fly_to(
                app,
                Camera { zoom: app.camera.get().zoom * factor, ..app.camera.get() }.clamped(),
            );
        }
    };
    let prompt = move || match app.mode.get() {
        Mode::Look => None,
        Mode::Place => Some("Click to add a point, or drag one."),
        Mode::Erase => Some("Click a point to delete it."),
        Mode::Through => Some("Click the point that circles must pass through."),
    };
    view! {
        {when(
            move || app.tab.get() == Tab::Explore || app.allows_edits.get(),
            move || editing_tools(app),
        )}
        <div class="tools zoom" role="group" aria-label="View">
            {icon_button(Icon::PLUS, "Zoom in", zoom(2.0))}
            {icon_button(Icon::MINUS, "Zoom out", zoom(0.5))}
            {icon_button(
                Icon::WHOLE,
                "Show the whole globe",
                move || fly_to(
                    app,
                    Camera {
                        zoom: 1.0,
                        ..app.camera.get()
                    },
                ),
            )}
        </div>
        {move || prompt().map(|text| view! { <p class="prompt">{text}</p> })}
        {when(
            move || app.heat.read().is_some() && app.visible.read().heat,
            move || color_bar(app, theme),
        )}
        <p class="credit">{move || app.credit(app.shows_land())}</p>
    }
    .into_any()
}

fn editing_tools(app: App) -> AnyView {
    let mode = |icon: Icon, label, mode| {
        icon_button(icon, label, move || app.mode.set(mode))
            .attr("aria-pressed", move || (app.mode.get() == mode).to_string())
    };
    let is_empty = |stack: usize| move || app.undo.read()[stack].is_empty();
    view! {
        <div class="tools" role="group" aria-label="Edit the points">
            {mode(Icon::LOOK, "Look around", Mode::Look)}
            {mode(Icon::PLACE, "Add or move points", Mode::Place)}
            {mode(Icon::ERASE, "Delete points", Mode::Erase)}
            {icon_button(Icon::UNDO, "Undo", move || undo(app)).attr("disabled", is_empty(0))}
            {icon_button(Icon::REDO, "Redo", move || redo(app)).attr("disabled", is_empty(1))}
        </div>
    }
    .into_any()
}

fn color_bar(app: App, theme: Memo<Theme>) -> AnyView {
    let gradient = move || {
        let stops = Vec::from_iter(theme.read().ramp().into_iter().step_by(15).map(css));
        format!("linear-gradient(to right, {})", stops.join(","))
    };
    view! {
        <div class="color-bar">
            <span>{move || app.heat_unit()}</span>
            <div style:background=gradient></div>
            <span>{move || app.heat_ends()[0].clone()}</span>
            <span>{move || app.heat_ends()[1].clone()}</span>
        </div>
    }
    .into_any()
}
