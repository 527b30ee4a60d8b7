//! The Explore tab.

use leptos::prelude::*;

use crate::web::runtime::{Loader, Searcher};
use crate::web::store::{Controls, Data, Messages, Results, Selection, View};
use crate::web::views::panels::{cards, options, sliders, source, through, timeline};
use crate::web::views::widgets::collapsible;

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
    view! {
        <div class="side">
            <section class="stack" aria-label="Points">
                {source::source(data, controls, view, messages, loader)}
            </section>
            <section class="stack" aria-label="Search">
                {sliders::sliders(data, controls, results, messages)}
            </section>
            <section class="options" aria-label="More options">
                {collapsible("Method", options::method(controls))}
                {collapsible("Through a point", through::through(data, controls, selection))}
                {collapsible("Watch the voting", timeline(data, controls, results, messages))}
                {collapsible(
                    "Sphere and layers",
                    options::sphere_and_layers(controls, view, messages),
                )}
                <a class="licences" href="licences.txt" target="_blank">"Licences and credits"</a>
            </section>
        </div>
        <section class="results stack" aria-label="Results">
            {cards::results(data, controls, results, view, selection, searcher)}
        </section>
    }
    .into_any()
}
