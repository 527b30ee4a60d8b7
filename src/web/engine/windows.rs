//! Fetches the parts of the accumulator that the views look at.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change;
use crate::web::app::{App, Hover, Same, Shown, Status};
use crate::web::browser::sleep;
use crate::web::logic::Lane;
use crate::web::pool::{self, Team};
use crate::web::state::Drawer;
use cocircle_detect::hough::{AccumulatorImage, AccumulatorWindow, Grid};
use cocircle_detect::{VotingRound, accumulator_image, voters_of};

/// A view must rest for so many milliseconds before its detail is fetched.
const REST: i32 = 120;

pub fn watch(app: App) {
    watch_heat(app);
    watch_detail(app, Lane::GlobeDetail, app.details[0], move |grid| {
        app.lens.read().window(grid).filter(|_| app.visible.read().heat)
    });
    watch_detail(app, Lane::PlaneDetail, app.details[1], move |grid| {
        let view = app.plane.get();
        (view.zoom > 1.0 && app.drawer.get() != Drawer::Closed).then(|| view.window(grid))
    });
    watch_hover(app);
}

/// The result and its round of voting, if the workers still hold its points.
fn round(app: App) -> Option<(Same<Shown>, VotingRound)> {
    app.shown.get().filter(|shown| untrack(|| app.is_fresh(shown))).zip(app.ballot.get())
}

fn watch_heat(app: App) {
    Effect::new(move || {
        app.details
            .iter()
            .for_each(|detail| detail.maybe_update(|picture| picture.take().is_some()));
        let whole = app.shown.get().and_then(|shown| shown.picture.clone());
        let Some((shown, ballot)) =
            round(app).filter(|(_, ballot)| !ballot.previous_cells.is_empty())
        else {
            pool::cancel(Lane::Unvoted);
            return app.heat.set(whole);
        };
        let (team, grid) = (Team::take(Lane::Unvoted, shown.voters()), ballot.hough.params.grid());
        // The old picture may stand in meanwhile, but only on its own grid.
        app.heat
            .maybe_update(|heat| heat.take_if(|picture| picture.window.grid() != grid).is_some());
        spawn_local(async move {
            if let Ok(unvoted) =
                accumulator_image(&team, &ballot, AccumulatorWindow::whole(grid)).await
            {
                app.heat.set(Some(Same::new(unvoted)));
            }
        });
    });
}

fn watch_detail(
    app: App,
    lane: Lane,
    detail: RwSignal<Option<Same<AccumulatorImage>>>,
    window: impl Fn(Grid) -> Option<AccumulatorWindow> + Send + Sync + 'static,
) {
    let wanted = Memo::new(move |_| {
        let (shown, ballot) = round(app).filter(|(shown, _)| shown.status == Status::Exact)?;
        let whole = shown.picture.as_ref().filter(|whole| !whole.window.is_exact())?;
        Some((window(whole.window.grid())?, ballot, shown))
    });
    Effect::new(move || {
        let Some((window, ballot, shown)) = wanted.get() else { return pool::cancel(lane) };
        let team = Team::take(lane, shown.voters());
        spawn_local(async move {
            sleep(REST).await;
            if let Ok(fetched) = accumulator_image(&team, &ballot, window).await {
                detail.set(Some(Same::new(fetched)));
            }
        });
    });
}

fn watch_hover(app: App) {
    // A cell belongs to its grid, and an index to its points.
    on_change(
        move || app.ballot.get().map(|ballot| ballot.hough.params.grid()),
        move || app.hover.set(None),
    );
    on_change(
        move || (app.loaded.get(), app.cloud.read().points.len()),
        move || {
            app.hover.set(None);
            app.picked.set(None);
        },
    );

    let hover = Memo::new(move |_| app.hover.get());
    Effect::new(move || {
        let (Some(Hover::Cell(cell)), Some((shown, ballot))) = (hover.get(), round(app)) else {
            pool::cancel(Lane::Hover);
            return app.hover_voters.maybe_update(|voters| voters.take().is_some());
        };
        if !ballot.hough.params.grid().contains(cell) {
            return;
        }
        let team = Team::take(Lane::Hover, shown.voters());
        spawn_local(async move {
            if let Ok(mut voters) = voters_of(&team, ballot, cell).await {
                shown
                    .selection
                    .iter()
                    .for_each(|selection| selection.to_original_indices(&mut voters));
                app.hover_voters.set(Some((cell, Same(voters.into()))));
            }
        });
    });
}
