//! The globe or the plane as a large PNG, with its legend.

use glam::DVec2;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::file_name;
use crate::web::app::App;
use crate::web::browser::download;
use crate::web::logic::{ColorRole, MarkerShape, format};
use crate::web::paint::{Canvas2d, Theme, new_canvas};
use crate::web::state::{SearchControls, Step};
use crate::web::{globe, plane};
use cocircle_detect::hough::Voting;

/// The picture's longer side, in pixels.
const PIXELS: f64 = 3000.0;
/// The rest are in CSS pixels.
const PLANE: DVec2 = DVec2::new(1000.0, 490.0);
const MIN_WIDTH: f64 = 760.0;
const MARGIN: f64 = 16.0;
const LINE: f64 = 20.0;
const BAR: DVec2 = DVec2::new(128.0, 8.0);

pub fn save_globe(app: App, theme: Theme) {
    save(app, theme, "-globe.png", app.globe_size.get(), &|canvas2d, ratio| {
        globe::paint(app, canvas2d, ratio)
    });
}

pub fn save_plane(app: App, theme: Theme) {
    save(app, theme, "-accumulator.png", PLANE, &|canvas2d, ratio| {
        plane::paint(app, canvas2d, PLANE, ratio);
        Ok(())
    });
}

fn save(
    app: App,
    theme: Theme,
    ending: &str,
    view: DVec2,
    paint: &dyn Fn(&Canvas2d, f64) -> Result<(), String>,
) {
    let name = file_name(app, ending);
    let canvas = new_canvas();
    let size = DVec2::new(
        view.x.max(MIN_WIDTH),
        view.y + 2.0 * MARGIN + LINE * (2 + app.circles_on_show()) as f64,
    );
    let ratio = PIXELS / size.max_element();
    let painted = Canvas2d::begin(&canvas, size, ratio, theme)
        .ok_or("the browser has no canvas to spare".into())
        .and_then(|canvas2d| {
            canvas2d.fill(theme.paper, DVec2::ZERO, size);
            draw_legend(
                app,
                &canvas2d,
                DVec2::new(MARGIN, view.y + MARGIN + LINE / 2.0),
                size.x,
                view != PLANE && app.shows_land(),
            );
            _ = canvas2d.context.translate((size.x - view.x) / 2.0, 0.0);
            canvas2d.context.begin_path();
            canvas2d.context.rect(0.0, 0.0, view.x, view.y);
            canvas2d.context.clip();
            paint(&canvas2d, ratio)
        });
    if let Err(cause) = painted {
        return app.show_file_error("write", &name, &cause);
    }
    let finish = Closure::once_into_js(move |blob: Option<Blob>| match blob {
        Some(blob) => download(&name, &blob),
        None => app.show_file_error("write", &name, "the browser could not encode it"),
    });
    _ = canvas.to_blob(finish.unchecked_ref());
}

fn method(search: &SearchControls) -> String {
    let through = search
        .through
        .as_ref()
        .map(|through| format!(", through {}", through.at))
        .unwrap_or_default();
    let method = match (search.grid().ok().filter(|_| search.uses_grid()), search.any_radius) {
        (Some(grid), _) => {
            let kind = if grid.is_uniform() { "uniform" } else { "equal-area" };
            let cells = format::large(grid.cells());
            let voting = if search.voting == Voting::Sampled { ", sampled voting" } else { "" };
            format!("{cells} {kind} cells {} high{voting}", format::degrees(grid.dtheta()))
        }
        (None, true) => "search for any radius".into(),
        (None, false) => "tolerance search".into(),
    };
    format!("Cocircle: {method}{through}.")
}

fn draw_legend(app: App, canvas2d: &Canvas2d, start: DVec2, width: f64, has_land: bool) {
    let line = |number: usize| start + DVec2::Y * LINE * number as f64;
    let title = format!(
        "{}: {}",
        app.source.read().title(),
        format::counted(app.edited.read().points.len(), "point")
    );
    let title = match app.step.get() {
        Step::Voted(count) => format!("{title}, of which {count} have voted"),
        _ => title,
    };
    canvas2d.text(&title, line(0), "left", ColorRole::Strong);
    canvas2d.text(
        &format!("{} {}", method(&app.search.read()), app.credit(has_land)),
        line(1),
        "left",
        ColorRole::Muted,
    );
    let displayed = app.displayed.get();
    let body = app.body.get();
    for (index, found) in displayed
        .iter()
        .flat_map(|displayed| &displayed.circles)
        .take(app.circles_on_show())
        .enumerate()
    {
        let count = format::counted(found.members.len(), "point");
        let circle = found.circle;
        let radius = format::radius(circle.radius(), body);
        let center = format::position(circle.center(), body);
        let within = format::degrees(found.tolerance);
        let at = line(2 + index) + DVec2::X * 4.0;
        canvas2d.shape(at, MarkerShape::Dot, ColorRole::Circle(index));
        let text = format!(
            "Circle {}: {count} within {within}, {radius} around {center}; {}",
            index + 1,
            found.significance.verdict()
        );
        canvas2d.text(&text, at + DVec2::X * 12.0, "left", ColorRole::Muted);
    }
    if app.heat.read().is_some() {
        let [min, max] = app.heat_ends();
        let corner = DVec2::new(width - MARGIN - 40.0 - BAR.x, start.y - BAR.y / 2.0);
        for (step, rgb) in canvas2d.theme.ramp().into_iter().enumerate() {
            canvas2d.fill(
                rgb,
                corner + DVec2::X * BAR.x * step as f64 / 256.0,
                DVec2::new(1.0, BAR.y),
            );
        }
        canvas2d.text(
            &format!("{}: {min}", app.heat_unit()),
            DVec2::new(corner.x - 6.0, start.y),
            "right",
            ColorRole::Muted,
        );
        canvas2d.text(&max, DVec2::new(corner.x + BAR.x + 6.0, start.y), "left", ColorRole::Muted);
    }
}
