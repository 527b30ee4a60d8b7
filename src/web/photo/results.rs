//! The tilt, and a card for each vanishing point.

use leptos::prelude::*;

use super::session::Session;
use super::store::Hover;
use crate::web::model::format::{counted, number, sentence};
use crate::web::views::paint::css;
use crate::web::views::widgets::{button, definition_list, hint};
use cocircle_geometry::{Point, format_estimate, format_supported};
use cocircle_photo::{Findings, Vertical, line_color};

/// Within so many degrees of the horizon or the zenith, a direction is called level or upright.
const NEARLY: f64 = 3.0;

pub fn position(point: Point) -> String {
    format!("{}°, {}°", number(point.lat(), 1), number(point.lon(), 1))
}

pub fn results(session: &'static Session) -> AnyView {
    let store = session.store;
    let findings = Memo::new(move |_| store.outcome.get().map(|it| it.tally.findings.clone()));
    let is_named = move || store.props.read().controls.up.is_some();
    let answer = move || {
        let findings = findings.get()?;
        let notes = findings
            .notes
            .iter()
            .map(|note| view! { <p class="remark advice">{sentence(&note.to_string())}</p> });
        Some(view! {
            <div class="outcome stack">{findings.vertical.map_or_else(unsettled, tilt)}</div>
            {notes.collect_view()}
        })
    };
    // The cards stay while their number does, so that a button keeps the focus.
    let count =
        Memo::new(move |_| findings.read().as_ref().map_or(0, |it| it.vanishing_points.len()));
    let cards = move || (0..count.get()).map(|index| card(session, findings, index)).collect_view();
    let lines = move || {
        findings.read().as_ref().map(|it| format!("among {}", counted(it.lines.len(), "line")))
    };
    view! {
        <div class="stack" role="status" aria-label="Answer">{answer}</div>
        <div class="heading"><h2>"Vanishing points"</h2>{hint(lines)}</div>
        <ul class="cards" aria-label="Vanishing points" aria-busy=move || store.is_busy.get().to_string()>
            {cards}
        </ul>
        {move || (count.get() == 0 && !store.is_busy.get()).then(|| hint("No lines are surely parallel."))}
        {move || is_named().then(|| button("Let the lines choose up", move || session.name_up(None)))}
    }
    .into_any()
}

fn unsettled() -> AnyView {
    view! { <h2>"Which way is up stays open"</h2> }.into_any()
}

fn tilt(vertical: Vertical) -> AnyView {
    let sigma = vertical.sigma.degrees();
    let value = |degrees: f64| format!("{}°", format_supported(degrees, sigma));
    let place = |point: Point| format!("{}, {}°", value(point.lat()), number(point.lon(), 0));
    let mut facts = vec![
        ("Pitch", value(vertical.pitch().degrees())),
        ("Roll", value(vertical.roll().degrees())),
    ];
    let tilt = format_estimate(vertical.tilt().degrees(), sigma).replace(' ', "\u{a0}");
    // A tilt that is within its error leans no way in particular.
    let title = if vertical.tilt() < vertical.sigma * 2.0 {
        facts.insert(0, ("Tilt", format!("{tilt}°")));
        "The camera is level".into()
    } else {
        facts.push(("Up", place(vertical.up)));
        facts.push(("Horizon", format!("highest at {}", place(vertical.highest()))));
        format!("The camera is tilted by {tilt}°")
    };
    view! {
        <h2>{title}</h2>
        {definition_list(facts)}
    }
    .into_any()
}

fn card(session: &'static Session, findings: Memo<Option<Findings>>, index: usize) -> AnyView {
    let point = move || findings.read().as_ref()?.vanishing_points.get(index).copied();
    let up = move || Some(findings.read().as_ref()?.vertical?.up);
    let elevation = move || Some(90.0 - point()?.facing(up()?).distance(up()?).degrees());
    let is_up = move || elevation().is_some_and(|it| it > 90.0 - NEARLY);
    let title = move || {
        let findings = findings.read();
        let lines =
            findings.iter().flat_map(|it| &it.lines).filter(|it| it.vanishing_point == Some(index));
        let kind = match elevation() {
            _ if is_up() => "upright line",
            Some(elevation) if elevation < NEARLY => "level line",
            Some(_) => "sloping line",
            None => "parallel line",
        };
        counted(lines.count(), kind)
    };
    let name_up =
        move |_| session.name_up(if is_up() { up().map(Point::antipode) } else { point() });
    let hover = move |hover| session.store.hover.set(hover);
    let own = Some(Hover::VanishingPoint(index));
    view! {
        <li class="vanishing" on:pointerenter=move |_| hover(own) on:pointerleave=move |_| hover(None)
            on:focusin=move |_| hover(own) on:focusout=move |_| hover(None)>
            <span class="badge" style:background=css(line_color(Some(index)))>{index + 1}</span>
            <p><b>{title}</b><span class="hint">{move || point().map(|it| format!("meet at {}", position(it)))}</span></p>
            <button type="button" on:click=name_up>
                {move || if is_up() { "Turn over" } else { "This is up" }}
            </button>
        </li>
    }
    .into_any()
}
