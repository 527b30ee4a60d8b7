//! The choice among Automatic, Vote and Fit all, and what belongs to each.

use leptos::prelude::*;

use super::rows;
use crate::web::model::state::SearchMode;
use crate::web::runtime::Loader;
use crate::web::store::{Controls, Data};
use crate::web::views::widgets::{button, keyed, select, toggle, when};

pub fn modes(data: Data, controls: Controls, loader: Loader) -> AnyView {
    let modes = [
        (SearchMode::Automatic, "Automatic"),
        (SearchMode::Vote, "Vote"),
        (SearchMode::FitAll, "Fit all"),
    ];
    let mode = move || controls.mode.get();
    let great_only = move || {
        toggle(
            "Great circles only",
            move || controls.search.read().great_only,
            move |on| controls.change(|search| search.great_only = on),
        )
    };
    let own_controls = move |mode| match mode {
        SearchMode::Automatic => when(move || !controls.space.get().has_azimuths, great_only),
        SearchMode::Vote => ().into_any(),
        SearchMode::FitAll => rows::groups_and_weights(data, controls, loader),
    };
    let previous = move || {
        button("Use my previous settings", move || loader.use_previous_settings())
            .attr("class", "link")
            .into_any()
    };
    view! {
        <div class="modes">
            {select("Mode", modes, mode, move |mode| loader.set_mode(mode)).segments()}
        </div>
        {keyed(mode, own_controls)}
        {when(move || controls.previous.read().is_some(), previous)}
    }
    .into_any()
}
