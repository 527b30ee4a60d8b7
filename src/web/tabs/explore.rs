//! The Explore tab.

use leptos::prelude::*;

use crate::web::model::state::SearchMode;
use crate::web::runtime::{Loader, Searcher};
use crate::web::store::{Controls, Data, Messages, Results, Selection, View};
use crate::web::views::panels::{
    cards, modes, options, photo, rows, sliders, source, through, timeline,
};
use crate::web::views::widgets::{collapsible, keyed, when};

pub fn panel(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    messages: Messages,
    loader: Loader,
    searcher: Searcher,
) -> AnyView {
    let through =
        move || collapsible("Through a point", through::through(data, controls, selection));
    let watch =
        move || collapsible("Watch the voting", timeline(data, controls, results, messages));
    let search = move |is_photo| {
        if is_photo {
            return (
                photo::steps(controls),
                photo::part(data, view, "story"),
                photo::viewpoint(controls),
                photo::sliders(controls, messages),
            )
                .into_any();
        }
        (
            modes::modes(data, controls, loader),
            sliders::sliders(data, controls, results, messages, loader),
        )
            .into_any()
    };
    let more = move || {
        (
            collapsible("Method", options::method(controls)),
            when(move || controls.mode.get() != SearchMode::FitAll, through),
            when(move || controls.is_voting(), watch),
            collapsible("Sphere and layers", options::sphere_and_layers(controls, view, messages)),
        )
            .into_any()
    };
    let circles =
        move || cards::results(data, controls, results, view, selection, loader, searcher);
    let is_photo = move || photo::is_on_show(data, view);
    view! {
        <div class="side">
            <section class="stack" aria-label="Points">
                {source::source(data, controls, view, messages, loader)}
                {rows::filters(data, messages, loader)}
            </section>
            <section class="stack" aria-label="Search">
                {keyed(is_photo, search)}
            </section>
            <section class="options" aria-label="More options">
                {when(move || !is_photo(), more)}
                <a class="licences" href="licences.txt" target="_blank">"Licences and credits"</a>
            </section>
        </div>
        <section class="results stack" aria-label="Results">
            {when(move || !is_photo(), circles)} {photo::part(data, view, "results")}
        </section>
    }
    .into_any()
}
