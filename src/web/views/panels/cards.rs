//! The results, a card for each circle.

use leptos::prelude::*;

use super::options::circle_count;
use super::through::pinned;
use crate::web::model::state::Step;
use crate::web::model::{Camera, format};
use crate::web::runtime::Searcher;
use crate::web::store::{Controls, Data, Results, Selection, Status, View};
use crate::web::views::globe::fly_to;
use crate::web::views::paint::circle_color;
use crate::web::views::widgets::{badge, button, definition_list, hint, keyed, row};
use cocircle_detect::DetectedCircle;
use cocircle_geometry::{Angle, Body, format_arc};

pub fn results(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    searcher: Searcher,
) -> AnyView {
    let voters = move || {
        let all = data.edited.read().points.len();
        let displayed = results.displayed.get();
        match displayed.filter(|displayed| displayed.subset.is_some()) {
            Some(displayed) => format!("among {} of {all}, in the region", displayed.voters()),
            None => format!("among {}", format::counted(all, "point")),
        }
    };
    view! {
        <div class="heading">
            <div>
                <h2>"Circles"</h2>
                {hint(voters)}
            </div>
            {circle_count(controls)}
        </div>
        {pinned(controls)}
        {cards(data, controls, results, view, selection, searcher)}
    }
    .into_any()
}

pub fn cards(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    searcher: Searcher,
) -> AnyView {
    let is_preview = move || {
        results.displayed.get().is_some_and(|displayed| displayed.status == Status::Preview)
    };
    let count = move || results.displayed.get().map_or(0, |displayed| displayed.circles.len());
    view! {
        {keyed(move || activity(results), move |activity| progress(results, searcher, activity))}
        <ul
            class="cards"
            class:preview=is_preview
            aria-label="Circles"
            aria-busy=move || results.searching.get().to_string()
        >
            <For
                each=move || 0..count()
                key=|index| *index
                children=move |index| card(controls, results, view, selection, index)
            />
        </ul>
        {move || remarks(data, controls, results).into_iter().map(hint).collect_view()}
    }
    .into_any()
}

#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Idle,
    Searching { has_preview: bool },
    Stopped,
}

fn activity(results: Results) -> Activity {
    match (
        results.progress.read().is_some(),
        results.displayed.get().map(|displayed| displayed.status),
    ) {
        (true, status) => Activity::Searching { has_preview: status == Some(Status::Preview) },
        (_, Some(_)) if !results.searching.get() && results.current().is_none() => {
            Activity::Stopped
        }
        _ => Activity::Idle,
    }
}

fn progress(results: Results, searcher: Searcher, activity: Activity) -> AnyView {
    match activity {
        Activity::Idle => ().into_any(),
        Activity::Stopped => row((
            hint("Stopped before the search was complete."),
            button("Search again", move || searcher.repeat_search()),
        )),
        Activity::Searching { has_preview } => view! {
            <div class="busy">
                <span>
                    {if has_preview {
                        "Preview. The exact result is on its way."
                    } else {
                        "Searching…"
                    }}
                </span>
                <progress aria-label="Search" value=move || results.progress.get()></progress>
                {button("Stop", move || searcher.stop_search())}
            </div>
        }
        .into_any(),
    }
}

fn remarks(data: Data, controls: Controls, results: Results) -> Vec<String> {
    match results.displayed.get() {
        None if data.edited.read().points.is_empty() => {
            vec!["There are no points yet. Open a file, or add some on the globe.".into()]
        }
        Some(displayed)
            if displayed.status == Status::Exact && controls.step.get() == Step::Result =>
        {
            displayed.notes.iter().map(|note| format::sentence(note)).collect()
        }
        _ => Vec::new(),
    }
}

fn card(
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    index: usize,
) -> impl IntoView {
    let visit = move |_| {
        selection.choose_circle(index);
        if let Some(displayed) =
            results.displayed.get_untracked().filter(|displayed| index < displayed.circles.len())
        {
            fly_to(
                view,
                Camera::showing(
                    displayed.circles[index].circle,
                    &Vec::from_iter(displayed.members(index)),
                ),
            );
        }
    };
    let with_found = move |describe: fn(&DetectedCircle, Body) -> AnyView| {
        move || Some(describe(results.displayed.get()?.circles.get(index)?, controls.body.get()))
    };
    view! {
        <li
            class:chosen=move || selection.chosen_circle.get() == index
            style=("--color", circle_color(index))
            on:click=visit
        >
            <button type="button" title="Show it on the globe">
                {badge(index)}
                " "
                {with_found(headline)}
            </button>
            {with_found(details)}
        </li>
    }
}

fn headline(found: &DetectedCircle, body: Body) -> AnyView {
    view! {
        <b>{format::counted(found.members.len(), "point")}</b>
        " "
        <span>{format::radius(found.circle.radius(), body)}</span>
        " "
    }
    .into_any()
}

fn details(found: &DetectedCircle, body: Body) -> AnyView {
    let center = found.circle.center();
    let fit = found.fit;
    let short = |angle: Angle| format_arc(angle, body.radius_km());
    let occupied: f64 = found.arcs.iter().map(|arc| arc.sweep.degrees()).sum();
    let proof = |max: u32| {
        if max as usize > found.members.len() {
            format!("cut short: the best has {max} at most")
        } else {
            "no circle of this radius has more".into()
        }
    };
    let rows = [
        ("Centre", Some(format::position(center, body))),
        ("Cell", found.peak.map(|_| format::polar(center))),
        ("Within", Some(format!("±{}", format::length(found.tolerance, body)))),
        ("Scatter", fit.map(|fit| format::length(fit.rms, body))),
        ("Best fit", fit.map(|fit| format::position(fit.circle.center(), body))),
        ("Uncertain by", fit.map(|fit| format!("±{}, if all belong", short(fit.center_major)))),
        (
            "Fitted radius",
            fit.and_then(|fit| {
                Some(format!("{} ± {}", short(fit.circle.radius()), short(fit.radius_sigma?)))
            }),
        ),
        (
            "Occupied",
            (occupied > 0.0).then(|| match occupied {
                359.9.. => "all round, with no clear gap".into(),
                _ => format!(
                    "{occupied:.0}° of 360°, in {}",
                    format::counted(found.arcs.len(), "arc")
                ),
            }),
        ),
        ("Proof", found.optimality.map(|it| proof(it.upper_bound))),
    ];
    let known = rows.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
    view! {
        <p class="chance" class:significant=found.significance.is_significant()>
            {format::sentence(&found.significance.verdict().to_string())}
            <span>
                " Expected false alarms: " {format::expectation(found.significance.log10_false_alarms)}
            </span>
        </p>
        {definition_list(known)}
    }
    .into_any()
}
