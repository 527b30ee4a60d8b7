//! Where the points come from.

use leptos::prelude::*;

use super::scene_maker;
use crate::web::app::App;
use crate::web::engine::{edit, forget_files, open_file, switch_to};
use crate::web::logic::format::{counted, sentence};
use crate::web::state::{Drawer, Edits, Sample, Source};
use crate::web::widgets::{button, file_button, hint, keyed, row, select, toggle, when};
use cocircle_geometry::{Edges, Region};

pub fn source(app: App) -> AnyView {
    view! {
        <div class="source">
            {keyed(move || entries(app), move |entries| menu(app, entries))}
            {file_button(
                "Open a file",
                move |file: web_sys::File| open_file(app, file.name(), file.into()),
            )}
        </div>
        {hint("Or drop or paste your own table or map anywhere. It stays on your machine.")}
        {when(move || !app.files.read().is_empty(), move || forget(app))}
        {keyed(
            move || remarks(app),
            move |remarks| match remarks.as_str() {
                "" => ().into_any(),
                _ => {
                    view! {
                        <div class="remark">
                            {remarks}{button("Show", move || app.drawer.set(Drawer::File))}
                        </div>
                    }
                        .into_any()
                }
            },
        )}
        {when(
            move || !app.edits.read().is_empty() && *app.source.read() != Source::Blank,
            move || {
                let reset = button("Reset", move || edit(app, |edits| *edits = Edits::default()));
                view! { <div class="remark">"Points were changed by hand." {reset}</div> }
                    .into_any()
            },
        )}
        {when(move || app.region.read().is_some(), move || region(app))}
        {when(
            move || matches!(*app.source.read(), Source::Scene(_)),
            move || {
                view! {
                    <details class="fold" open>
                        <summary>"Scene"</summary>
                        <div class="stack">{scene_maker(app)}</div>
                    </details>
                }
                    .into_any()
            },
        )}
    }
    .into_any()
}

/// Every scene is one entry of the menu.
fn present(app: App) -> Source {
    match app.source.get() {
        Source::Scene(_) => Source::Scene(Source::FIRST_SCENE),
        source => source,
    }
}

fn entries(app: App) -> Vec<Source> {
    let mut sources = Vec::from_iter(app.files.get().into_iter().map(Source::File));
    sources.extend(Sample::ALL.map(Source::Sample));
    sources.extend([Source::Scene(Source::FIRST_SCENE), Source::Blank]);
    if !sources.contains(&present(app)) {
        sources.insert(0, present(app));
    }
    sources
}

fn menu(app: App, sources: Vec<Source>) -> AnyView {
    let entry = |(index, source): (usize, &Source)| match sources[..index]
        .iter()
        .filter(|newer| newer.title() == source.title())
        .count()
    {
        0 => (source.clone(), source.title().into()),
        newer => (source.clone(), format!("{} (older, {newer})", source.title())),
    };
    select(
        "Points",
        sources.iter().enumerate().map(entry),
        move || present(app),
        move |source| switch_to(app, source),
    )
    .menu()
}

fn forget(app: App) -> AnyView {
    let ask = move || {
        if window().confirm_with_message(
            "Remove this browser's copies of your files? Your own files stay as they are.",
        ) == Ok(true)
        {
            forget_files(app);
        }
    };
    button("Remove my files from this browser", ask).attr("class", "link").into_any()
}

/// What the importer left out or assumed.
fn remarks(app: App) -> String {
    let report = &app.loaded.get().report;
    match (report.skipped_count, report.notes.len()) {
        _ if app.import_preview.read().as_ref().is_none_or(|it| it.refused) => String::new(),
        (0, 0) => String::new(),
        (0, notes) => format!("{} on how the file was read.", counted(notes, "note")),
        (rows, _) => format!("{} skipped.", counted(rows, "row")),
    }
}

/// Inverts or lifts the limit to a region.
pub fn region(app: App) -> AnyView {
    let is_inverted = move || app.region.read().as_ref().is_some_and(Region::is_inverted);
    let edges = move || app.region.read().as_ref().and_then(Region::map_edges);
    let set_geodesic = move |is_geodesic: bool| {
        let edges = if is_geodesic { Edges::Geodesic } else { Edges::Flat };
        match app.region.get().map(|region| region.with_edges(edges)).transpose() {
            Ok(region) => app.region.set(region),
            Err(error) => app.alert.set(Some(sentence(&error.to_string()))),
        }
    };
    row((
        when(
            move || edges().is_some(),
            move || {
                toggle("Geodesic edges", move || edges() == Some(Edges::Geodesic), set_geodesic)
            },
        ),
        toggle("Search outside the region", is_inverted, move |_| {
            app.region.update(|region| *region = region.as_ref().map(Region::inverted));
        }),
        button("Remove region", move || app.region.set(None)),
    ))
}
