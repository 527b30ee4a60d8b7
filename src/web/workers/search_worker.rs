//! A worker that holds the points and performs tasks.

use super::samples;
use crate::web::model::protocol::{Reply, Request};
use crate::web::post::{decode, listen, tell};
use cocircle_detect::{PointSet, SearchContext, Subset};

struct WorkerState {
    loaded: PointSet,
    subset: Option<Subset>,
    context: SearchContext,
}

pub fn start() {
    let mut state = WorkerState::new(PointSet::default());
    listen(move |message| tell(&state.answer(decode(message))));
    tell(&Reply::Ready);
}

impl WorkerState {
    fn new(loaded: PointSet) -> Self {
        Self { context: SearchContext::new(loaded.clone()), loaded, subset: None }
    }

    fn answer(&mut self, request: Request) -> Reply {
        match request {
            Request::ReadSample(text) => {
                Reply::Sample(samples::read(&text).map(Box::new).map_err(|error| error.to_string()))
            }
            Request::Load(points) => {
                *self = Self::new(points);
                Reply::Taken
            }
            Request::ApplyEdits { edits, region } => {
                let points = edits.apply(&self.loaded);
                let (subset, inside) = region.map(|region| Subset::new(&points, &region)).unzip();
                self.subset = subset;
                self.context = SearchContext::new(inside.unwrap_or(points));
                self.context.prepare();
                Reply::Taken
            }
            Request::Subset => Reply::Subset(self.subset.clone()),
            Request::Perform(task) => Reply::Performed(self.context.perform(&task)),
        }
    }
}
