//! The Measure tab. Each tool is a panel, and marks on the globe that can be dragged.

mod fields;
mod fix;
mod intersect;
mod outcome;
mod range;
mod region;
mod side;

use leptos::prelude::*;

use super::app::App;
use super::logic::Camera;
use super::state::ToolKind;
use super::widgets::{keyed, select};
use cocircle_geometry::Body;

pub fn panel(app: App) -> AnyView {
    let camera = app.camera.get();
    let body = app.body.get();
    let is_elsewhere =
        camera.zoom > 1.5 || camera.center().distance(Camera::default().center()).degrees() > 30.0;
    if app.measure.read().is_untouched() && (is_elsewhere || body != Body::Earth) {
        app.measure.write().carry_examples(camera, body);
    }
    let tools = [
        (ToolKind::Intersect, "Intersect"),
        (ToolKind::Fix, "Fix"),
        (ToolKind::Side, "Side"),
        (ToolKind::Region, "Region"),
        (ToolKind::Range, "Range"),
    ];
    let chosen = move || app.measure.read().tool;
    let tool = move |tool| match tool {
        ToolKind::Intersect => intersect::panel(app),
        ToolKind::Fix => fix::panel(app),
        ToolKind::Side => side::panel(app),
        ToolKind::Region => region::panel(app),
        ToolKind::Range => range::panel(app),
    };
    view! {
        <section class="side stack measure" aria-label="Measure">
            {select("Tool", tools, chosen, move |tool| app.measure.write().tool = tool).segments()}
            {keyed(move || (chosen(), app.body.get()), move |(chosen, _)| tool(chosen))}
        </section>
    }
    .into_any()
}
