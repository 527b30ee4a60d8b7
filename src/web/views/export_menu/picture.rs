//! The globe or the plane as a large PNG, with its legend.

use glam::DVec2;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::web::browser::download;
use crate::web::model::state::{SearchControls, SearchMode, Step};
use crate::web::model::{ColorRole, MarkerShape, format, wording};
use crate::web::store::{Controls, Data, Messages, Results, Selection, View};
use crate::web::views::paint::{Canvas2d, new_canvas};
use crate::web::views::{accumulator_view, globe};
use cocircle_detect::hough::Voting;

/// The picture's longer side, in pixels.
const PIXELS: f64 = 3000.0;
/// The rest are in CSS pixels.
const MIN_WIDTH: f64 = 760.0;
const MARGIN: f64 = 16.0;
const LINE: f64 = 20.0;
const BAR: DVec2 = DVec2::new(128.0, 8.0);

/// What a picture shows above its legend.
struct Subject<'a> {
    /// Of the file's name.
    ending: &'a str,
    size: DVec2,
    has_land: bool,
    /// It is given the pixels for each CSS pixel.
    paint: &'a dyn Fn(&Canvas2d, f64) -> Result<(), String>,
}

pub fn save_globe(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    messages: Messages,
) {
    let subject = Subject {
        ending: "-globe.png",
        size: view.globe_size.get(),
        has_land: view.shows_land(),
        paint: &|canvas2d, ratio| {
            globe::paint(data, controls, results, view, selection, canvas2d, ratio)
        },
    };
    save(data, controls, results, view, messages, subject);
}

pub fn save_plane(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    messages: Messages,
) {
    let subject = Subject {
        ending: "-accumulator.png",
        size: accumulator_view::PAINTED_SIZE,
        has_land: false,
        paint: &|canvas2d, ratio| {
            accumulator_view::paint(data, controls, results, view, selection, canvas2d, ratio);
            Ok(())
        },
    };
    save(data, controls, results, view, messages, subject);
}

fn save(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    messages: Messages,
    Subject { ending, size: content, has_land, paint }: Subject,
) {
    let name = data.export_name(ending);
    let canvas = new_canvas();
    let theme = view.theme.get();
    let size = DVec2::new(
        content.x.max(MIN_WIDTH),
        content.y + 2.0 * MARGIN + LINE * (2 + circles_in_legend(results)) as f64,
    );
    let ratio = PIXELS / size.max_element();
    let painted = Canvas2d::begin(&canvas, size, ratio, theme)
        .ok_or("the browser has no canvas to spare".into())
        .and_then(|canvas2d| {
            canvas2d.fill(theme.paper, DVec2::ZERO, size);
            draw_legend(
                data,
                controls,
                results,
                &canvas2d,
                DVec2::new(MARGIN, content.y + MARGIN + LINE / 2.0),
                size.x,
                has_land,
            );
            _ = canvas2d.context.translate((size.x - content.x) / 2.0, 0.0);
            canvas2d.context.begin_path();
            canvas2d.context.rect(0.0, 0.0, content.x, content.y);
            canvas2d.context.clip();
            paint(&canvas2d, ratio)
        });
    if let Err(cause) = painted {
        return messages.show_file_error("write", &name, &cause);
    }
    let finish = Closure::once_into_js(move |blob: Option<Blob>| match blob {
        Some(blob) => download(&name, &blob),
        None => messages.show_file_error("write", &name, "the browser could not encode it"),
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
        _ if search.mode == SearchMode::Automatic => "automatic search".into(),
        _ if search.mode == SearchMode::FitAll => return "Cocircle: fit of all points.".into(),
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

/// A fit may have hundreds of groups.
fn circles_in_legend(results: Results) -> usize {
    results.circles_on_show().min(SearchControls::MAX_CIRCLES)
}

fn draw_legend(
    data: Data,
    controls: Controls,
    results: Results,
    canvas2d: &Canvas2d,
    start: DVec2,
    width: f64,
    has_land: bool,
) {
    let line = |number: usize| start + DVec2::Y * LINE * number as f64;
    let title = format!(
        "{}: {}",
        data.source.read().title(),
        format::counted(data.edited.read().points.len(), "point")
    );
    let title = match controls.step.get() {
        Step::Voted(count) => format!("{title}, of which {count} have voted"),
        _ => title,
    };
    canvas2d.text(&title, line(0), "left", ColorRole::Strong);
    canvas2d.text(
        &format!("{} {}", method(&controls.search.read()), data.credit(has_land)),
        line(1),
        "left",
        ColorRole::Muted,
    );
    let displayed = results.displayed.get();
    let body = controls.body.get();
    for (index, found) in displayed
        .iter()
        .flat_map(|displayed| &displayed.circles)
        .take(circles_in_legend(results))
        .enumerate()
    {
        let count = format::counted(found.members.len(), "point");
        let at = line(2 + index) + DVec2::X * 4.0;
        canvas2d.shape(at, MarkerShape::Dot, ColorRole::Circle(index));
        let remark = match displayed.as_ref().and_then(|displayed| displayed.group(index)) {
            Some(group) if group.name.is_empty() => String::new(),
            Some(group) => format!("; {}", group.name),
            None => format!("; {}", found.significance.verdict()),
        };
        let headline = wording::headline(found, body);
        let text =
            format!("{}. {headline}: {count}, {}{remark}", index + 1, wording::width(found, body));
        canvas2d.text(&text, at + DVec2::X * 12.0, "left", ColorRole::Muted);
    }
    if results.heat.read().is_some() {
        let [min, max] = results.heat_ends();
        let corner = DVec2::new(width - MARGIN - 40.0 - BAR.x, start.y - BAR.y / 2.0);
        for (step, rgb) in canvas2d.theme.ramp().into_iter().enumerate() {
            canvas2d.fill(
                rgb,
                corner + DVec2::X * BAR.x * step as f64 / 256.0,
                DVec2::new(1.0, BAR.y),
            );
        }
        canvas2d.text(
            &format!("{}: {min}", results.heat_unit()),
            DVec2::new(corner.x - 6.0, start.y),
            "right",
            ColorRole::Muted,
        );
        canvas2d.text(&max, DVec2::new(corner.x + BAR.x + 6.0, start.y), "left", ColorRole::Muted);
    }
}
