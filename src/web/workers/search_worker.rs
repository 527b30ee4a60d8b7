//! A worker that holds the points and performs tasks.

use super::fitting::FitInput;
use crate::web::model::protocol::{Fitted, Reply, Request, RowData};
use crate::web::model::state::Edits;
use crate::web::post::{decode, listen, tell};
use cocircle_detect::{PointSet, SearchContext, Subset};
use cocircle_geometry::Region;

struct WorkerState {
    loaded: PointSet,
    rows: RowData,
    edits: Edits,
    subset: Option<Subset>,
    context: SearchContext,
}

pub fn start() {
    let mut state = WorkerState::new(PointSet::default(), RowData::default());
    listen(move |message| tell(&state.answer(decode(message))));
    tell(&Reply::Ready);
}

impl WorkerState {
    fn new(loaded: PointSet, rows: RowData) -> Self {
        let context = SearchContext::new(loaded.clone());
        Self { context, loaded, rows, edits: Edits::default(), subset: None }
    }

    fn answer(&mut self, request: Request) -> Reply {
        match request {
            Request::Load(points, rows) => {
                *self = Self::new(points, rows);
                Reply::Taken
            }
            Request::ApplyEdits { edits, region } => {
                self.apply(edits, region.as_ref());
                Reply::Taken
            }
            Request::Subset => Reply::Subset(self.subset.clone()),
            Request::Perform(task) => Reply::Performed(self.context.perform(&task)),
            Request::Fit { shared_axis } => Reply::Fitted(self.fit(shared_axis)),
        }
    }

    fn apply(&mut self, edits: Edits, region: Option<&Region>) {
        let points = edits.apply(&self.loaded);
        let (subset, inside) = match &self.rows.kept[..] {
            [] => region.map(|region| Subset::new(&points, region)),
            kept => Some(Subset::among(&points, edits.with_added(kept, points.len()), region)),
        }
        .unzip();
        self.edits = edits;
        self.subset = subset;
        self.context = SearchContext::new(inside.unwrap_or(points));
        self.context.prepare();
    }

    fn fit(&self, shared_axis: bool) -> Fitted {
        let Self { loaded, rows, edits, subset, .. } = self;
        let points = &edits.apply(loaded);
        let among = subset.as_ref().map(Subset::inside);
        FitInput { points, among, edits, loaded: loaded.len(), rows }.fit(shared_axis)
    }
}
