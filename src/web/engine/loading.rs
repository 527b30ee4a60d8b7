//! Brings points onto the page. The newest request wins, and a failed one changes nothing.

use std::cell::{Cell, RefCell};

use js_sys::{Array, ArrayBuffer, JsString};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::Blob;

use super::tabs::{go_to_tab, visit};
use super::{begin_edit, library};
use crate::web::app::{App, Inspection, Loaded, Same};
use crate::web::browser::{blob_of, cause, fetch_asset, settled, sleep};
use crate::web::logic::{Camera, Lane, PlaneView};
use crate::web::pool::{Team, cancel_errand, run_errand};
use crate::web::protocol::{Delivery, Errand, Parsed, Reply, Request};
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
struct Turn(u32);

impl Turn {
    fn begin() -> Self {
        cancel_errand();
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
    Turn::begin();
}

/// Puts the page in `state`.
pub fn restore(app: App, state: State) {
    let source = state.source.clone();
    app.set_state(state);
    if IN_PLACE.with_borrow(|in_place| in_place.as_ref() != Some(&source)) {
        let turn = Turn::begin();
        install(app, None, Loaded::of_points(PointSet::default()));
        app.inspection.set(None);
        RESTORING.set(Some(turn.0));
        spawn_local(async move {
            if let Some(loaded) = fetch(app, turn, &source).await {
                install(app, Some(source), loaded);
            }
            RESTORING.set(RESTORING.get().filter(|&restoring| restoring != turn.0));
        });
    }
}

/// Shows another source, if it can be loaded.
pub fn switch_to(app: App, source: Source) {
    let turn = Turn::begin();
    spawn_local(async move {
        match fetch(app, turn, &source).await {
            Some(loaded) => adopt(app, source, loaded),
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
        let comeback = Turn(LATEST.get());
        return spawn_local(async move {
            while RESTORING.get() == Some(comeback.0) {
                sleep(20).await;
            }
            comeback.is_latest().then(|| open_file(app, name, file));
        });
    }
    let turn = Turn::begin();
    spawn_local(async move {
        let copy = match check_size(file.size() as u64) {
            Ok(()) => snapshot(&file).await,
            Err(error) => Err(error.to_string()),
        };
        let awaited = AWAITED.with_borrow(|file| file.clone().filter(|file| file.name == name));
        match (copy, awaited) {
            _ if !turn.is_latest() => {}
            (Err(cause), _) => app.cannot("open", &name, &cause),
            (Ok(blob), Some(file)) => {
                if let Some(loaded) = read(app, turn, &file, blob).await {
                    app.alert.set(None);
                    install(app, Some(Source::File(file)), loaded);
                }
            }
            (Ok(blob), None) => {
                let id = format!("{}-{}", js_sys::Date::now(), turn.0);
                reread(app, UserFile { id, name, options: ReadOptions::default() }, blob);
            }
        }
    });
}

/// Reads a file with the options that it carries.
pub fn reread(app: App, file: UserFile, blob: Blob) {
    let turn = Turn::begin();
    spawn_local(async move {
        let loaded = read(app, turn, &file, blob).await;
        if turn.is_latest()
            && app.inspection.read_untracked().as_ref().is_some_and(|it| it.file == file)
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
            install(app, Some(Source::File(file)), loaded);
        } else {
            adopt(app, Source::File(file), loaded);
        }
    });
}

/// A copy that stays readable when the file on disk changes.
async fn snapshot(file: &Blob) -> Result<Blob, String> {
    let bytes: ArrayBuffer = settled(Ok(file.array_buffer())).await?;
    Blob::new_with_buffer_source_sequence(&Array::of1(&bytes)).map_err(|error| cause(&error))
}

fn install(app: App, source: Option<Source>, loaded: Loaded) {
    AWAITED.take();
    // A scene that is being tuned keeps its result until the next, which spares a flicker.
    let was = IN_PLACE.replace(source.clone());
    if !matches!((was, source), (Some(Source::Scene(_)), Some(Source::Scene(_)))) {
        app.shown.set(None);
    }
    app.loaded.set(Same::new(loaded));
}

/// Makes `source` the user's choice, and clears what belonged to the earlier one.
fn adopt(app: App, source: Source, loaded: Loaded) {
    let is_tuning =
        matches!((app.source.get_untracked(), &source), (Source::Scene(_), Source::Scene(_)));
    if !app.edits.read_untracked().is_empty() {
        begin_edit(app);
        app.edits.set(Edits::default());
        app.notice.set(Some("Undo brings back the points that you changed by hand.".into()));
    }
    if !is_tuning {
        app.choose(|choices| {
            choices.through = None;
            choices.body = match (loaded.report.sky, choices.body, &source) {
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
        app.inspection.set(None);
    }
    app.alert.set(None);
    app.source.set(source.clone());
    install(app, Some(source), loaded);
}

/// The points of `source`. Without them, the user has been told why, or has moved on.
async fn fetch(app: App, turn: Turn, source: &Source) -> Option<Loaded> {
    let outcome = match source {
        Source::Blank => Ok(Loaded::of_points(PointSet::default())),
        Source::Scene(scene) => {
            let (planted, points) = scene.generate();
            Ok(Loaded { planted, ..Loaded::of_points(points[..].into()) })
        }
        Source::Sample(sample) => fetch_sample(*sample, turn).await,
        Source::File(file) => match library::blob_of(file).await {
            Some(blob) if turn.is_latest() => return read(app, turn, file, blob).await,
            _ => {
                AWAITED.set(turn.is_latest().then(|| file.clone()));
                Err("this browser does not hold that file, and a link never does. Drop it here to go on".into())
            }
        },
    };
    turn.is_latest()
        .then(|| outcome.map_err(|cause| app.cannot("open", source.title(), &cause)).ok())?
}

async fn fetch_sample(sample: Sample, turn: Turn) -> Result<Loaded, String> {
    let blob: Blob =
        settled(fetch_asset(&format!("samples/{}", sample.file_name())).await?.blob()).await?;
    let text: JsString = settled(Ok(blob.text())).await?;
    if !turn.is_latest() {
        return Err("another source was chosen".into());
    }
    match Team::take(Lane::Sample, 0).ask(Request::ReadSample(text.into())).await {
        Ok(Reply::Sample(parsed)) => Ok(loaded_from(*parsed?, blob)),
        _ => Err("the workers that would read it keep failing; reload the page".into()),
    }
}

fn loaded_from(Parsed { points, names, report }: Parsed, blob: Blob) -> Loaded {
    Loaded { names, report, blob: Some(blob), ..Loaded::of_points(points) }
}

/// Has the reader open a file. A region or a project takes effect here, and gives no points.
async fn read(app: App, turn: Turn, file: &UserFile, blob: Blob) -> Option<Loaded> {
    let label = format!("Reading {}", file.name);
    let delivery =
        run_errand(Errand::Open(file.options.clone()), Some(&blob), label, app.errand).await?;
    let inspect = |reading, refused| {
        app.inspection.set(Some(Inspection {
            file: file.clone(),
            blob: blob.clone(),
            reading,
            refused,
        }));
    };
    match delivery {
        _ if !turn.is_latest() => {}
        Delivery::Points(parsed) => {
            inspect(parsed.report.reading.clone(), false);
            spawn_local(library::keep(app, file.clone(), blob.clone()));
            return Some(loaded_from(*parsed, blob));
        }
        Delivery::Region(region) => {
            app.camera.set(Camera::framing(bounding_cap(&region.rings().concat())));
            app.region.set(Some(region));
            app.alert.set(None);
            app.notice.set(Some(format!("Only the points inside {} are searched.", file.name)));
        }
        Delivery::Project { state, file: bytes } => match State::from_json(&state) {
            Ok(state) => {
                if let (Source::File(file), Some(bytes)) = (&state.source, bytes) {
                    app.alert.set(None);
                    library::keep(app, file.clone(), blob_of(&bytes)).await;
                }
                if turn.is_latest() {
                    begin_edit(app);
                    visit(app, state);
                }
            }
            Err(error) => app.cannot("open", &file.name, &error.to_string()),
        },
        Delivery::Refused { cause, reading } => {
            reading.into_iter().for_each(|reading| inspect(*reading, true));
            app.cannot("open", &file.name, &cause);
        }
        _ => {}
    }
    None
}
