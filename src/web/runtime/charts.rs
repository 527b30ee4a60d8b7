//! Computes the two charts in the background, a value at a time.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change::on_change;
use super::pool::{self, WorkerExecutor};
use crate::web::browser::sleep;
use crate::web::model::state::Drawer;
use crate::web::model::{Chart, Priority, round_step};
use crate::web::store::Store;
use cocircle_detect::{Cancelled, VotingRound, best_count};
use cocircle_geometry::round_degrees;

/// The cell sizes of the paper's appendix F, and two coarser ones.
const CELL_SIZES: [f64; 11] = [5.0, 3.0, 2.0, 1.0, 0.5, 0.25, 0.2, 1.0 / 6.0, 0.125, 0.1, 0.05];
const RADII: f64 = 45.0;
/// The controls must rest for so many milliseconds first.
const REST_MS: i32 = 200;

/// Up to a great circle, or to the width of regional data.
fn radii(store: Store) -> Vec<f64> {
    let radius = store.data.loaded.read().extent.radius().degrees();
    let step = if (1e-4..20.0).contains(&radius) {
        round_step(2.0 * radius / RADII, false)
    } else {
        90.0 / RADII
    };
    (1..=RADII as u32).map(|index| round_degrees(step * f64::from(index))).collect()
}

pub fn watch(store: Store) {
    let cleared = Trigger::new();
    for chart in Chart::ALL {
        let subject = move || {
            (
                store.data.edited.get(),
                store.data.region.get(),
                chart.search_at(&store.controls.vote.read(), 1.0).options(),
            )
        };
        on_change(subject, move || {
            pool::cancel(Priority::Charts);
            let xs = match chart {
                Chart::Radius => radii(store),
                Chart::CellSize => CELL_SIZES.to_vec(),
            };
            store.set_series(chart, xs.into_iter().map(|x| (x, None)).collect());
            cleared.notify();
        });
    }
    Effect::new(move || {
        cleared.track();
        let is_due = store.view.drawer.get() == Drawer::Charts && !store.results.searching.get();
        let Some(displayed) = store
            .results
            .displayed
            .get()
            .filter(|displayed| is_due && store.results.is_fresh(displayed))
        else {
            return pool::cancel(Priority::Charts);
        };
        let executor = WorkerExecutor::take(Priority::Charts, displayed.voters());
        spawn_local(async move {
            sleep(REST_MS).await;
            _ = fill(store, &executor).await;
        });
    });
}

async fn fill(store: Store, executor: &WorkerExecutor) -> Result<(), Cancelled> {
    let search = store.controls.vote.get_untracked();
    let through = search.through.as_ref().map(|through| through.at.point());
    for chart in Chart::ALL {
        let series = store.results.series(chart);
        for (index, (x, _)) in
            series.get_untracked().into_iter().enumerate().filter(|(_, (_, count))| count.is_none())
        {
            let hough = chart.search_at(&search, x).hough().map_err(|_| Cancelled)?;
            let count = best_count(executor, &VotingRound::first(hough, through)).await?;
            store.set_chart_count(chart, index, count);
        }
    }
    Ok(())
}
