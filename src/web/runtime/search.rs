//! Runs the search for the newest options.
//!
//! One search runs at a time, and one waits at most, so no queue builds up and results come in
//! order. A quick search is left to finish, since cancelling each one would show nothing while a
//! slider moves. A slow one gives a preview first, and is cancelled by the next change.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use send_wrapper::SendWrapper;

use super::on_change::on_change;
use super::pool::{self, WorkerExecutor};
use crate::web::browser::{measure, now, when_drawn};
use crate::web::model::protocol::{Reply, Request};
use crate::web::model::{Priority, preview};
use crate::web::store::{AppState, ByPtr, DisplayedResult, EditedPoints, Status, Store};
use cocircle_detect::hough::AccumulatorWindow;
use cocircle_detect::{
    Cancelled, Executor, SearchEvent, SearchOptions, SearchResult, Subset, estimated_sweep_ms,
    search,
};
use cocircle_geometry::Region;

/// A search that is expected to take longer than this many milliseconds gets a preview.
const SLOW_MS: f64 = 100.0;
const PREVIEW_BUDGET_MS: f64 = 25.0;
/// Each step of the progress bar is a frame, which takes time from the workers.
const PROGRESS_PAUSE_MS: f64 = 250.0;

#[derive(Clone)]
struct Job {
    edited: ByPtr<EditedPoints>,
    region: Option<Region>,
    options: SearchOptions,
    asked_at: f64,
}

/// The points that the workers hold.
struct SyncedPoints {
    edited: ByPtr<EditedPoints>,
    region: Option<Region>,
    subset: Option<Arc<Subset>>,
}

/// Lets a view stop the search and start it again.
pub type Searcher = &'static SendWrapper<SearchService>;

pub struct SearchService {
    store: Store,
    waiting: RefCell<Option<Job>>,
    synced: RefCell<Option<SyncedPoints>>,
    is_slow: Cell<bool>,
    /// Measured sweep times over estimated ones, on this machine.
    pace: Cell<f64>,
}

impl SearchService {
    /// Searches now, and whenever the points or the options change.
    pub(super) fn start(store: Store) -> Searcher {
        let service = Self {
            store,
            waiting: RefCell::default(),
            synced: RefCell::default(),
            is_slow: Cell::new(false),
            pace: Cell::new(1.0),
        };
        let searcher: Searcher = Box::leak(Box::new(SendWrapper::new(service)));
        on_change(
            move || {
                (store.data.edited.get(), store.controls.options.get(), store.data.region.get())
            },
            move || searcher.repeat_search(),
        );
        searcher
    }

    /// Searches with the present options.
    pub fn repeat_search(&'static self) {
        let AppState { data, controls, results, .. } = *self.store;
        let edited = data.edited.get_untracked();
        let region = data.region.get_untracked();
        let options = controls.options.get_untracked();
        self.waiting.replace(Some(Job { edited, region, options, asked_at: now() }));
        if self.is_slow.get() {
            self.stop_search();
        }
        if !results.searching.get_untracked() {
            self.store.set_searching(true);
            pool::set_searching(true);
            spawn_local(async move {
                while let Some(job) = self.waiting.take() {
                    _ = self.run(job).await;
                    self.is_slow.set(false);
                    self.store.clear_progress();
                }
                pool::set_searching(false);
                self.store.set_searching(false);
            });
        }
    }

    /// Leaves the circles that were found so far.
    pub fn stop_search(&self) {
        pool::cancel(Priority::Search);
    }

    fn is_outdated(&self) -> bool {
        self.waiting.borrow().is_some()
    }

    async fn run(&'static self, job: Job) -> Result<(), Cancelled> {
        if job.edited.points.is_empty() {
            self.store.set_displayed(None);
            return Ok(());
        }
        let subset = self.sync_points(&job).await?;
        let voters =
            subset.as_ref().map_or(job.edited.points.len(), |subset| subset.inside().len());
        let show = Rc::new(self.presenter(job.clone(), subset));
        let executor = WorkerExecutor::take(Priority::Search, voters);
        let speed = executor.workers() as f64 / self.pace.get();
        let estimate = job.options.hough().map(|hough| estimated_sweep_ms(hough, voters));
        let window = |options: &SearchOptions| {
            Some(AccumulatorWindow::whole(options.hough()?.params.grid()))
        };

        if estimate.is_none_or(|estimate| {
            estimate / speed * (0.8 + 0.2 * job.options.max_circles() as f64) > SLOW_MS
        }) {
            self.store.set_progress(0.0);
            match preview(&job.options, voters, PREVIEW_BUDGET_MS * speed) {
                Some(coarse) => show(
                    &coarse,
                    search(&executor, &coarse, estimate.and(window(&coarse))).await?,
                    Status::Preview,
                ),
                None => show(&job.options, SearchResult::default(), Status::Streaming),
            }
            if self.is_outdated() {
                return Err(Cancelled);
            }
            self.is_slow.set(true);
        }

        let started_at = now();
        let swept_at = Rc::new(Cell::new(None));
        let listener = {
            let show = show.clone();
            let swept_at = swept_at.clone();
            let options = job.options.clone();
            let so_far = RefCell::new(SearchResult::default());
            move |event: SearchEvent| {
                swept_at.set(swept_at.get().or(Some(now())));
                // A grid's circles are shown together, with their accumulator.
                if let SearchEvent::Circle(found) = event
                    && options.hough().is_none()
                {
                    so_far.borrow_mut().circles.push(found.clone());
                    show(&options, so_far.borrow().clone(), Status::Streaming);
                }
            }
        };
        let reported_at = Cell::new(started_at);
        let progress = move |fraction: f64| {
            if self.is_slow.get() && now() - reported_at.get() > PROGRESS_PAUSE_MS {
                reported_at.set(now());
                self.store.set_progress(fraction);
            }
        };
        let result =
            search(&executor.watched(progress, listener), &job.options, window(&job.options))
                .await?;
        show(&job.options, result, Status::Exact);

        let swept_at = swept_at.get().unwrap_or_else(now);
        if let Some(expected) =
            estimate.map(|estimate| estimate / speed).filter(|&expected| expected > 5.0)
        {
            self.pace.set(
                (self.pace.get() * ((swept_at - started_at) / expected).powf(0.3)).clamp(0.25, 8.0),
            );
        }
        if !self.is_outdated() {
            spawn_local(async move {
                let drawn_at = when_drawn().await;
                measure("vote", started_at, swept_at);
                measure("update", job.asked_at, drawn_at);
            });
        }
        Ok(())
    }

    /// A function that puts a result among these points on the screen.
    fn presenter(
        &'static self,
        Job { edited, region, .. }: Job,
        subset: Option<Arc<Subset>>,
    ) -> impl Fn(&SearchOptions, SearchResult, Status) {
        move |options, mut result, status| {
            if edited.loaded != self.store.data.loaded.get_untracked() {
                return;
            }
            if let Some(subset) = &subset {
                subset.remap_result(&mut result);
            }
            let SearchResult { circles, notes, accumulator } = result;
            let notes = notes.iter().map(ToString::to_string).collect();
            let edited = edited.clone();
            let subset = subset.clone();
            let options = options.clone();
            let image = accumulator.map(ByPtr::new);
            self.store.set_displayed(Some(ByPtr::new(DisplayedResult {
                edited,
                region: region.clone(),
                subset,
                options,
                circles,
                notes,
                image,
                status,
            })));
        }
    }

    /// Tells the workers whatever they lack of the job's points, and gives those in its region.
    async fn sync_points(&self, job: &Job) -> Result<Option<Arc<Subset>>, Cancelled> {
        let known = self.synced.take();
        let subset = match known {
            Some(known) if known.edited == job.edited && known.region == job.region => known.subset,
            known => {
                if known.is_none_or(|known| known.edited.loaded != job.edited.loaded) {
                    pool::load(&job.edited.loaded.points);
                }
                pool::apply_edits(job.edited.edits.clone(), job.region.clone());
                // Asked even without a region, so that the sweep's time leaves out the sorting.
                match WorkerExecutor::take(Priority::Search, 0).ask(Request::Subset).await? {
                    Reply::Subset(subset) => subset.map(Arc::new),
                    _ => return Err(Cancelled),
                }
            }
        };
        self.synced.replace(Some(SyncedPoints {
            edited: job.edited.clone(),
            region: job.region.clone(),
            subset: subset.clone(),
        }));
        Ok(subset)
    }
}
