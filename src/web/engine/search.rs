//! Runs the search for the newest settings.
//!
//! One search runs at a time, and one waits at most, so no queue builds up and results come in
//! order. A quick search is left to finish, since cancelling each one would show nothing while a
//! slider moves. A slow one gives a preview first, and is cancelled by the next change.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change;
use crate::web::app::{App, Cloud, Same, Shown, Status};
use crate::web::browser::{measure, now, when_drawn};
use crate::web::logic::{Lane, preview};
use crate::web::pool::{self, Team};
use crate::web::protocol::{Reply, Request};
use cocircle_detect::hough::AccumulatorWindow;
use cocircle_detect::{
    Cancelled, Executor, SearchEvent, SearchOptions, SearchResult, Subset, estimated_sweep_ms,
    search,
};
use cocircle_geometry::Region;

/// A search that is expected to take longer than this many milliseconds gets a preview.
const SLOW: f64 = 100.0;
const PREVIEW_BUDGET: f64 = 25.0;
/// Each step of the progress bar is a frame, which takes time from the workers.
const PROGRESS_PAUSE: f64 = 250.0;

#[derive(Clone)]
struct Job {
    cloud: Same<Cloud>,
    region: Option<Region>,
    settings: SearchOptions,
    asked_at: f64,
}

/// The points that the workers hold.
struct Briefed {
    cloud: Same<Cloud>,
    region: Option<Region>,
    selection: Option<Arc<Subset>>,
}

thread_local! {
    static WAITING: RefCell<Option<Job>> = const { RefCell::new(None) };
    static BRIEFED: RefCell<Option<Briefed>> = const { RefCell::new(None) };
    static IS_SLOW: Cell<bool> = const { Cell::new(false) };
    /// Measured sweep times over estimated ones, on this machine.
    static PACE: Cell<f64> = const { Cell::new(1.0) };
}

pub fn watch(app: App) {
    on_change(
        move || (app.cloud.get(), app.settings.get(), app.region.get()),
        move || repeat_search(app),
    );
}

/// Searches with the present settings.
pub fn repeat_search(app: App) {
    let (cloud, region, settings) =
        (app.cloud.get_untracked(), app.region.get_untracked(), app.settings.get_untracked());
    WAITING.set(Some(Job { cloud, region, settings, asked_at: now() }));
    if IS_SLOW.get() {
        stop_search();
    }
    if !app.searching.get_untracked() {
        app.searching.set(true);
        pool::set_searching(true);
        spawn_local(async move {
            while let Some(job) = WAITING.take() {
                _ = run(app, job).await;
                IS_SLOW.set(false);
                app.progress.maybe_update(|progress| progress.take().is_some());
            }
            pool::set_searching(false);
            app.searching.set(false);
        });
    }
}

/// Leaves the circles that were found so far.
pub fn stop_search() {
    pool::cancel(Lane::Search);
}

fn is_outdated() -> bool {
    WAITING.with_borrow(Option::is_some)
}

async fn run(app: App, job: Job) -> Result<(), Cancelled> {
    if job.cloud.points.is_empty() {
        app.shown.set(None);
        return Ok(());
    }
    let selection = brief(&job).await?;
    let voters =
        selection.as_ref().map_or(job.cloud.points.len(), |selection| selection.inside().len());
    let show = Rc::new(presenter(app, job.clone(), selection));
    let team = Team::take(Lane::Search, voters);
    let speed = team.workers() as f64 / PACE.get();
    let estimate = job.settings.hough().map(|hough| estimated_sweep_ms(hough, voters));
    let window =
        |settings: &SearchOptions| Some(AccumulatorWindow::whole(settings.hough()?.params.grid()));

    if estimate.is_none_or(|estimate| {
        estimate / speed * (0.8 + 0.2 * job.settings.max_circles() as f64) > SLOW
    }) {
        app.progress.set(Some(0.0));
        match preview(&job.settings, voters, PREVIEW_BUDGET * speed) {
            Some(coarse) => show(
                &coarse,
                search(&team, &coarse, estimate.and(window(&coarse))).await?,
                Status::Preview,
            ),
            None => show(&job.settings, SearchResult::default(), Status::Streaming),
        }
        if is_outdated() {
            return Err(Cancelled);
        }
        IS_SLOW.set(true);
    }

    let (started_at, swept_at) = (now(), Rc::new(Cell::new(None)));
    let listener = {
        let (show, swept_at, settings) = (show.clone(), swept_at.clone(), job.settings.clone());
        let so_far = RefCell::new(SearchResult::default());
        move |event: SearchEvent| {
            swept_at.set(swept_at.get().or(Some(now())));
            // A grid's circles are shown together, with their accumulator.
            if let SearchEvent::Circle(found) = event
                && settings.hough().is_none()
            {
                so_far.borrow_mut().circles.push(found.clone());
                show(&settings, so_far.borrow().clone(), Status::Streaming);
            }
        }
    };
    let reported_at = Cell::new(started_at);
    let progress = move |fraction: f64| {
        if IS_SLOW.get() && now() - reported_at.get() > PROGRESS_PAUSE {
            reported_at.set(now());
            app.progress.set(Some(fraction));
        }
    };
    let detection =
        search(&team.watched(progress, listener), &job.settings, window(&job.settings)).await?;
    show(&job.settings, detection, Status::Exact);

    let swept_at = swept_at.get().unwrap_or_else(now);
    if let Some(expected) =
        estimate.map(|estimate| estimate / speed).filter(|&expected| expected > 5.0)
    {
        PACE.set((PACE.get() * ((swept_at - started_at) / expected).powf(0.3)).clamp(0.25, 8.0));
    }
    if !is_outdated() {
        spawn_local(async move {
            let drawn_at = when_drawn().await;
            measure("vote", started_at, swept_at);
            measure("update", job.asked_at, drawn_at);
        });
    }
    Ok(())
}

/// A function that puts a detection among these points on the screen.
fn presenter(
    app: App,
    Job { cloud, region, .. }: Job,
    selection: Option<Arc<Subset>>,
) -> impl Fn(&SearchOptions, SearchResult, Status) {
    move |settings, mut detection, status| {
        if cloud.loaded != app.loaded.get_untracked() {
            return;
        }
        selection.iter().for_each(|selection| selection.remap_result(&mut detection));
        let SearchResult { circles, notes, accumulator } = detection;
        let notes = notes.iter().map(ToString::to_string).collect();
        let (cloud, selection, settings) = (cloud.clone(), selection.clone(), settings.clone());
        let picture = accumulator.map(Same::new);
        app.shown.set(Some(Same::new(Shown {
            cloud,
            region: region.clone(),
            selection,
            settings,
            circles,
            notes,
            picture,
            status,
        })));
    }
}

/// Tells the workers whatever they lack of the job's points, and gives those in its region.
async fn brief(job: &Job) -> Result<Option<Arc<Subset>>, Cancelled> {
    let known = BRIEFED.take();
    let selection = match known {
        Some(known) if known.cloud == job.cloud && known.region == job.region => known.selection,
        known => {
            if known.is_none_or(|known| known.cloud.loaded != job.cloud.loaded) {
                pool::load(&job.cloud.loaded.points);
            }
            pool::amend(job.cloud.edits.clone(), job.region.clone());
            // Asked even without a region, so that the sweep's time leaves out the sorting.
            match Team::take(Lane::Search, 0).ask(Request::Subset).await? {
                Reply::Subset(selection) => selection.map(Arc::new),
                _ => return Err(Cancelled),
            }
        }
    };
    BRIEFED.set(Some(Briefed {
        cloud: job.cloud.clone(),
        region: job.region.clone(),
        selection: selection.clone(),
    }));
    Ok(selection)
}
