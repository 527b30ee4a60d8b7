//! The Export menu.

mod picture;
mod sharing;

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::{Node, PointerEvent};

pub use sharing::{copy_command, copy_embed_code, copy_link};

use super::app::{App, Status};
use super::browser::{blob_of, download, listen};
use super::logic::{Priority, window_csv};
use super::paint::Theme;
use super::pool::{WorkerExecutor, run_file_request};
use super::protocol::{Export, FileRequest, FileResponse};
use super::state::{Source, Step};
use super::widgets::button;
use cocircle_detect::accumulator_image;
use cocircle_io::export::Format;
use cocircle_io::import::ReadOptions;

pub fn menu(app: App, theme: Memo<Theme>) -> AnyView {
    let details = NodeRef::<html::Details>::new();
    let close = move || details.get_untracked().iter().for_each(|details| details.set_open(false));
    listen(&window(), "pointerdown", move |event: PointerEvent| {
        let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
        if details.get().is_some_and(|details| !details.contains(target.as_ref())) {
            close();
        }
    });
    // A preview or half a vote must never pass for a result, and the reader does one errand at a time.
    let is_busy = move || app.file_task.read().is_some();
    let is_unsettled =
        move || app.searching.get() || (app.displayed.read().is_some() && app.so_far().is_none());
    let has_no_result = move || {
        is_unsettled()
            || is_busy()
            || app.displayed.read().is_none()
            || matches!(app.step.get(), Step::Voted(_))
    };
    let lacks_file =
        move || matches!(*app.source.read(), Source::File(_)) && app.loaded.read().blob.is_none();
    let has_no_votes = move || is_unsettled() || app.round.read().is_none();
    let results = move |label, format| {
        button(label, move || save_results(app, format)).attr("disabled", has_no_result)
    };
    view! {
        <details
            class="menu"
            node_ref=details
            on:keydown=move |event| {
                if event.key() == "Escape" {
                    close();
                }
            }
        >
            <summary class="button">"Export"</summary>
            <div on:click=move |_| close()>
                <h2>"Circles"</h2>
                {results("Your rows with their circles (CSV)", None)}
                {results("GeoJSON", Some(Format::GeoJson))}
                {results("KML", Some(Format::Kml))}
                {results("JSON", Some(Format::Json))}
                <h2>"Views"</h2>
                {button("Globe (PNG)", move || picture::save_globe(app, theme.get()))
                    .attr("disabled", is_unsettled)}
                {button("Accumulator (PNG)", move || picture::save_plane(app, theme.get()))
                    .attr("disabled", has_no_votes)}
                {button("Accumulator in view (CSV)", move || save_window(app))
                    .attr("disabled", has_no_votes)}
                <h2>"Come back to it"</h2>
                {button("Save project", move || save_project(app))
                    .attr("disabled", move || is_busy() || lacks_file())}
                {button("Copy link", move || copy_link(app))}
                {button("Copy embed code", move || copy_embed_code(app))}
                {button("Copy as command", move || sharing::copy_detect_command(app))}
            </div>
        </details>
    }
    .into_any()
}

/// The name of the points' file, with `ending` in place of its extension.
fn file_name(app: App, ending: &str) -> String {
    let source = app.source.get();
    let name = source.file_name();
    format!("{}{ending}", name.rsplit_once('.').map_or(name, |(stem, _)| stem))
}

fn save_results(app: App, format: Option<Format>) {
    let Some(displayed) = app.displayed.get() else { return };
    let loaded = &displayed.edited.loaded;
    let edits = displayed.edited.edits.clone();
    let origin = match (app.source.get(), &loaded.blob) {
        (Source::File(file), Some(_)) => Ok(file.options),
        (_, Some(_)) => Ok(ReadOptions::default()),
        (_, None) => Err(loaded.points.clone()),
    };
    let stopped = (displayed.status != Status::Exact)
        .then(|| "the search was stopped before it was complete".into());
    let notes =
        loaded.report.notes.iter().chain(&displayed.notes).cloned().chain(stopped).collect();
    let export = Export {
        format,
        origin,
        edits,
        circles: displayed.circles.clone(),
        notes,
        body: app.body.get(),
    };
    let extension = match format {
        None => "csv",
        Some(Format::Json) => "json",
        Some(Format::GeoJson) => "geojson",
        Some(Format::Kml) => "kml",
    };
    deliver(
        app,
        FileRequest::Export(Box::new(export)),
        loaded.blob.clone(),
        file_name(app, &format!("-circles.{extension}")),
    );
}

fn save_project(app: App) {
    let file =
        app.loaded.read().blob.clone().filter(|_| matches!(*app.source.read(), Source::File(_)));
    deliver(
        app,
        FileRequest::SaveProject(app.state().to_json()),
        file,
        file_name(app, ".cocircle"),
    );
}

pub fn save_region(app: App) {
    if let Some(region) = app.region.get() {
        deliver(app, FileRequest::SaveRegion(region), None, "region.geojson".into());
    }
}

/// Has the reader write a file, and hands that to the user.
fn deliver(app: App, request: FileRequest, source: Option<web_sys::Blob>, name: String) {
    spawn_local(async move {
        match run_file_request(request, source.as_ref(), format!("Writing {name}"), app.file_task)
            .await
        {
            Some(FileResponse::File(bytes)) => download(&name, &blob_of(&bytes)),
            Some(FileResponse::Refused { cause, .. }) => {
                app.show_file_error("write", &name, &cause)
            }
            _ => app.notice.set(Some(format!("Writing {name} was cancelled."))),
        }
    });
}

fn save_window(app: App) {
    let (Some(displayed), Some(round)) = (app.displayed.get(), app.round.get()) else { return };
    let executor = WorkerExecutor::take(Priority::Export, displayed.voters());
    let window = app.plane.get().window(round.hough.params.grid());
    let name = file_name(app, "-accumulator.csv");
    let unit = if round.hough.normalize_area { "votes_per_area" } else { "votes" };
    spawn_local(async move {
        match accumulator_image(&executor, &round, window).await {
            Ok(image) => download(&name, &blob_of(window_csv(&image, unit).as_bytes())),
            Err(_) => {
                app.show_file_error("write", &name, "the points changed meanwhile; export it again")
            }
        }
    });
}
