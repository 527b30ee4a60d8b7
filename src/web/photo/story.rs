//! What each step shows, in words and figures.

use leptos::prelude::*;

use super::session::Session;
use crate::web::model::format::{counted, large};
use crate::web::model::state::PhotoStep;
use cocircle_photo::Settings;

pub fn story(session: &'static Session) -> AnyView {
    let store = session.store;
    let text = move || {
        let edge_points = large(store.photo.get()?.edge_points as f64);
        let outcome = store.outcome.get();
        let tally = outcome.as_ref().map(|outcome| &outcome.tally);
        Some(match store.step() {
            PhotoStep::Photo => {
                "Each pixel is a direction, so a straight edge bends along a great circle.".into()
            }
            PhotoStep::Edges => {
                format!("{edge_points} edge points lie where the brightness changes fastest.")
            }
            PhotoStep::Votes => format!(
                "They cast {} votes for the poles of great circles. Each bright spot is a line.",
                large(tally?.votes as f64)
            ),
            PhotoStep::Lines => format!(
                "Each peak is followed through the photo, and fitted. That gives {}.",
                counted(tally?.findings.lines.len(), "line")
            ),
            PhotoStep::VanishingPoints => {
                "The lines vote again, for where they meet. Those of one colour are parallel."
                    .into()
            }
        })
    };
    view! { <p class="meaning story">{move || text().unwrap_or("Voting…".into())}</p> }.into_any()
}

/// The last search with the gradient beside the last without.
pub fn savings(session: &'static Session) -> AnyView {
    let rows = Memo::new(move |known: Option<&[Option<[String; 3]>; 2]>| {
        let outcome = session.store.outcome.get();
        let mut rows = known.filter(|_| outcome.is_some()).cloned().unwrap_or_default();
        if let Some(tally) = outcome.as_ref().map(|outcome| &outcome.tally) {
            rows[usize::from(tally.settings.reach == Settings::REACH.1)] = Some([
                large(tally.votes as f64),
                format!("{} ms", tally.milliseconds),
                tally.findings.lines.len().to_string(),
            ]);
        }
        rows
    });
    let row = move |(index, name): (usize, &'static str)| {
        let cell = move |column: usize| {
            view! { <td>{move || rows.read()[index].as_ref().map_or("?".into(), |row| row[column].clone())}</td> }
        };
        view! { <tr><th scope="row">{name}</th>{[0, 1, 2].map(cell)}</tr> }
    };
    view! {
        <table class="savings" aria-label="What the gradient saves">
            <tr><td></td>{["Votes", "Time", "Lines"].map(|name| view! { <th scope="col">{name}</th> })}</tr>
            {[(0, "Gradient"), (1, "Whole curves")].map(row)}
        </table>
    }
    .into_any()
}
