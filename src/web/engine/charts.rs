//! Computes the two charts in the background, a value at a time.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change;
use crate::web::app::App;
use crate::web::browser::sleep;
use crate::web::logic::{Priority, round_step};
use crate::web::pool::{self, WorkerExecutor};
use crate::web::state::{Drawer, SearchControls};
use cocircle_detect::{Cancelled, VotingRound, best_count};
use cocircle_geometry::round_degrees;

/// The cell sizes of the paper's appendix F, and two coarser ones.
const CELL_SIZES: [f64; 11] = [5.0, 3.0, 2.0, 1.0, 0.5, 0.25, 0.2, 1.0 / 6.0, 0.125, 0.1, 0.05];
const RADII: f64 = 45.0;
/// The controls must rest for so many milliseconds first.
const REST_MS: i32 = 200;

/// The choices for the value `x` of chart `chart`.
fn varied(search: &SearchControls, chart: usize, x: f64) -> SearchControls {
    let plain = SearchControls { circles: 1, any_radius: false, gridless: false, ..search.clone() };
    match chart {
        0 => SearchControls { radius_deg: x, ..plain },
        _ => SearchControls { dtheta: x, ds: None, dphi: None, ..plain },
    }
}

/// Up to a great circle, or to the width of regional data.
fn radii(app: App) -> Vec<f64> {
    let radius = app.loaded.read().extent.radius().degrees();
    let step = if (1e-4..20.0).contains(&radius) {
        round_step(2.0 * radius / RADII, false)
    } else {
        90.0 / RADII
    };
    (1..=RADII as u32).map(|index| round_degrees(step * f64::from(index))).collect()
}

pub fn watch(app: App) {
    let cleared = Trigger::new();
    for (chart, series) in app.charts.into_iter().enumerate() {
        let subject = move || {
            (app.edited.get(), app.region.get(), varied(&app.search.read(), chart, 1.0).options())
        };
        on_change(subject, move || {
            pool::cancel(Priority::Charts);
            let xs = if chart == 0 { radii(app) } else { CELL_SIZES.to_vec() };
            series.set(xs.into_iter().map(|x| (x, None)).collect());
            cleared.notify();
        });
    }
    Effect::new(move || {
        cleared.track();
        let is_due = app.drawer.get() == Drawer::Charts && !app.searching.get();
        let Some(displayed) =
            app.displayed.get().filter(|displayed| is_due && app.is_fresh(displayed))
        else {
            return pool::cancel(Priority::Charts);
        };
        let executor = WorkerExecutor::take(Priority::Charts, displayed.voters());
        spawn_local(async move {
            sleep(REST_MS).await;
            _ = fill(app, &executor).await;
        });
    });
}

async fn fill(app: App, executor: &WorkerExecutor) -> Result<(), Cancelled> {
    let search = app.search.get_untracked();
    let through = search.through.as_ref().map(|through| through.at.point());
    for (chart, series) in app.charts.iter().enumerate() {
        for (index, (x, _)) in
            series.get_untracked().into_iter().enumerate().filter(|(_, (_, count))| count.is_none())
        {
            let hough = varied(&search, chart, x).hough().map_err(|_| Cancelled)?;
            let count = best_count(executor, &VotingRound::first(hough, through)).await?;
            series.update(|series| series[index].1 = Some(count));
        }
    }
    Ok(())
}
