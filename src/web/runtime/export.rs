//! Writes results, regions and projects to files.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::pool::{WorkerExecutor, run_file_request};
use crate::web::browser::{blob_of, download};
use crate::web::model::protocol::{
    Export, ExportFormat, ExportedPoints, FigureView, FileRequest, FileResponse,
};
use crate::web::model::state::Source;
use crate::web::model::{Priority, window_csv};
use crate::web::store::{AppState, Status, Store};
use cocircle_detect::accumulator_image;

/// Lets a view save files and copy links, which read the whole state and change none of it.
pub type Exporter = &'static ExportService;

pub struct ExportService {
    pub(super) store: Store,
}

impl ExportService {
    pub(super) fn create(store: Store) -> Exporter {
        Box::leak(Box::new(Self { store }))
    }

    pub fn save_results(&'static self, format: ExportFormat) {
        let AppState { data, controls, results, view, .. } = *self.store;
        let Some(displayed) = results.displayed.get() else { return };
        let loaded = &displayed.edited.loaded;
        let edits = displayed.edited.edits.clone();
        let points = match loaded.blob {
            Some(_) => ExportedPoints::InFile(data.read_options()),
            None => ExportedPoints::Given(loaded.points.clone()),
        };
        let stopped = (displayed.status != Status::Exact)
            .then(|| "the search was stopped before it was complete".into());
        let notes = loaded.report.notes.iter().chain(&loaded.rows.note).chain(&displayed.notes);
        let notes = notes.cloned().chain(stopped).collect();
        let export = Export {
            format,
            points,
            edits,
            circles: displayed.circles.clone(),
            fits: displayed.fits.clone(),
            notes,
            space: controls.space.get(),
            view: FigureView {
                window: view.viewport.get().on_plane(),
                among: displayed.subset.as_deref().cloned(),
                has_coasts: view.shows_land(),
                credit: data.credit(false),
            },
        };
        self.deliver(
            FileRequest::Export(Box::new(export)),
            loaded.blob.clone(),
            data.export_name(format.ending()),
        );
    }

    pub fn save_project(&'static self) {
        let AppState { data, .. } = *self.store;
        let file = data
            .loaded
            .read()
            .blob
            .clone()
            .filter(|_| matches!(*data.source.read(), Source::File(_)));
        self.deliver(
            FileRequest::SaveProject(self.store.state().to_json()),
            file,
            data.export_name(".cocircle"),
        );
    }

    pub fn save_region(&'static self) {
        if let Some(region) = self.store.data.region.get() {
            self.deliver(FileRequest::SaveRegion(region), None, "region.geojson".into());
        }
    }

    /// Has the file worker write a file, and hands that to the user.
    fn deliver(&'static self, request: FileRequest, source: Option<web_sys::Blob>, name: String) {
        spawn_local(async move {
            match run_file_request(request, source.as_ref(), format!("Writing {name}"), self.store)
                .await
            {
                Some(FileResponse::File(bytes)) => download(&name, &blob_of(&bytes)),
                Some(FileResponse::Refused { cause, .. }) => {
                    self.store.messages.show_file_error("write", &name, &cause);
                }
                _ => self.store.messages.notice.show(format!("Writing {name} was cancelled.")),
            }
        });
    }

    pub fn save_window(&'static self) {
        let AppState { data, results, view, messages, .. } = *self.store;
        let (Some(displayed), Some(round)) = (results.displayed.get(), results.round.get()) else {
            return;
        };
        let executor = WorkerExecutor::take(Priority::Export, displayed.voters());
        let window = view.plane.get().window(round.hough.params.grid());
        let name = data.export_name("-accumulator.csv");
        let unit = if round.hough.normalize_area { "votes_per_area" } else { "votes" };
        spawn_local(async move {
            match accumulator_image(&executor, &round, window).await {
                Ok(image) => download(&name, &blob_of(&window_csv(&image, unit))),
                Err(_) => messages.show_file_error(
                    "write",
                    &name,
                    "the points changed meanwhile; export it again",
                ),
            }
        });
    }
}
