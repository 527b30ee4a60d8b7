//! The Explore tab.

use leptos::prelude::*;

use crate::web::model::state::SearchMode;
use crate::web::runtime::{Loader, Searcher};
use crate::web::store::{Controls, Data, Messages, Results, Selection, View};
use crate::web::views::panels::{cards, modes, options, rows, sliders, source, through, timeline};
use crate::web::views::widgets::{collapsible, when};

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
    view! {
        <div class="side">
            <section class="stack" aria-label="Points">
                {source::source(data, controls, view, messages, loader)}
                {rows::filters(data, messages, loader)}
            </section>
            <section class="stack" aria-label="Search">
                {modes::modes(data, controls, loader)}
                {sliders::sliders(data, controls, results, messages, loader)}
            </section>
            <section class="options" aria-label="More options">
                {collapsible("Method", options::method(controls))}
                {when(move || controls.mode.get() != SearchMode::FitAll, through)}
                {when(move || controls.is_voting(), watch)}
                {collapsible(
                    "Sphere and layers",
                    options::sphere_and_layers(controls, view, messages),
                )}
                <a class="licences" href="licences.txt" target="_blank">"Licences and credits"</a>
            </section>
        </div>
        <section class="results stack" aria-label="Results">
            {cards::results(data, controls, results, view, selection, loader, searcher)}
        </section>
    }
    .into_any()
}
