//! The globe or the plane as a large PNG, with its legend.

use glam::DVec2;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::file_name;
use crate::web::app::App;
use crate::web::browser::download;
use crate::web::logic::{Glyph, Ink, words};
use crate::web::paint::{Brush, Look, new_canvas};
use crate::web::state::{Choices, Step};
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

pub fn save_globe(app: App, look: Look) {
    save(app, look, "-globe.png", app.globe_size.get(), &|brush, ratio| {
        globe::paint(app, brush, ratio)
    });
}

pub fn save_plane(app: App, look: Look) {
    save(app, look, "-accumulator.png", PLANE, &|brush, ratio| {
        plane::paint(app, brush, PLANE, ratio);
        Ok(())
    });
}

fn save(
    app: App,
    look: Look,
    ending: &str,
    view: DVec2,
    paint: &dyn Fn(&Brush, f64) -> Result<(), String>,
) {
    let (name, canvas) = (file_name(app, ending), new_canvas());
    let size = DVec2::new(
        view.x.max(MIN_WIDTH),
        view.y + 2.0 * MARGIN + LINE * (2 + app.circles_on_show()) as f64,
    );
    let ratio = PIXELS / size.max_element();
    let painted = Brush::begin(&canvas, size, ratio, look)
        .ok_or("the browser has no canvas to spare".into())
        .and_then(|brush| {
            brush.fill(look.paper, DVec2::ZERO, size);
            draw_legend(
                app,
                &brush,
                DVec2::new(MARGIN, view.y + MARGIN + LINE / 2.0),
                size.x,
                view != PLANE && app.shows_land(),
            );
            _ = brush.context.translate((size.x - view.x) / 2.0, 0.0);
            brush.context.begin_path();
            brush.context.rect(0.0, 0.0, view.x, view.y);
            brush.context.clip();
            paint(&brush, ratio)
        });
    if let Err(cause) = painted {
        return app.cannot("write", &name, &cause);
    }
    let finish = Closure::once_into_js(move |blob: Option<Blob>| match blob {
        Some(blob) => download(&name, &blob),
        None => app.cannot("write", &name, "the browser could not encode it"),
    });
    _ = canvas.to_blob(finish.unchecked_ref());
}

fn method(choices: &Choices) -> String {
    let through = choices
        .through
        .as_ref()
        .map(|through| format!(", through {}", through.at))
        .unwrap_or_default();
    let search = match (choices.grid().ok().filter(|_| choices.uses_grid()), choices.any_radius) {
        (Some(grid), _) => {
            let (kind, cells) = (
                if grid.is_uniform() { "uniform" } else { "equal-area" },
                words::large(grid.cells()),
            );
            let voting = if choices.voting == Voting::Sampled { ", sampled voting" } else { "" };
            format!("{cells} {kind} cells {} high{voting}", words::degrees(grid.dtheta()))
        }
        (None, true) => "search for any radius".into(),
        (None, false) => "tolerance search".into(),
    };
    format!("Cocircle: {search}{through}.")
}

fn draw_legend(app: App, brush: &Brush, start: DVec2, width: f64, has_land: bool) {
    let line = |number: usize| start + DVec2::Y * LINE * number as f64;
    let title = format!(
        "{}: {}",
        app.source.read().title(),
        words::counted(app.cloud.read().points.len(), "point")
    );
    let title = match app.step.get() {
        Step::Voted(count) => format!("{title}, of which {count} have voted"),
        _ => title,
    };
    brush.text(&title, line(0), "left", Ink::Strong);
    brush.text(
        &format!("{} {}", method(&app.choices.read()), app.credit(has_land)),
        line(1),
        "left",
        Ink::Muted,
    );
    let (shown, body) = (app.shown.get(), app.body.get());
    for (index, found) in
        shown.iter().flat_map(|shown| &shown.circles).take(app.circles_on_show()).enumerate()
    {
        let (count, circle) = (words::counted(found.members.len(), "point"), found.circle);
        let (radius, center) =
            (words::radius(circle.radius(), body), words::position(circle.center(), body));
        let within = words::degrees(found.tolerance);
        let at = line(2 + index) + DVec2::X * 4.0;
        brush.glyph(at, Glyph::Dot, Ink::Circle(index));
        let text = format!(
            "Circle {}: {count} within {within}, {radius} around {center}; {}",
            index + 1,
            found.significance.verdict()
        );
        brush.text(&text, at + DVec2::X * 12.0, "left", Ink::Muted);
    }
    if app.heat.read().is_some() {
        let [least, most] = app.heat_ends();
        let corner = DVec2::new(width - MARGIN - 40.0 - BAR.x, start.y - BAR.y / 2.0);
        for (step, rgb) in brush.look.ramp().into_iter().enumerate() {
            brush.fill(
                rgb,
                corner + DVec2::X * BAR.x * step as f64 / 256.0,
                DVec2::new(1.0, BAR.y),
            );
        }
        brush.text(
            &format!("{}: {least}", app.heat_unit()),
            DVec2::new(corner.x - 6.0, start.y),
            "right",
            Ink::Muted,
        );
        brush.text(&most, DVec2::new(corner.x + BAR.x + 6.0, start.y), "left", Ink::Muted);
    }
}
