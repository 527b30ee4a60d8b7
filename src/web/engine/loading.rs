//! Brings points onto the page. The newest request wins, and a failed one changes nothing.

use std::cell::{Cell, RefCell};

use js_sys::{Array, ArrayBuffer, JsString};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

use super::tabs::{apply_state, go_to_tab};
use super::{begin_edit, recent_files};
use crate::web::app::{App, ByPtr, ImportPreview, SourcePoints};
use crate::web::browser::{await_promise, blob_of, cause, fetch_asset, sleep};
use crate::web::logic::{Camera, PlaneView, Priority};
use crate::web::pool::{WorkerExecutor, cancel_file_request, run_file_request};
use crate::web::protocol::{FileRequest, FileResponse, Parsed, Reply, Request};
use crate::web::state::{Drawer, Edits, Sample, Source, State, Step, Tab, UserFile};
use cocircle_detect::{PointSet, bounding_cap};
use cocircle_geometry::Body;
use cocircle_io::import::{ReadOptions, check_size};

/// Data that reach no farther than this many degrees from their middle are flown to.
const REGIONAL_DEG: f64 = 75.0;

thread_local! {
    static LATEST: Cell<u32> = const { Cell::new(0) };
    /// The source whose points are loaded. A restored state names its source before that.
    static IN_PLACE: RefCell<Option<Source>> = const { RefCell::new(None) };
    /// The file that a link names and this browser does not hold.
    static AWAITED: RefCell<Option<UserFile>> = const { RefCell::new(None) };
    /// The turn in which a restored state's points are on their way.
    static RESTORING: Cell<Option<u32>> = const { Cell::new(None) };
}

/// A request for points, which is void once a newer one is made.
#[derive(Clone, Copy)]
struct LoadId(u32);

impl LoadId {
    fn begin() -> Self {
        cancel_file_request();
        LATEST.set(LATEST.get() + 1);
        Self(LATEST.get())
    }

    fn is_latest(self) -> bool {
        self.0 == LATEST.get()
    }
}

/// Where that leaves no points, the page says so and does not name their source.
pub fn cancel_loading(app: App) {
    if IN_PLACE.with_borrow(Option::is_none) {
        return switch_to(app, Source::Blank);
    }
    drop_loading();
}

/// Gives up whatever is on its way.
pub fn drop_loading() {
    LoadId::begin();
}

/// Puts the page in `state`.
pub fn restore(app: App, state: State) {
    let source = state.source.clone();
    app.set_state(state);
    if IN_PLACE.with_borrow(|in_place| in_place.as_ref() != Some(&source)) {
        let load = LoadId::begin();
        set_points(app, None, SourcePoints::of_points(PointSet::default()));
        app.import_preview.set(None);
        RESTORING.set(Some(load.0));
        spawn_local(async move {
            if let Some(loaded) = fetch(app, load, &source).await {
                set_points(app, Some(source), loaded);
            }
            RESTORING.set(RESTORING.get().filter(|&restoring| restoring != load.0));
        });
    }
}

/// Shows another source, if it can be loaded.
pub fn switch_to(app: App, source: Source) {
    let load = LoadId::begin();
    spawn_local(async move {
        match fetch(app, load, &source).await {
            Some(loaded) => select_source(app, source, loaded),
            // The menu of sources must go back.
            None => app.source.notify(),
        }
    });
}

/// Opens what the user dropped, chose or pasted: points, a region or a project.
pub fn open_file(app: App, name: String, file: Blob) {
    if app.tab.get_untracked() == Tab::Learn {
        // The user's own points come back first, since this file may fail or be their region.
        go_to_tab(app, Tab::Explore);
        let comeback = LoadId(LATEST.get());
        return spawn_local(async move {
            while RESTORING.get() == Some(comeback.0) {
                sleep(20).await;
            }
            comeback.is_latest().then(|| open_file(app, name, file));
        });
    }
    let load = LoadId::begin();
    spawn_local(async move {
        let copy = match check_size(file.size() as u64) {
            Ok(()) => snapshot(&file).await,
            Err(error) => Err(error.to_string()),
        };
        let awaited = AWAITED.with_borrow(|file| file.clone().filter(|file| file.name == name));
        match (copy, awaited) {
            _ if !load.is_latest() => {}
            (Err(cause), _) => app.show_file_error("open", &name, &cause),
            (Ok(blob), Some(file)) => {
                if let Some(loaded) = read(app, load, &file, blob).await {
                    app.alert.set(None);
                    set_points(app, Some(Source::File(file)), loaded);
                }
            }
            (Ok(blob), None) => {
                let id = format!("{}-{}", js_sys::Date::now(), load.0);
                reread(app, UserFile { id, name, options: ReadOptions::default() }, blob);
            }
        }
    });
}

/// Reads a file with the options that it carries.
pub fn reread(app: App, file: UserFile, blob: Blob) {
    let load = LoadId::begin();
    spawn_local(async move {
        let loaded = read(app, load, &file, blob).await;
        if load.is_latest()
            && app.import_preview.read_untracked().as_ref().is_some_and(|it| it.file == file)
        {
            app.drawer.set(Drawer::File);
        }
        let Some(loaded) = loaded else { return };
        let is_same_file =
            matches!(&*app.source.read_untracked(), Source::File(it) if it.id == file.id);
        if is_same_file
            && loaded.points == app.loaded.read_untracked().points
            && loaded.report.sky == app.loaded.read_untracked().report.sky
        {
            // Only names have changed, so the edits and the view stay.
            app.alert.set(None);
            app.source.set(Source::File(file.clone()));
            set_points(app, Some(Source::File(file)), loaded);
        } else {
            select_source(app, Source::File(file), loaded);
        }
    });
}

/// A copy that stays readable when the file on disk changes.
async fn snapshot(file: &Blob) -> Result<Blob, String> {
    let bytes: ArrayBuffer = await_promise(Ok(file.array_buffer())).await?;
    Blob::new_with_buffer_source_sequence(&Array::of1(&bytes)).map_err(|error| cause(&error))
}

fn set_points(app: App, source: Option<Source>, loaded: SourcePoints) {
    AWAITED.take();
    // A scene that is being tuned keeps its result until the next, which spares a flicker.
    let was = IN_PLACE.replace(source.clone());
    if !matches!((was, source), (Some(Source::Scene(_)), Some(Source::Scene(_)))) {
        app.displayed.set(None);
    }
    app.loaded.set(ByPtr::new(loaded));
}

/// Makes `source` the user's choice, and clears what belonged to the earlier one.
fn select_source(app: App, source: Source, loaded: SourcePoints) {
    let is_tuning =
        matches!((app.source.get_untracked(), &source), (Source::Scene(_), Source::Scene(_)));
    if !app.edits.read_untracked().is_empty() {
        begin_edit(app);
        app.edits.set(Edits::default());
        app.notice.set(Some("Undo brings back the points that you changed by hand.".into()));
    }
    if !is_tuning {
        app.choose(|search| {
            search.through = None;
            search.body = match (loaded.report.sky, search.body, &source) {
                (true, ..) => Body::Sky,
                (_, Body::Sky, Source::File(_)) | (_, _, Source::Sample(_)) => Body::Earth,
                (_, body, _) => body,
            };
        });
        let is_regional =
            !loaded.points.is_empty() && loaded.extent.radius().degrees() < REGIONAL_DEG;
        app.camera.update(|camera| {
            *camera = if is_regional {
                Camera::framing(loaded.extent)
            } else {
                Camera { zoom: 1.0, ..*camera }
            }
        });
        app.plane
            .update(|plane| *plane = PlaneView { ragged: plane.ragged, ..PlaneView::default() });
        app.step.set(Step::Result);
        app.chosen_circle.set(0);
    }
    if !matches!(source, Source::File(_)) {
        app.import_preview.set(None);
    }
    app.alert.set(None);
    app.source.set(source.clone());
    set_points(app, Some(source), loaded);
}

/// The points of `source`. Without them, the user has been told why, or has moved on.
async fn fetch(app: App, load: LoadId, source: &Source) -> Option<SourcePoints> {
    let outcome = match source {
        Source::Blank => Ok(SourcePoints::of_points(PointSet::default())),
        Source::Scene(scene) => {
            let (planted, points) = scene.generate();
            Ok(SourcePoints { planted, ..SourcePoints::of_points(points[..].into()) })
        }
        Source::Sample(sample) => fetch_sample(*sample, load).await,
        Source::File(file) => match recent_files::blob_of(file).await {
            Some(blob) if load.is_latest() => return read(app, load, file, blob).await,
            _ => {
                AWAITED.set(load.is_latest().then(|| file.clone()));
                Err("this browser does not hold that file, and a link never does. Drop it here to go on".into())
            }
        },
    };
    load.is_latest().then(|| {
        outcome.map_err(|cause| app.show_file_error("open", source.title(), &cause)).ok()
    })?
}

async fn fetch_sample(sample: Sample, load: LoadId) -> Result<SourcePoints, String> {
    let blob: Blob =
        await_promise(fetch_asset(&format!("samples/{}", sample.file_name())).await?.blob())
            .await?;
    let text: JsString = await_promise(Ok(blob.text())).await?;
    if !load.is_latest() {
        return Err("another source was chosen".into());
    }
    match WorkerExecutor::take(Priority::Sample, 0).ask(Request::ReadSample(text.into())).await {
        Ok(Reply::Sample(parsed)) => Ok(loaded_from(*parsed?, blob)),
        _ => Err("the workers that would read it keep failing; reload the page".into()),
    }
}

fn loaded_from(Parsed { points, names, report }: Parsed, blob: Blob) -> SourcePoints {
    SourcePoints { names, report, blob: Some(blob), ..SourcePoints::of_points(points) }
}

/// Has the reader open a file. A region or a project takes effect here, and gives no points.
async fn read(app: App, load: LoadId, file: &UserFile, blob: Blob) -> Option<SourcePoints> {
    let label = format!("Reading {}", file.name);
    let response = run_file_request(
        FileRequest::Open(file.options.clone()),
        Some(&blob),
        label,
        app.file_task,
    )
    .await?;
    let inspect = |reading, refused| {
        app.import_preview.set(Some(ImportPreview {
            file: file.clone(),
            blob: blob.clone(),
            reading,
            refused,
        }));
    };
    match response {
        _ if !load.is_latest() => {}
        FileResponse::Points(parsed) => {
            inspect(parsed.report.reading.clone(), false);
            spawn_local(recent_files::keep(app, file.clone(), blob.clone()));
            return Some(loaded_from(*parsed, blob));
        }
        FileResponse::Region(region) => {
            app.camera.set(Camera::framing(bounding_cap(&region.rings().concat())));
            app.region.set(Some(region));
            app.alert.set(None);
            app.notice.set(Some(format!("Only the points inside {} are searched.", file.name)));
        }
        FileResponse::Project { state, file: bytes } => match State::from_json(&state) {
            Ok(state) => {
                if let (Source::File(file), Some(bytes)) = (&state.source, bytes) {
                    app.alert.set(None);
                    recent_files::keep(app, file.clone(), blob_of(&bytes)).await;
                }
                if load.is_latest() {
                    begin_edit(app);
                    apply_state(app, state);
                }
            }
            Err(error) => app.show_file_error("open", &file.name, &error.to_string()),
        },
        FileResponse::Refused { cause, reading } => {
            reading.into_iter().for_each(|reading| inspect(*reading, true));
            app.show_file_error("open", &file.name, &cause);
        }
        _ => {}
    }
    None
}
