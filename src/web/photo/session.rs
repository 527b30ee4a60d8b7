//! The photo's worker, from the page's side. It does one search at a time, and the newest settings win.

use std::cell::{Cell, RefCell};

use futures_channel::mpsc::{self, UnboundedReceiver};
use js_sys::{Array, Function, Uint8Array};
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use super::store::{FIRST_CAMERA, OpenPhoto, Outcome, PhotoStore};
use crate::web::browser::{download, measure, now, when_drawn};
use crate::web::model::photo_protocol::{
    PhotoExport, PhotoProps, PhotoRequest, PhotoResponse, Tally,
};
use crate::web::post::{decode, encode};
use crate::web::runtime::{WorkerHandle, program};
use crate::web::store::ByPtr;
use cocircle_geometry::{LatLon, Point};
use cocircle_photo::Settings;

type Messages = UnboundedReceiver<Result<JsValue, String>>;

pub struct Session {
    pub store: PhotoStore,
    private: SendWrapper<Private>,
}

#[derive(Default)]
struct Private {
    on_up: RefCell<JsValue>,
    on_fault: RefCell<JsValue>,
    /// Counts the photos that were asked for.
    serial: Cell<u32>,
    /// The newest, once it is read and until it is shown.
    opened: RefCell<Option<(WorkerHandle, Messages, OpenPhoto)>>,
    worker: RefCell<Option<WorkerHandle>>,
    /// What the worker searches with, or did last.
    asked: Cell<Option<Settings>>,
    /// Since when it has been searching.
    started_at: Cell<Option<f64>>,
}

fn call(listener: &JsValue, argument: JsValue) {
    _ = listener.dyn_ref::<Function>().map(|listener| listener.call1(&JsValue::NULL, &argument));
}

fn failure(cause: &str) -> String {
    format!("the photo's worker failed ({cause}); it may have run out of memory")
}

fn unpack(message: JsValue) -> (PhotoResponse, [Uint8Array; 2]) {
    let message: Array = message.unchecked_into();
    (decode(message.get(0)), [1, 2].map(|index| message.get(index).unchecked_into()))
}

impl Session {
    pub fn start() -> &'static Self {
        Box::leak(Box::new(Self {
            store: PhotoStore::new(),
            private: SendWrapper::new(Private::default()),
        }))
    }

    pub fn connect(&self, on_up: Function, on_fault: Function) {
        self.private.on_up.replace(on_up.into());
        self.private.on_fault.replace(on_fault.into());
    }

    /// In a worker of its own, so that a refusal leaves the photo that is on show.
    pub async fn open(&self, file: Blob) -> Result<(), String> {
        let serial = self.private.serial.get() + 1;
        self.private.serial.set(serial);
        let (sender, mut messages) = mpsc::unbounded();
        let worker = WorkerHandle::start(&program("photo_worker").await?, move |message| {
            _ = sender.unbounded_send(message);
        })?;
        worker.post(&Array::of2(&encode(&PhotoRequest::Open), &file));
        let answer = messages.recv().await.map_err(|_| failure("it ended"))?;
        match unpack(answer.map_err(|cause| failure(&cause))?) {
            (PhotoResponse::Refused(cause), _) => return Err(cause),
            (PhotoResponse::Opened { raster, edge_points }, [pixels, dots])
                if serial == self.private.serial.get() =>
            {
                let photo = OpenPhoto { raster, pixels, edge_points, dots };
                self.private.opened.replace(Some((worker, messages, photo)));
            }
            _ => {}
        }
        Ok(())
    }

    pub fn show(&'static self) {
        let Some((worker, mut messages, photo)) = self.private.opened.take() else { return };
        self.close();
        self.private.worker.replace(Some(worker));
        let photo = Some(ByPtr::new(photo));
        self.store.photo.set(photo.clone());
        self.store.camera.set(FIRST_CAMERA);
        spawn_local(async move {
            while let Ok(message) = messages.recv().await
                && self.store.photo.get_untracked() == photo
            {
                untrack(|| self.receive(message));
            }
        });
    }

    pub fn close(&self) {
        self.private.worker.take();
        self.private.asked.take();
        self.private.started_at.take();
        self.store.hover.set(None);
        self.store.photo.set(None);
        self.store.outcome.set(None);
        self.store.is_busy.set(true);
    }

    pub fn update(&self, props: PhotoProps) {
        if props.controls.inside != self.store.props.read_untracked().controls.inside {
            self.store.camera.set(FIRST_CAMERA);
        }
        self.store.props.set(props);
        self.search_if_due();
    }

    /// Asks the page to take the axis of `point` as up, or to leave that to the lines.
    pub fn name_up(&self, point: Option<Point>) {
        let text = point.map(|point| LatLon::from(point).to_string());
        call(&self.private.on_up.borrow(), text.into());
    }

    pub fn export(&self, kind: PhotoExport) {
        self.post(&PhotoRequest::Export(kind));
    }

    fn post(&self, request: &PhotoRequest) {
        if let Some(worker) = &*self.private.worker.borrow() {
            worker.post(&Array::of1(&encode(request)));
        }
    }

    fn search_if_due(&self) {
        let settings = self.store.props.read_untracked().controls.settings();
        if self.private.started_at.get().is_none()
            && self.private.asked.replace(Some(settings)) != Some(settings)
        {
            self.private.started_at.set(Some(now()));
            self.post(&PhotoRequest::Analyse(settings));
        }
        self.store.is_busy.set(self.private.started_at.get().is_some());
    }

    fn receive(&self, message: Result<JsValue, String>) {
        match message.map(unpack) {
            Ok((PhotoResponse::Analysed(tally), heatmaps)) => self.take(*tally, heatmaps),
            Ok((PhotoResponse::Exported(kind), [file, _])) => {
                let ending = match kind {
                    PhotoExport::Json => "json",
                    PhotoExport::Csv => "csv",
                    PhotoExport::Png => "png",
                };
                if let Ok(blob) = Blob::new_with_u8_array_sequence(&Array::of1(&file)) {
                    download(&format!("{}-lines.{ending}", self.store.props.read().stem), &blob);
                }
            }
            Ok(_) => {}
            Err(cause) => {
                let text = format!(
                    "The search stopped: {}. Reload the page to try again.",
                    failure(&cause)
                );
                call(&self.private.on_fault.borrow(), text.into());
            }
        }
    }

    fn take(&self, tally: Tally, heatmaps: [Uint8Array; 2]) {
        let started_at = self.private.started_at.take().unwrap_or_default();
        self.store.hover.set(None);
        self.store.outcome.set(Some(ByPtr::new(Outcome { tally, heatmaps })));
        self.search_if_due();
        if !self.store.is_busy.get() {
            measure("vote", started_at, now());
            spawn_local(async move { measure("update", started_at, when_drawn().await) });
        }
    }
}
