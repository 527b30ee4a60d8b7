//! Keeps the results in step with the state: loads the points, and runs the searches.

mod charts;
mod editing;
mod loading;
mod recent_files;
mod search;
mod session;
mod tabs;
mod windows;

pub use editing::{begin_edit, edit, redo, undo};
pub use loading::{cancel_loading, open_file, reread, restore, switch_to};
pub use recent_files::forget_files;
pub use search::{repeat_search, stop_search};
pub use session::link_to;
pub use tabs::{begin_lesson, go_to_tab};

use leptos::prelude::*;

use super::app::App;

pub fn start(app: App) {
    super::pool::start(app.alert);
    search::watch(app);
    windows::watch(app);
    charts::watch(app);
    session::resume(app);
}

/// Does `act` at the start, and whenever `subject` has become another.
fn on_change<T: PartialEq + Send + Sync + 'static>(
    subject: impl Fn() -> T + Send + Sync + 'static,
    act: impl Fn() + 'static,
) {
    let subject = Memo::new(move |_| subject());
    Effect::new(move || {
        // A memo that is tracked but never read never learns of its sources.
        drop(subject.read());
        untrack(&act);
    });
}
