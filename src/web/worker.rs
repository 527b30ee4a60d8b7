//! A worker that holds the points and performs tasks.

use std::sync::Arc;

use super::post::{decode, listen, tell};
use super::protocol::{Reply, Request};
use super::samples;
use crate::detect::{Selection, Workshop};
use crate::sphere::Point;

struct Bench {
    loaded: Arc<[Point]>,
    selection: Option<Selection>,
    workshop: Workshop,
}

pub fn start() {
    let mut bench = Bench::new(Arc::default());
    listen(move |message| tell(&bench.answer(decode(message))));
    tell(&Reply::Ready);
}

impl Bench {
    fn new(loaded: Arc<[Point]>) -> Self {
        Self { workshop: Workshop::new(loaded.clone()), loaded, selection: None }
    }

    fn answer(&mut self, request: Request) -> Reply {
        match request {
            Request::ReadSample(text) => {
                Reply::Sample(samples::read(&text).map(Box::new).map_err(|error| error.to_string()))
            }
            Request::Load(vectors) => {
                *self = Self::new(vectors.points());
                Reply::Taken
            }
            Request::Amend { edits, region } => {
                let points = edits.apply(&self.loaded);
                let (selection, inside) =
                    region.map(|region| Selection::new(&points, &region)).unzip();
                (self.selection, self.workshop) =
                    (selection, Workshop::new(inside.unwrap_or(points)));
                self.workshop.prepare();
                Reply::Taken
            }
            Request::Selection => Reply::Selection(self.selection.clone()),
            Request::Perform(task) => Reply::Performed(self.workshop.perform(&task)),
        }
    }
}
