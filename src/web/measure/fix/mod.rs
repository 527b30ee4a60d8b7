//! A position from distances and bearings.

mod solving;
mod stations;
mod tool;

use leptos::prelude::*;

use super::fields::{from_detected, group, introduction, position, surface, surface_switch};
use super::outcome::answer;
use crate::sphere::Reading;
use crate::web::app::{App, Tool};
use crate::web::browser::{blob_of, download};
use crate::web::logic::Ink;
use crate::web::widgets::{
    Icon, Quantity, button, file_button, hint, icon_button, keyed, number_box, pick, row,
};
use solving::solve;
use stations::{open_stations, stations_csv, take_members};
use tool::Fixing;

/// Further observations count, but are neither listed nor drawn.
const MOST_SHOWN: usize = 24;

pub fn panel(app: App) -> AnyView {
    let outcome =
        Memo::new(move |_| solve(&app.measure.read().observations, surface(app), app.body.get()));
    let tool =
        Fixing { app, outcome, adds_bearings: RwSignal::new(false), grip: RwSignal::new(None) };
    app.hold(tool);
    let kinds = move || {
        Vec::from_iter(
            app.measure.read().observations.iter().map(|it| std::mem::discriminant(&it.reading)),
        )
    };
    let stations = move |kinds: Vec<_>| {
        let unlisted = (kinds.len() > MOST_SHOWN)
            .then(|| hint(format!("{} more count too.", kinds.len() - MOST_SHOWN)));
        ((0..kinds.len().min(MOST_SHOWN)).map(|index| station(app, index)).collect_view(), unlisted)
            .into_any()
    };
    let text = "Click to add a station, and then type its reading or drag the handle on its \
        line. The fix is where the lines agree best.";
    (
        introduction("A position from distances and bearings", text),
        surface_switch(app),
        pick(
            "A click adds a",
            [(false, "Distance"), (true, "Bearing")],
            move || tool.adds_bearings.get(),
            move |it| tool.adds_bearings.set(it),
        )
        .named_segments(),
        answer(app, outcome, "fix", "Save stations gives you stations.csv."),
        keyed(kinds, stations),
        row((
            button("Add station", move || _ = tool.click(app.camera.get().center(), None)),
            file_button("Open stations", move |file| open_stations(app, file)),
            button("Save stations", move || {
                download(
                    "stations.csv",
                    &blob_of(stations_csv(&app.measure.read().observations).as_bytes()),
                );
            }),
            button("Clear", move || app.measure.write().observations.clear()),
            from_detected(app, move |found| take_members(app, found)),
        ))
        .attr("class", "row small"),
    )
        .into_any()
}

fn value_of(reading: &mut Reading) -> &mut f64 {
    let (Reading::DistanceKm(value) | Reading::DistanceDeg(value) | Reading::BearingDeg(value)) =
        reading;
    value
}

fn station(app: App, index: usize) -> AnyView {
    let first = app.measure.read().observations[index];
    // The row outlives its observation by a moment.
    let observation = move || app.measure.read().observations.get(index).copied().unwrap_or(first);
    let (name, unit, limits) = match first.reading {
        Reading::DistanceKm(_) => ("Distance", "km", [0.0, 1e13]),
        Reading::DistanceDeg(_) => ("Distance", "°", [0.0, 180.0]),
        Reading::BearingDeg(_) => ("Bearing", "°", [-360.0, 360.0]),
    };
    let set = move |value| *value_of(&mut app.measure.write().observations[index].reading) = value;
    let boxes = (
        position(
            app,
            move || observation().station,
            move |to| app.measure.write().observations[index].station = to,
        ),
        number_box(
            app,
            Quantity::new(name, unit, limits, move || *value_of(&mut observation().reading), set),
        ),
        icon_button(Icon::CLOSE, "Remove", move || {
            _ = app.measure.write().observations.remove(index);
        }),
    );
    group(format!("Station {}: {}", index + 1, name.to_lowercase()), Ink::Circle(index), boxes)
}
