//! Undo and redo, which may have to load other points.

use leptos::prelude::untrack;

use super::loading::LoadService;
use crate::web::model::state::{SearchControls, State};
use crate::web::store::{Snapshot, UndoDirection};

impl LoadService {
    pub fn undo(&'static self) {
        self.step_history(UndoDirection::Back);
    }

    pub fn redo(&'static self) {
        self.step_history(UndoDirection::Forth);
    }

    fn step_history(&'static self, direction: UndoDirection) {
        let present = untrack(|| self.store.state());
        let Some(Snapshot { source, edits, body }) = self.store.step_history(direction) else {
            return;
        };
        // Other points lie on their own sphere.
        let body = if source == present.source { present.search.body } else { body };
        self.restore(State {
            source,
            edits,
            search: SearchControls { body, ..present.search },
            ..present
        });
    }
}
