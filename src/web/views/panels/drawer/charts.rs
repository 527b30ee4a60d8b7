//! The best count against radius, and against cell size.

use glam::DVec2;
use leptos::html;
use leptos::prelude::*;

use crate::web::browser::on_resize;
use crate::web::browser::pointer::within;
use crate::web::model::state::SearchControls;
use crate::web::model::{Chart, Series, format, round_step, ticks};
use crate::web::store::{Controls, Results};
use crate::web::views::widgets::player;

/// Room for the axes.
const TOP_LEFT: DVec2 = DVec2::new(44.0, 10.0);
const BOTTOM_RIGHT: DVec2 = DVec2::new(18.0, 22.0);
const SWEEP_PAUSE: u32 = 140;

pub fn charts(controls: Controls, results: Results) -> AnyView {
    let sweep = move |is_first| {
        let radii = results.series(Chart::Radius).get();
        let now = controls.vote.read().radius_deg;
        let &(next, _) = radii
            .iter()
            .find(|(radius, _)| *radius > now)
            .or(radii.first().filter(|_| is_first))?;
        controls.change_vote(|search| {
            search.radius_deg = next;
            search.any_radius = false;
        });
        Some(SWEEP_PAUSE)
    };
    view! {
        <div class="charts">
            <figure>
                <figcaption>
                    "Best count against radius" {player(results, "Sweep the radius", sweep)}
                </figcaption>
                {chart(controls, results, Chart::Radius, |search| &mut search.radius_deg)}
            </figure>
            <figure>
                <figcaption>"Best count against cell height Δθ"</figcaption>
                {chart(controls, results, Chart::CellSize, |search| &mut search.dtheta)}
            </figure>
        </div>
    }
    .into_any()
}

/// Where values lie on a chart.
struct Axes {
    size: DVec2,
    is_logarithmic: bool,
    min_x: f64,
    max_x: f64,
    top: f64,
    step: f64,
}

impl Axes {
    fn new(series: &Series, size: DVec2, is_logarithmic: bool) -> Self {
        let [min_x, max_x] =
            series.iter().fold([f64::MAX, 0.0], |[min, max], &(x, _)| [x.min(min), x.max(max)]);
        let highest =
            f64::from(series.iter().filter_map(|&(_, count)| count).max().unwrap_or(0).max(4));
        let step = round_step(highest / 4.0, false);
        Self { size, is_logarithmic, min_x, max_x, top: (highest / step).ceil() * step, step }
    }

    fn place(&self, x: f64, y: f64) -> DVec2 {
        let Self { min_x, max_x, .. } = *self;
        let across =
            if self.is_logarithmic { (x / min_x).ln() / (max_x / min_x).ln() } else { x / max_x };
        TOP_LEFT + DVec2::new(across, 1.0 - y / self.top) * (self.size - TOP_LEFT - BOTTOM_RIGHT)
    }

    fn ticks(&self) -> Vec<f64> {
        if self.is_logarithmic {
            return vec![0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0];
        }
        let step = round_step(self.max_x / 6.0, true);
        ticks(0.0, self.max_x, step).collect()
    }
}

/// A click sets `field` to the nearest value that was charted.
fn chart(
    controls: Controls,
    results: Results,
    chart: Chart,
    field: fn(&mut SearchControls) -> &mut f64,
) -> AnyView {
    let frame = NodeRef::<html::Div>::new();
    let size = RwSignal::new(DVec2::ZERO);
    let series = results.series(chart);
    frame.on_load(move |frame| on_resize(&frame, Box::new(move |to| size.set(to))));
    let axes = move || Axes::new(&series.read(), size.get(), chart == Chart::CellSize);
    let choose = move |event| {
        let Some(at) = frame.get_untracked().map(|frame| within(&frame, &event)) else { return };
        let axes = untrack(axes);
        let nearest = series
            .get_untracked()
            .into_iter()
            .map(|(x, _)| x)
            .min_by_key(|&x| (axes.place(x, 0.0).x - at.x).abs() as u32);
        controls.change_vote(|search| {
            *field(search) = nearest.unwrap_or(*field(search));
            search.any_radius = false;
        });
    };
    let is_drawn = move || size.get().min_element() > 60.0 && !series.read().is_empty();
    let now = move || {
        let x = is_drawn().then(|| axes().place(*field(&mut controls.vote.get()), 0.0).x)?;
        Some(
            view! { <line class="now" x1=x x2=x y1=TOP_LEFT.y y2=size.get().y - BOTTOM_RIGHT.y /> },
        )
    };
    let label = move || match series.get().into_iter().max_by_key(|&(_, count)| count) {
        Some((x, Some(count))) => {
            format!("The highest count is {count}, at {}°", format::number(x, 4))
        }
        _ => "Not yet computed".into(),
    };
    view! {
        <div class="chart" node_ref=frame on:click=choose>
            <svg role="img" aria-label=label>
                {now}
                {move || is_drawn().then(|| plot(&axes(), &series.read()))}
            </svg>
        </div>
    }
    .into_any()
}

fn plot(axes: &Axes, series: &Series) -> AnyView {
    let level = |tick: u32| {
        let count = f64::from(tick) * axes.step;
        let y = axes.place(1.0, count).y;
        view! {
            <line x1=TOP_LEFT.x x2=axes.size.x - BOTTOM_RIGHT.x y1=y y2=y />
            <text x=TOP_LEFT.x - 6.0 y=y + 4.0 text-anchor="end">
                {format::number(count, 0)}
            </text>
        }
    };
    let tick = |x: f64| {
        view! {
            <text x=axes.place(x, 0.0).x y=axes.size.y - 6.0 text-anchor="middle">
                {format::number(x, 4)}
                "°"
            </text>
        }
    };
    let known = || {
        series.iter().filter_map(|&(x, count)| Some((x, count?, axes.place(x, f64::from(count?)))))
    };
    let dot = |(x, count, at): (f64, u32, DVec2)| {
        view! {
            <circle
                cx=at.x
                cy=at.y
                r="2.5"
                data-value=format!("{count} at {}°", format::number(x, 4))
            />
        }
    };
    view! {
        {(0..=(axes.top / axes.step).round() as u32).map(level).collect_view()}
        {axes.ticks().into_iter().map(tick).collect_view()}
        <polyline points=String::from_iter(
            known().map(|(_, _, at)| format!("{:.1},{:.1} ", at.x, at.y)),
        ) />
        {known().map(dot).collect_view()}
    }
    .into_any()
}
