//! A worker that holds the points and performs tasks.

use super::post::{decode, listen, tell};
use super::protocol::{Reply, Request};
use super::samples;
use cocircle_detect::{PointSet, SearchContext, Subset};

struct Bench {
    loaded: PointSet,
    selection: Option<Subset>,
    workshop: SearchContext,
}

pub fn start() {
    let mut bench = Bench::new(PointSet::default());
    listen(move |message| tell(&bench.answer(decode(message))));
    tell(&Reply::Ready);
}

impl Bench {
    fn new(loaded: PointSet) -> Self {
        Self { workshop: SearchContext::new(loaded.clone()), loaded, selection: None }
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
            Request::Amend { edits, region } => {
                let points = edits.apply(&self.loaded);
                let (selection, inside) =
                    region.map(|region| Subset::new(&points, &region)).unzip();
                (self.selection, self.workshop) =
                    (selection, SearchContext::new(inside.unwrap_or(points)));
                self.workshop.prepare();
                Reply::Taken
            }
            Request::Subset => Reply::Subset(self.selection.clone()),
            Request::Perform(task) => Reply::Performed(self.workshop.perform(&task)),
        }
    }
}
