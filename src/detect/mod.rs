//! Settings in, circles out: the one entry that the page and the command line both call.
//!
//! `detect` only deals out `Task`s and merges what comes back. A `Crew` has them performed, each
//! by any `Workshop` that holds the points: threads natively, Web Workers in the page.

mod crew;
mod found;
mod grid_search;
pub mod gridless;
pub mod packed;
mod peaks;
mod selection;
mod settings;
mod task;
#[cfg(test)]
mod tests;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod unvoting;
mod workshop;

pub use crew::{Crew, Event};
pub use found::{Arc, Chance, Found, Peak, Proof};
pub use grid_search::{best_count, milliseconds, picture, voters_of};
pub use gridless::Stopped;
pub use selection::Selection;
pub use settings::{GridSearch, Method, Settings, SettingsError, search_radius};
pub use task::{Ballot, Done, Electorate, Task};
#[cfg(not(target_arch = "wasm32"))]
pub use threads::Threads;
pub use workshop::Workshop;

use crate::hough::{Picture, Window};
use crate::sphere::Angle;
use gridless::{Job, Outcome, Query, Runner};

/// The circles, best first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Detection {
    pub circles: Vec<Found>,
    pub notes: Vec<String>,
    /// The accumulator before any unvoting, if a window of it was asked for.
    pub picture: Option<Picture>,
}

/// Finds circles among the crew's points.
pub async fn detect(
    crew: &impl Crew,
    settings: &Settings,
    window: Option<Window>,
) -> Result<Detection, Stopped> {
    match settings.method() {
        Method::Grid(search) => {
            let mut detection = grid_search::circles(crew, search, settings, window).await?;
            detection.note_shortfall(settings);
            Ok(detection)
        }
        Method::Tolerance { radius, tolerance } => {
            without_grid(crew, settings, Some(radius), Some(tolerance)).await
        }
        Method::AnyRadius { tolerance } => without_grid(crew, settings, None, tolerance).await,
    }
}

impl Detection {
    fn note_shortfall(&mut self, settings: &Settings) {
        match self.circles.len() {
            0 => self.notes.push("no circle was found".into()),
            count if count < settings.circles() => {
                let note = format!("the points left after circle {count} give no further circle");
                self.notes.push(note);
            }
            _ => {}
        }
    }
}

async fn without_grid(
    crew: &impl Crew,
    settings: &Settings,
    radius: Option<Angle>,
    tolerance: Option<Angle>,
) -> Result<Detection, Stopped> {
    let query =
        Query { radius, tolerance, circles: settings.circles(), through: settings.through() };
    let answer = gridless::search(&Gridless(crew), &query).await?;
    let mut detection = Detection { circles: answer.circles, notes: answer.notes, picture: None };
    if !answer.is_exhausted {
        detection.note_shortfall(settings);
    }
    Ok(detection)
}

/// A crew, as the gridless searches see it.
struct Gridless<'a, C>(&'a C);

impl<C: Crew> Runner for Gridless<'_, C> {
    async fn run(&self, jobs: Vec<Job>) -> Result<Vec<Outcome>, Stopped> {
        let outcome = |done| match done {
            Done::Gridless(outcome) => Ok(outcome),
            _ => Err(Stopped),
        };
        self.0
            .run(jobs.into_iter().map(Task::Gridless).collect())
            .await?
            .into_iter()
            .map(outcome)
            .collect()
    }

    fn progress(&self, fraction: f64) {
        self.0.tell(Event::Next(fraction..fraction));
    }

    fn found(&self, circle: &Found) {
        self.0.tell(Event::Found(circle));
    }
}
