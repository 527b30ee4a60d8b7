//! Runs the search for the newest options.
//!
//! One search runs at a time, and one waits at most, so no queue builds up and results come in
//! order. A quick search is left to finish, since cancelling each one would show nothing while a
//! slider moves. A slow one gives a preview first, and is cancelled by the next change.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use send_wrapper::SendWrapper;

use super::on_change::on_change;
use super::pool::{self, WorkerExecutor};
use crate::web::browser::{measure, now, when_drawn};
use crate::web::model::protocol::{Fitted, Reply, Request};
use crate::web::model::state::{Query, SearchMode};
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
/// A fit of more points than this shows that it is under way, and can be stopped.
const SLOW_FIT_POINTS: usize = 20_000;
/// Each step of the progress bar is a frame, which takes time from the workers.
const PROGRESS_PAUSE_MS: f64 = 250.0;

#[derive(Clone)]
struct Job {
    edited: ByPtr<EditedPoints>,
    region: Option<Region>,
    query: Query,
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
            move || (store.data.edited.get(), store.controls.query.get(), store.data.region.get()),
            move || searcher.repeat_search(),
        );
        searcher
    }

    /// Searches with the present options.
    pub fn repeat_search(&'static self) {
        let AppState { data, controls, results, .. } = *self.store;
        let edited = data.edited.get_untracked();
        let region = data.region.get_untracked();
        let query = controls.query.get_untracked();
        self.waiting.replace(Some(Job { edited, region, query, asked_at: now() }));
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
        let presenter = Rc::new(Presenter { store: self.store, job: job.clone(), subset });
        let executor = WorkerExecutor::take(Priority::Search, voters);
        let vote = match &job.query {
            Query::Search(options) => self.search(executor, options, presenter).await?,
            Query::FitAll { shared_axis } => self.fit(executor, *shared_axis, &presenter).await?,
        };
        if !self.is_outdated() {
            spawn_local(async move {
                let drawn_at = when_drawn().await;
                measure("vote", vote.start, vote.end);
                measure("update", job.asked_at, drawn_at);
            });
        }
        Ok(())
    }

    /// Gives the times at which the fit began and ended.
    async fn fit(
        &'static self,
        executor: WorkerExecutor,
        shared_axis: bool,
        presenter: &Presenter,
    ) -> Result<Range<f64>, Cancelled> {
        if executor.point_count() > SLOW_FIT_POINTS {
            self.store.set_progress(0.0);
            self.is_slow.set(true);
        }
        let started_at = now();
        let Reply::Fitted(fitted) = executor.ask(Request::Fit { shared_axis }).await? else {
            return Err(Cancelled);
        };
        presenter.show_fits(fitted);
        Ok(started_at..now())
    }

    /// Gives the times at which the search began, and at which its first sweep or circle was done.
    async fn search(
        &'static self,
        executor: WorkerExecutor,
        options: &SearchOptions,
        presenter: Rc<Presenter>,
    ) -> Result<Range<f64>, Cancelled> {
        let voters = executor.point_count();
        let speed = executor.workers() as f64 / self.pace.get();
        let estimate = options.hough().map(|hough| estimated_sweep_ms(hough, voters));
        let window = |options: &SearchOptions| {
            Some(AccumulatorWindow::whole(options.hough()?.params.grid()))
        };

        if estimate.is_none_or(|estimate| {
            estimate / speed * (0.8 + 0.2 * options.max_circles() as f64) > SLOW_MS
        }) {
            self.store.set_progress(0.0);
            match preview(options, voters, PREVIEW_BUDGET_MS * speed) {
                Some(coarse) => {
                    let result = search(&executor, &coarse, estimate.and(window(&coarse))).await?;
                    presenter.show(&coarse, result, Status::Preview);
                }
                None => presenter.show(options, SearchResult::default(), Status::Streaming),
            }
            if self.is_outdated() {
                return Err(Cancelled);
            }
            self.is_slow.set(true);
        }

        let started_at = now();
        let swept_at = Rc::new(Cell::new(None));
        let listener = {
            let presenter = presenter.clone();
            let swept_at = swept_at.clone();
            let options = options.clone();
            let so_far = RefCell::new(SearchResult::default());
            move |event: SearchEvent| {
                swept_at.set(swept_at.get().or(Some(now())));
                // A grid's circles are shown together, with their accumulator.
                if let SearchEvent::Circle(found) = event
                    && options.hough().is_none()
                {
                    so_far.borrow_mut().circles.push(found.clone());
                    presenter.show(&options, so_far.borrow().clone(), Status::Streaming);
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
            search(&executor.watched(progress, listener), options, window(options)).await?;
        presenter.show(options, result, Status::Exact);

        let swept_at = swept_at.get().unwrap_or_else(now);
        if let Some(expected) =
            estimate.map(|estimate| estimate / speed).filter(|&expected| expected > 5.0)
        {
            self.pace.set(
                (self.pace.get() * ((swept_at - started_at) / expected).powf(0.3)).clamp(0.25, 8.0),
            );
        }
        Ok(started_at..swept_at)
    }

    /// Tells the workers whatever they lack of the job's points, and gives those in its region.
    async fn sync_points(&self, job: &Job) -> Result<Option<Arc<Subset>>, Cancelled> {
        let known = self.synced.take();
        let subset = match known {
            Some(known) if known.edited == job.edited && known.region == job.region => known.subset,
            known => {
                if known.is_none_or(|known| known.edited.loaded != job.edited.loaded) {
                    pool::load(&job.edited.loaded.points, &job.edited.loaded.rows);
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

/// Puts the results of one job on the screen.
struct Presenter {
    store: Store,
    job: Job,
    subset: Option<Arc<Subset>>,
}

impl Presenter {
    fn show(&self, options: &SearchOptions, mut result: SearchResult, status: Status) {
        if let Some(subset) = &self.subset {
            subset.remap_result(&mut result);
        }
        let SearchResult { circles, notes, accumulator } = result;
        self.present(DisplayedResult {
            query: Query::Search(options.clone()),
            circles,
            notes: notes.iter().map(ToString::to_string).collect(),
            image: accumulator.map(ByPtr::new),
            status,
            ..self.blank()
        });
    }

    fn show_fits(&self, Fitted { fits, circles, notes }: Fitted) {
        self.present(DisplayedResult { circles, notes, fits: Some(fits), ..self.blank() });
    }

    fn blank(&self) -> DisplayedResult {
        DisplayedResult {
            edited: self.job.edited.clone(),
            region: self.job.region.clone(),
            subset: self.subset.clone(),
            query: self.job.query.clone(),
            circles: Vec::new(),
            fits: None,
            notes: Vec::new(),
            image: None,
            status: Status::Exact,
        }
    }

    fn present(&self, result: DisplayedResult) {
        let AppState { data, results, selection, .. } = *self.store;
        if result.edited.loaded != data.loaded.get_untracked() {
            return;
        }
        // The automatic search sorts its circles at the end. One that the user chose stays chosen.
        let chosen = selection.chosen_circle.get_untracked();
        if chosen > 0
            && result.query.mode() == SearchMode::Automatic
            && let Some(earlier) = results.displayed.get_untracked()
        {
            let circle = earlier.circles.get(chosen).map(|found| found.circle);
            let place = result.circles.iter().position(|found| Some(found.circle) == circle);
            selection.choose_circle(place.unwrap_or(0));
        }
        self.store.set_displayed(Some(ByPtr::new(result)));
    }
}
