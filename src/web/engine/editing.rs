//! Changes to the points by hand, with undo and redo.

use leptos::prelude::*;

use super::restore;
use crate::web::app::App;
use crate::web::state::{Edits, SearchControls, State};

const MAX_REMEMBERED: usize = 200;

/// Remembers the points as they are, for undo.
pub fn begin_edit(app: App) {
    app.undo.update(|[past, future]| {
        past.push((
            app.source.get_untracked(),
            app.edits.get_untracked(),
            app.body.get_untracked(),
        ));
        past.drain(..past.len().saturating_sub(MAX_REMEMBERED));
        future.clear();
    });
}

pub fn edit(app: App, change: impl FnOnce(&mut Edits)) {
    begin_edit(app);
    app.edits.update(change);
}

pub fn undo(app: App) {
    destination(app, 0, 1);
}

pub fn redo(app: App) {
    destination(app, 1, 0);
}

fn destination(app: App, from: usize, to: usize) {
    let present = untrack(|| app.state());
    let Some((source, edits, body)) = app.undo.write()[from].pop() else { return };
    app.undo.write()[to].push((present.source.clone(), present.edits.clone(), present.search.body));
    // Other points lie on their own sphere.
    let body = if source == present.source { present.search.body } else { body };
    restore(
        app,
        State { source, edits, search: SearchControls { body, ..present.search }, ..present },
    );
}
