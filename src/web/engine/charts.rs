//! Computes the two charts in the background, a value at a time.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::on_change;
use crate::web::app::App;
use crate::web::browser::sleep;
use crate::web::logic::{Lane, round_step};
use crate::web::pool::{self, Team};
use crate::web::state::{Choices, Drawer};
use cocircle_detect::{Cancelled, VotingRound, best_count};
use cocircle_geometry::round_degrees;

/// The cell sizes of the paper's appendix F, and two coarser ones.
const CELL_SIZES: [f64; 11] = [5.0, 3.0, 2.0, 1.0, 0.5, 0.25, 0.2, 1.0 / 6.0, 0.125, 0.1, 0.05];
const RADII: f64 = 45.0;
/// The controls must rest for so many milliseconds first.
const REST: i32 = 200;

/// The choices for the value `x` of chart `chart`.
fn varied(choices: &Choices, chart: usize, x: f64) -> Choices {
    let plain = Choices { circles: 1, any_radius: false, gridless: false, ..choices.clone() };
    match chart {
        0 => Choices { radius_deg: x, ..plain },
        _ => Choices { dtheta: x, ds: None, dphi: None, ..plain },
    }
}

/// Up to a great circle, or to the width of regional data.
fn radii(app: App) -> Vec<f64> {
    let reach = app.loaded.read().extent.radius().degrees();
    let step = if (1e-4..20.0).contains(&reach) {
        round_step(2.0 * reach / RADII, false)
    } else {
        90.0 / RADII
    };
    (1..=RADII as u32).map(|index| round_degrees(step * f64::from(index))).collect()
}

pub fn watch(app: App) {
    let cleared = Trigger::new();
    for (chart, series) in app.charts.into_iter().enumerate() {
        let subject = move || {
            (app.cloud.get(), app.region.get(), varied(&app.choices.read(), chart, 1.0).settings())
        };
        on_change(subject, move || {
            pool::cancel(Lane::Charts);
            let xs = if chart == 0 { radii(app) } else { CELL_SIZES.to_vec() };
            series.set(xs.into_iter().map(|x| (x, None)).collect());
            cleared.notify();
        });
    }
    Effect::new(move || {
        cleared.track();
        let is_due = app.drawer.get() == Drawer::Charts && !app.searching.get();
        let Some(shown) = app.shown.get().filter(|shown| is_due && app.is_fresh(shown)) else {
            return pool::cancel(Lane::Charts);
        };
        let team = Team::take(Lane::Charts, shown.voters());
        spawn_local(async move {
            sleep(REST).await;
            _ = fill(app, &team).await;
        });
    });
}

async fn fill(app: App, team: &Team) -> Result<(), Cancelled> {
    let choices = app.choices.get_untracked();
    let through = choices.through.as_ref().map(|through| through.at.point());
    for (chart, series) in app.charts.iter().enumerate() {
        for (index, (x, _)) in
            series.get_untracked().into_iter().enumerate().filter(|(_, (_, count))| count.is_none())
        {
            let search = varied(&choices, chart, x).hough().map_err(|_| Cancelled)?;
            let count = best_count(team, &VotingRound::first(search, through)).await?;
            series.update(|series| series[index].1 = Some(count));
        }
    }
    Ok(())
}
