//! Links and command lines, for the clipboard.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::file_name;
use crate::web::app::App;
use crate::web::browser::copy;
use crate::web::engine::link_to;
use crate::web::logic::format::shell_word;
use crate::web::state::{Source, Step, drawn_corners};
use cocircle_geometry::{Body, Edges};

/// Where the clipboard is out of reach, the text is shown instead.
fn offer(app: App, text: String, confirmation: String) {
    spawn_local(async move {
        match copy(&text).await {
            true => app.notice.set(Some(confirmation)),
            false => app.alert.set(Some(format!(
                "The browser refused the clipboard. Copy this yourself: {text}"
            ))),
        }
    });
}

fn what_is_left_out(app: App) -> &'static str {
    match *app.source.read() {
        Source::File(_) => " It holds your settings but not your file; Save project holds both.",
        _ => "",
    }
}

pub fn copy_link(app: App) {
    offer(app, link_to("", &app.state()), format!("Link copied.{}", what_is_left_out(app)));
}

pub fn copy_embed_code(app: App) {
    let link = link_to("?embed", &app.state());
    let code = format!(
        r#"<iframe src="{link}" title="Cocircle" width="100%" height="640" allow="fullscreen"></iframe>"#
    );
    offer(app, code, format!("The code for a course page is copied.{}", what_is_left_out(app)));
}

/// Copies `cocircle` with these arguments. `needs` tells what must be at hand to run it.
pub fn copy_command(app: App, arguments: &[String], needs: &str) {
    let command = format!(
        "cocircle {}",
        Vec::from_iter(arguments.iter().map(|word| shell_word(word))).join(" ")
    );
    offer(app, command.clone(), format!("Copied: {command}\n{needs}"));
}

pub fn copy_detect_command(app: App) {
    let source = app.source.get();
    let has_rows = app.loaded.read().blob.is_some();
    let exported = file_name(app, "-circles.csv");
    let (file, reading, mut needs) = match source {
        Source::File(file) if app.edits.read().is_empty() => {
            (file.name, file.options.flags(), String::new())
        }
        Source::Sample(sample) if app.edits.read().is_empty() => (
            format!("www/samples/{}", sample.file_name()),
            Vec::new(),
            "Run it in Cocircle's source folder. ".into(),
        ),
        _ => {
            let columns =
                ["--layout", "lat-lon", "--columns", "lat_edited,lon_edited"].map(String::from);
            (
                exported,
                if has_rows { columns.into() } else { Vec::new() },
                "It reads the CSV that Export writes. ".into(),
            )
        }
    };
    let file = if file.starts_with('-') { format!("./{file}") } else { file };
    let mut arguments = [vec!["detect".into(), file], reading, app.search.read().flags()].concat();
    if app.loaded.read().report.sky && app.body.get() == Body::Earth {
        arguments.extend(["--body".into(), "earth".into()]);
    }
    if !app.search.read().unvote || matches!(app.step.get(), Step::Voted(_)) {
        needs += "The command always lets every point vote, and unvotes each circle. ";
    }
    if let Some(region) = app.region.get() {
        arguments.extend(["--within", "region.geojson"].map(String::from));
        if drawn_corners(&region).is_some() {
            needs += "region.geojson is what Measure's Region tool saves.";
        } else {
            if region.map_edges() != Some(Edges::Flat) {
                arguments.extend(["--edges", "geodesic"].map(String::from));
            }
            arguments.extend(region.is_inverted().then(|| "--invert".into()));
            needs += "region.geojson is the file that your region came from.";
        }
    }
    copy_command(app, &arguments, &needs);
}
