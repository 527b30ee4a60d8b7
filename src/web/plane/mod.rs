//! The accumulator plane: θ against φ.

mod drawing;

use glam::DVec2;
use leptos::html;
use leptos::prelude::*;

use super::app::{App, Hover};
use super::browser::pointer::{self, Gesture};
use super::browser::{draw_on_change, on_resize};
use super::logic::PlaneView;
use super::paint::{Canvas2d, Theme};
use cocircle_geometry::Body;
use drawing::{Heat, Plot};

pub fn plane(app: App, theme: Memo<Theme>) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let heat = NodeRef::<html::Canvas>::new();
    let overlays = NodeRef::<html::Canvas>::new();
    let size = RwSignal::new(DVec2::ZERO);
    // Nothing is drawn, and nothing watched, while the plane is out of sight.
    let plot = Memo::new(move |_| plot_of(app, size.get()));
    frame.on_load(move |frame| {
        on_resize(&frame, size);
        pointer::on_gestures(&frame, app.pointer, move |gesture| {
            plot.get().iter().for_each(|plot| react(app, plot, gesture));
        });
    });
    heat.on_load(move |canvas| {
        let scene = Memo::new(move |_| {
            Some((plot.get()?, heat_of(app), app.pixel_ratio.get(), theme.get()))
        });
        draw_on_change(scene, move |scene| {
            let Some((plot, heat, ratio, theme)) = scene else { return };
            Canvas2d::begin(&canvas, plot.size, *ratio, *theme)
                .iter()
                .for_each(|canvas2d| plot.draw_heat(canvas2d, heat, 1.0));
        });
    });
    overlays.on_load(move |canvas| {
        let scene = Memo::new(move |_| {
            Some((
                plot.get()?,
                app.curves(),
                app.centers(),
                app.hovered_circle(),
                app.pixel_ratio.get(),
                theme.get(),
            ))
        });
        draw_on_change(scene, move |scene| {
            let Some((plot, curves, centers, hovered, ratio, theme)) = scene else { return };
            Canvas2d::begin(&canvas, plot.size, *ratio, *theme)
                .iter()
                .for_each(|canvas2d| plot.draw_overlays(canvas2d, curves, centers, *hovered));
        });
    });
    view! {
        <div
            class="plane"
            node_ref=frame
            tabindex="0"
            role="application"
            aria-label="Accumulator plane"
            aria-description="Arrow keys move the view, and plus and minus zoom."
        >
            <canvas node_ref=heat></canvas>
            <canvas node_ref=overlays></canvas>
            <Show when=move || !app.search.read().uses_grid()>
                <p class="no-heat">"This search uses no grid, so there are no votes to show."</p>
            </Show>
        </div>
    }
}

fn plot_of(app: App, size: DVec2) -> Option<Plot> {
    if size.min_element() < 80.0 {
        return None;
    }
    let grid =
        app.round.get().map(|round| round.hough.params.grid()).or(app.search.read().grid().ok())?;
    Some(Plot {
        size,
        view: app.plane.get(),
        grid,
        is_sky: app.body.get() == Body::Sky,
        ui_scale: app.ui_scale.get(),
    })
}

fn heat_of(app: App) -> Heat {
    Heat { images: [app.heat.get(), app.details[1].get()], range: app.heat_range.get() }
}

fn react(app: App, plot: &Plot, gesture: Gesture) {
    let hover = |at: Option<DVec2>| {
        let cell = at.and_then(|at| plot.cell_at(at)).filter(|_| app.round.read().is_some());
        app.hover.set(cell.map(Hover::Cell));
    };
    let change = |view: PlaneView| app.plane.set(view);
    match gesture {
        Gesture::Hover(at) => hover(at),
        Gesture::Click { at, .. } => hover(Some(at)),
        Gesture::Drag { shift, .. } | Gesture::Nudge(shift) => {
            change(plot.view.dragged(plot.fraction(shift) - plot.fraction(DVec2::ZERO)));
        }
        Gesture::Zoom { factor, at } => change(plot.view.zoomed(factor, plot.fraction(at))),
        Gesture::Press { .. } => {}
    }
}

/// Draws the plane as it stands onto `canvas2d`, with `ratio` pixels for each CSS pixel.
pub fn paint(app: App, canvas2d: &Canvas2d, size: DVec2, ratio: f64) {
    if let Some(plot) = plot_of(app, size) {
        plot.draw_heat(canvas2d, &heat_of(app), ratio);
        plot.draw_overlays(canvas2d, &app.curves(), &app.centers(), None);
    }
}
