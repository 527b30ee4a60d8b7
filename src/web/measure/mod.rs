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
use super::state::Instrument;
use super::widgets::{keyed, pick};

pub fn panel(app: App) -> AnyView {
    let tools = [
        (Instrument::Intersect, "Intersect"),
        (Instrument::Fix, "Fix"),
        (Instrument::Side, "Side"),
        (Instrument::Region, "Region"),
        (Instrument::Range, "Range"),
    ];
    let chosen = move || app.measure.read().tool;
    let tool = move |tool| match tool {
        Instrument::Intersect => intersect::panel(app),
        Instrument::Fix => fix::panel(app),
        Instrument::Side => side::panel(app),
        Instrument::Region => region::panel(app),
        Instrument::Range => range::panel(app),
    };
    view! {
        <section class="side stack measure" aria-label="Measure">
            {pick("Tool", tools, chosen, move |tool| app.measure.write().tool = tool).segments()}
            {keyed(chosen, tool)}
        </section>
    }
    .into_any()
}
