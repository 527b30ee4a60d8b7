//! The options that fold away.

use leptos::prelude::*;

use crate::web::app::App;
use crate::web::state::{Layers, Preset, SearchControls};
use crate::web::widgets::{NumberInput, hint, select, toggle, when};
use cocircle_detect::hough::Voting;
use cocircle_geometry::Body;

pub fn method(app: App) -> AnyView {
    let presets = [(Preset::Algorithm1, "1"), (Preset::Algorithm2, "2"), (Preset::Algorithm3, "3")];
    let adopt = move |preset: Option<Preset>| {
        app.choose(|search| preset.into_iter().for_each(|preset| search.adopt(preset)));
    };
    let explanation = move || match app.search.read().preset() {
        Some(Preset::Algorithm1) => "Great circles on the uniform grid, one sample in each column.",
        Some(Preset::Algorithm2) => "Small circles on the uniform grid, sampled in each ring.",
        Some(Preset::Algorithm3) => {
            "Equal-area cells, and a vote for every cell that a curve crosses."
        }
        None => "These settings are none of the paper's three algorithms.",
    };
    (
        select(
            "Algorithm",
            presets.map(|(preset, label)| (Some(preset), label)),
            move || app.search.read().preset(),
            adopt,
        )
        .named_segments(),
        hint(explanation),
        when(
            move || app.search.read().uses_grid(),
            move || (grid(app), voting(app), per_area(app)).into_any(),
        ),
        when(
            move || !app.search.read().any_radius,
            move || switch(app, "No grid: search by tolerance", |search| &mut search.gridless),
        ),
    )
        .into_any()
}

pub fn switch(
    app: App,
    label: &'static str,
    field: fn(&mut SearchControls) -> &mut bool,
) -> AnyView {
    toggle(
        label,
        move || *field(&mut app.search.get()),
        move |on| app.choose(|search| *field(search) = on),
    )
}

pub fn grid(app: App) -> AnyView {
    let set = move |uniform| app.choose(|search| search.uniform = uniform);
    select(
        "Grid",
        [(false, "Equal-area"), (true, "Uniform")],
        move || app.search.read().uniform,
        set,
    )
    .named_segments()
}

pub fn voting(app: App) -> AnyView {
    let kinds = [(Voting::Crossed, "Crossed cells"), (Voting::Sampled, "Sampled")];
    select(
        "Voting",
        kinds,
        move || app.search.read().voting,
        move |voting| app.choose(|search| search.voting = voting),
    )
    .named_segments()
}

pub fn per_area(app: App) -> AnyView {
    switch(app, "Rank cells by votes per area", |search| &mut search.per_area)
}

pub fn circle_count(app: App) -> AnyView {
    let counts = (1..=SearchControls::MAX_CIRCLES).map(|count| (count, count.to_string()));
    select(
        "How many",
        counts,
        move || app.search.read().circles,
        move |count| app.choose(|search| search.circles = count),
    )
    .menu()
}

pub fn layer(app: App, label: &'static str, field: fn(&mut Layers) -> &mut bool) -> AnyView {
    toggle(
        label,
        move || *field(&mut app.layers.get()),
        move |on| *field(&mut app.layers.write()) = on,
    )
}

pub fn view(app: App) -> AnyView {
    const OTHER: Body = Body::Custom(1000.0);
    let bodies = [
        (Body::Earth, "Earth"),
        (Body::Moon, "Moon"),
        (Body::Mars, "Mars"),
        (Body::Sky, "Sky"),
        (OTHER, "Another radius"),
    ];
    let kind = move || if let Body::Custom(_) = app.body.get() { OTHER } else { app.body.get() };
    let set = move |body| app.choose(|search| search.body = body);
    let km = move || app.body.get().radius_km().unwrap_or_default();
    (
        select("Sphere", bodies, kind, set).menu(),
        when(
            move || kind() == OTHER,
            move || {
                NumberInput::new("Sphere's radius", "km", [1e-6, 1e12], km, move |km| {
                    set(Body::Custom(km));
                })
                .field(app)
            },
        ),
        layer(app, "Heatmap of votes", |layers| &mut layers.heat),
        layer(app, "Land", |layers| &mut layers.land),
        layer(app, "Detected circles", |layers| &mut layers.circles),
        layer(app, "Fitted circle and its uncertainty", |layers| &mut layers.fit),
        layer(app, "Crossings of the circles", |layers| &mut layers.crossings),
        layer(app, "Voting curves, up to 120 points", |layers| &mut layers.curves),
    )
        .into_any()
}
