//! Chooses the point that circles must pass through.

use leptos::prelude::*;

use crate::web::browser::lowercase;
use crate::web::model::format;
use crate::web::model::state::{SearchMode, Through};
use crate::web::store::{Controls, Data, Mode, Selection};
use crate::web::views::widgets::{button, hint, row};
use cocircle_geometry::LatLon;

const MAX_LISTED: usize = 8;

pub fn through(data: Data, controls: Controls, selection: Selection) -> AnyView {
    let text = RwSignal::new(String::new());
    let matches = Memo::new(move |_| matches(data, &text.read()));
    let choose = move |through: &Through| {
        controls.change(|search| search.through = Some(through.clone()));
        text.set(String::new());
    };
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if let (only, 1) = matches.get_untracked() {
            choose(&only[0]);
        }
    };
    let list = move || {
        let (listed, count) = matches.get();
        let remark = match count {
            0 if !text.read().trim().is_empty() => {
                Some("No point has that name. A position is written like -33.9, 18.4.".into())
            }
            _ if count > listed.len() => {
                Some(format!("{} more match; type more of the name.", count - listed.len()))
            }
            _ => None,
        };
        let entry = |through: Through| button(title(controls, &through), move || choose(&through));
        view! {
            <div class="matches">
                {listed.into_iter().map(entry).collect_view()}{remark.map(hint)}
            </div>
        }
    };
    let aim = move || {
        let is_aiming = selection.mode.get() == Mode::Through;
        selection.set_mode(if is_aiming { Mode::Look } else { Mode::Through });
    };
    view! {
        <form class="row" on:submit=submit>
            <input
                type="search"
                aria-label="Name, or latitude and longitude"
                placeholder="Name, or lat, lon"
                bind:value=text
            />
            {button("Click one", aim)
                .attr("aria-pressed", move || (selection.mode.get() == Mode::Through).to_string())}
        </form>
        {list}
    }
    .into_any()
}

/// Names the chosen point, and offers to let go of it.
pub fn pinned(controls: Controls) -> impl IntoView {
    let through = Memo::new(move |_| {
        controls.search.read().through.clone().filter(|_| controls.mode.get() != SearchMode::FitAll)
    });
    move || {
        let free = button("Remove", move || controls.change(|search| search.through = None));
        Some(row((
            hint(format!("Only circles through {}", title(controls, &through.get()?))),
            free,
        )))
    }
}

fn title(controls: Controls, Through { name, at }: &Through) -> String {
    let position = format::position(at.point(), controls.space.get().coordinates);
    if name.is_empty() { position } else { format!("{name} ({position})") }
}

/// The first few points that `text` could mean, and how many there are in all.
fn matches(data: Data, text: &str) -> (Vec<Through>, usize) {
    if let Ok(at) = text.parse::<LatLon>() {
        return (vec![Through { name: String::new(), at }], 1);
    }
    let edited = data.edited.get();
    let named = edited.loaded.names.find_by_name(edited.loaded.points.len(), text, lowercase);
    let indices =
        Vec::from_iter(named.into_iter().filter_map(|index| edited.edits.place_of(index)));
    let through =
        |&index: &usize| Through { name: edited.title(index), at: edited.points[index].into() };
    (indices.iter().take(MAX_LISTED).map(through).collect(), indices.len())
}
