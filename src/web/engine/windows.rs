//! Fetches the parts of the accumulator that the views look at.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change;
use crate::web::app::{App, ByPtr, DisplayedResult, Hover, Status};
use crate::web::browser::sleep;
use crate::web::logic::Priority;
use crate::web::pool::{self, WorkerExecutor};
use crate::web::state::Drawer;
use cocircle_detect::hough::{AccumulatorImage, AccumulatorWindow, Grid};
use cocircle_detect::{VotingRound, accumulator_image, voters_of};

/// A view must rest for so many milliseconds before its detail is fetched.
const REST_MS: i32 = 120;

pub fn watch(app: App) {
    watch_heat(app);
    watch_detail(app, Priority::GlobeDetail, app.details[0], move |grid| {
        app.viewport.read().window(grid).filter(|_| app.visible.read().heat)
    });
    watch_detail(app, Priority::PlaneDetail, app.details[1], move |grid| {
        let view = app.plane.get();
        (view.zoom > 1.0 && app.drawer.get() != Drawer::Closed).then(|| view.window(grid))
    });
    watch_hover(app);
}

/// The result and its round of voting, if the workers still hold its points.
fn fresh_round(app: App) -> Option<(ByPtr<DisplayedResult>, VotingRound)> {
    app.displayed.get().filter(|displayed| untrack(|| app.is_fresh(displayed))).zip(app.round.get())
}

fn watch_heat(app: App) {
    Effect::new(move || {
        app.details.iter().for_each(|detail| detail.maybe_update(|image| image.take().is_some()));
        let whole = app.displayed.get().and_then(|displayed| displayed.image.clone());
        let Some((displayed, round)) =
            fresh_round(app).filter(|(_, round)| !round.previous_cells.is_empty())
        else {
            pool::cancel(Priority::Unvoted);
            return app.heat.set(whole);
        };
        let executor = WorkerExecutor::take(Priority::Unvoted, displayed.voters());
        let grid = round.hough.params.grid();
        // The old picture may stand in meanwhile, but only on its own grid.
        app.heat.maybe_update(|heat| heat.take_if(|image| image.window.grid() != grid).is_some());
        spawn_local(async move {
            if let Ok(unvoted) =
                accumulator_image(&executor, &round, AccumulatorWindow::whole(grid)).await
            {
                app.heat.set(Some(ByPtr::new(unvoted)));
            }
        });
    });
}

fn watch_detail(
    app: App,
    priority: Priority,
    detail: RwSignal<Option<ByPtr<AccumulatorImage>>>,
    window: impl Fn(Grid) -> Option<AccumulatorWindow> + Send + Sync + 'static,
) {
    let wanted = Memo::new(move |_| {
        let (displayed, round) =
            fresh_round(app).filter(|(displayed, _)| displayed.status == Status::Exact)?;
        let whole = displayed.image.as_ref().filter(|whole| !whole.window.is_exact())?;
        Some((window(whole.window.grid())?, round, displayed))
    });
    Effect::new(move || {
        let Some((window, round, displayed)) = wanted.get() else { return pool::cancel(priority) };
        let executor = WorkerExecutor::take(priority, displayed.voters());
        spawn_local(async move {
            sleep(REST_MS).await;
            if let Ok(fetched) = accumulator_image(&executor, &round, window).await {
                detail.set(Some(ByPtr::new(fetched)));
            }
        });
    });
}

fn watch_hover(app: App) {
    // A cell belongs to its grid, and an index to its points.
    on_change(
        move || app.round.get().map(|round| round.hough.params.grid()),
        move || app.hover.set(None),
    );
    on_change(
        move || (app.loaded.get(), app.edited.read().points.len()),
        move || {
            app.hover.set(None);
            app.picked.set(None);
        },
    );

    let hover = Memo::new(move |_| app.hover.get());
    Effect::new(move || {
        let (Some(Hover::Cell(cell)), Some((displayed, round))) = (hover.get(), fresh_round(app))
        else {
            pool::cancel(Priority::Hover);
            return app.hover_voters.maybe_update(|voters| voters.take().is_some());
        };
        if !round.hough.params.grid().contains(cell) {
            return;
        }
        let executor = WorkerExecutor::take(Priority::Hover, displayed.voters());
        spawn_local(async move {
            if let Ok(mut voters) = voters_of(&executor, round, cell).await {
                displayed.subset.iter().for_each(|subset| subset.to_original_indices(&mut voters));
                app.hover_voters.set(Some((cell, ByPtr(voters.into()))));
            }
        });
    });
}
