//! The results, a card for each circle.

use leptos::prelude::*;

use super::options::circle_count;
use super::through::pinned;
use crate::web::app::{App, Status};
use crate::web::engine::{repeat_search, stop_search};
use crate::web::globe::fly_to;
use crate::web::logic::{Camera, words};
use crate::web::paint::circle_color;
use crate::web::state::Step;
use crate::web::widgets::{badge, button, facts, hint, keyed, row};
use cocircle_detect::DetectedCircle;
use cocircle_geometry::{Angle, Body, format_arc};

pub fn results(app: App) -> AnyView {
    let voters = move || {
        let (all, shown) = (app.cloud.read().points.len(), app.shown.get());
        match shown.filter(|shown| shown.selection.is_some()) {
            Some(shown) => format!("among {} of {all}, in the region", shown.voters()),
            None => format!("among {}", words::counted(all, "point")),
        }
    };
    view! {
        <div class="heading">
            <div>
                <h2>"Circles"</h2>
                {hint(voters)}
            </div>
            {circle_count(app)}
        </div>
        {pinned(app)}
        {cards(app)}
    }
    .into_any()
}

pub fn cards(app: App) -> AnyView {
    let is_preview = move || app.shown.get().is_some_and(|shown| shown.status == Status::Preview);
    let count = move || app.shown.get().map_or(0, |shown| shown.circles.len());
    view! {
        {keyed(move || activity(app), move |activity| progress(app, activity))}
        <ul
            class="cards"
            class:preview=is_preview
            aria-label="Circles"
            aria-busy=move || app.searching.get().to_string()
        >
            <For
                each=move || 0..count()
                key=|index| *index
                children=move |index| card(app, index)
            />
        </ul>
        {move || remarks(app).into_iter().map(hint).collect_view()}
    }
    .into_any()
}

#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Idle,
    Searching { has_preview: bool },
    Stopped,
}

fn activity(app: App) -> Activity {
    match (app.progress.read().is_some(), app.shown.get().map(|shown| shown.status)) {
        (true, status) => Activity::Searching { has_preview: status == Some(Status::Preview) },
        (_, Some(_)) if !app.searching.get() && app.current().is_none() => Activity::Stopped,
        _ => Activity::Idle,
    }
}

fn progress(app: App, activity: Activity) -> AnyView {
    match activity {
        Activity::Idle => ().into_any(),
        Activity::Stopped => row((
            hint("Stopped before the search was complete."),
            button("Search again", move || repeat_search(app)),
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
                <progress aria-label="Search" value=move || app.progress.get()></progress>
                {button("Stop", stop_search)}
            </div>
        }
        .into_any(),
    }
}

fn remarks(app: App) -> Vec<String> {
    match app.shown.get() {
        None if app.cloud.read().points.is_empty() => {
            vec!["There are no points yet. Open a file, or add some on the globe.".into()]
        }
        Some(shown) if shown.status == Status::Exact && app.step.get() == Step::Result => {
            shown.notes.iter().map(|note| words::sentence(note)).collect()
        }
        _ => Vec::new(),
    }
}

fn card(app: App, index: usize) -> impl IntoView {
    let visit = move |_| {
        app.chosen_circle.set(index);
        if let Some(shown) = app.shown.get_untracked().filter(|shown| index < shown.circles.len()) {
            fly_to(
                app,
                Camera::showing(shown.circles[index].circle, &Vec::from_iter(shown.members(index))),
            );
        }
    };
    let with_found = move |describe: fn(&DetectedCircle, Body) -> AnyView| {
        move || Some(describe(app.shown.get()?.circles.get(index)?, app.body.get()))
    };
    view! {
        <li
            class:chosen=move || app.chosen_circle.get() == index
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
        <b>{words::counted(found.members.len(), "point")}</b>
        " "
        <span>{words::radius(found.circle.radius(), body)}</span>
        " "
    }
    .into_any()
}

fn details(found: &DetectedCircle, body: Body) -> AnyView {
    let (center, fit) = (found.circle.center(), found.fit);
    let short = |angle: Angle| format_arc(angle, body.radius_km());
    let occupied: f64 = found.arcs.iter().map(|arc| arc.sweep.degrees()).sum();
    let proof = |most: u32| match most as usize > found.members.len() {
        true => format!("cut short: the best has {most} at most"),
        false => "no circle of this radius has more".into(),
    };
    let rows = [
        ("Centre", Some(words::position(center, body))),
        ("Cell", found.peak.map(|_| words::polar(center))),
        ("Within", Some(format!("±{}", words::length(found.tolerance, body)))),
        ("Scatter", fit.map(|fit| words::length(fit.rms, body))),
        ("Best fit", fit.map(|fit| words::position(fit.circle.center(), body))),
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
                    words::counted(found.arcs.len(), "arc")
                ),
            }),
        ),
        ("Proof", found.optimality.map(|it| proof(it.upper_bound))),
    ];
    view! {
        <p class="chance" class:significant=found.significance.is_significant()>
            {words::sentence(&found.significance.verdict().to_string())}
            <span>
                " Expected false alarms: " {words::expectation(found.significance.log10_false_alarms)}
            </span>
        </p>
        {facts(rows.into_iter().filter_map(|(name, value)| Some((name, value?))).collect())}
    }
    .into_any()
}
