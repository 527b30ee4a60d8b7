//! Alerts, notices, the tooltip, and what screen readers are told.

use std::time::Duration;

use leptos::prelude::*;

use crate::web::app::{App, Hover, Status};
use crate::web::engine::cancel_loading;
use crate::web::logic::format;
use crate::web::widgets::{Icon, button, icon_button, when};

/// A notice or a complaint stays for this long, and a little more for each letter.
const NOTICE: Duration = Duration::from_secs(4);
const LETTER: Duration = Duration::from_millis(60);

pub fn messages(app: App) -> AnyView {
    for passing in [app.notice, app.validation_error] {
        Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
            timer.flatten().iter().for_each(TimeoutHandle::clear);
            let letters = passing.read().as_ref()?.len() as u32;
            set_timeout_with_handle(move || passing.set(None), NOTICE + LETTER * letters).ok()
        });
    }
    let message = |signal: RwSignal<Option<String>>, role: Option<&'static str>| {
        move || {
            let text = signal.get()?;
            Some(view! {
                <div class="message">
                    <p role=role>{text}</p>
                    {icon_button(Icon::CLOSE, "Dismiss", move || signal.set(None))}
                </div>
            })
        }
    };
    let file_task = move || {
        view! {
            <div class="message busy">
                <span>{move || app.file_task.get().map(|(label, _)| label)}</span>
                <progress
                    aria-label="File"
                    value=move || app.file_task.get().map(|(_, fraction)| fraction)
                ></progress>
                {button("Cancel", move || cancel_loading(app))}
            </div>
        }
        .into_any()
    };
    let summary =
        Memo::new(move |last: Option<&String>| summary(app).or(last.cloned()).unwrap_or_default());
    view! {
        <div class="messages">
            {message(app.alert, Some("alert"))} {message(app.validation_error, Some("alert"))}
            <div aria-live="polite">{message(app.notice, None)}</div>
            {when(move || app.file_task.read().is_some(), file_task)}
        </div>
        <p class="unseen" aria-live="polite">
            {summary}
        </p>
        {tooltip(app)}
    }
    .into_any()
}

fn summary(app: App) -> Option<String> {
    let displayed = app.displayed.get().filter(|displayed| displayed.status == Status::Exact)?;
    if !app.visible.read().circles {
        return Some(String::new());
    }
    let circle = |(number, found): (u32, &cocircle_detect::DetectedCircle)| {
        format!(" Circle {number} has {}.", format::counted(found.members.len(), "member"))
    };
    Some(format!(
        "Found {}.{}",
        format::counted(displayed.circles.len(), "circle"),
        String::from_iter((1..).zip(&displayed.circles).map(circle))
    ))
}

fn tooltip(app: App) -> impl IntoView {
    let lines = Memo::new(move |_| hovered(app));
    // It goes to the side of the pointer where the window has more room.
    let place = move || {
        let at = app.pointer.get();
        let root = crate::web::browser::root();
        let side = |at: f64, room: i32| {
            if at > f64::from(room) * 0.6 {
                format!("calc({at}px - 100% - 14px)")
            } else {
                format!("{}px", at + 14.0)
            }
        };
        format!(
            "translate({}, {})",
            side(at.x, root.client_width()),
            side(at.y, root.client_height())
        )
    };
    move || {
        let (title, details) = lines.get()?;
        let details = details.into_iter().map(|line| view! { <span>{line}</span> }).collect_view();
        Some(view! {
            <div class="tooltip" role="tooltip" style:transform=place>
                <b>{title}</b>
                {details}
            </div>
        })
    }
}

fn hovered(app: App) -> Option<(String, Vec<String>)> {
    let body = app.body.get();
    match app.hover.get()? {
        Hover::Point(index) => {
            let edited = app.edited.get();
            let displayed = app.displayed.get();
            let point = *edited.points.get(index)?;
            let circles = displayed
                .iter()
                .filter(|displayed| displayed.edited == edited)
                .flat_map(|displayed| (1..).zip(&displayed.circles));
            let memberships = circles
                .take(app.circles_on_show())
                .filter(|(_, found)| found.members.binary_search(&(index as u32)).is_ok());
            let memberships = memberships.map(|(number, found)| {
                format!(
                    "{} from circle {number}",
                    format::length(found.circle.residual(point).abs(), body)
                )
            });
            Some((
                edited.title(index),
                [format::position(point, body)].into_iter().chain(memberships).collect(),
            ))
        }
        Hover::Cell(cell) => {
            let center = app.hovered_circle()?.center();
            let voters = app
                .hover_voters
                .get()
                .filter(|(counted, _)| *counted == cell)
                .map(|(_, voters)| voters.len());
            let votes = voters.map_or("Counting…".into(), |count| format::counted(count, "vote"));
            Some((votes, vec![format::polar(center), format::position(center, body)]))
        }
    }
}
