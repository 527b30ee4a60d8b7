//! Moves between the tabs. Learn borrows the whole page, and gives it back as it was.

use leptos::prelude::*;

use super::loading::{drop_loading, restore};
use crate::web::app::{App, Mode};
use crate::web::state::{State, Tab};

pub fn go_to_tab(app: App, tab: Tab) {
    match tab {
        _ if tab == app.tab.get_untracked() => {}
        Tab::Learn => begin_lesson(app, app.lesson.get_untracked().max(1)),
        _ => match app.saved_user_state.get_untracked() {
            Some((user_state, _)) => {
                apply_state(app, State { tab, lesson: app.lesson.get_untracked(), ..user_state })
            }
            None => {
                clear_selection(app);
                app.tab.set(tab);
            }
        },
    }
}

/// Does nothing where there is no such lesson.
pub fn begin_lesson(app: App, number: usize) {
    State::lesson(number).into_iter().for_each(|state| apply_state(app, state));
}

/// Goes to `state`, and sets the user's own aside if that is a lesson's.
pub fn apply_state(app: App, state: State) {
    let user_state = app.saved_user_state.write().take();
    match (state.tab, user_state) {
        (Tab::Learn, user_state) => {
            let history = std::mem::take(&mut *app.undo.write());
            let user_state = user_state.unwrap_or_else(|| (untrack(|| app.state()), history));
            app.saved_user_state.set(Some(user_state));
            *app.lessons_begun.write() += 1;
        }
        (_, Some((_, history))) => app.undo.set(history),
        (_, None) => {}
    }
    clear_selection(app);
    drop_loading();
    restore(app, state);
}

fn clear_selection(app: App) {
    app.mode.set(Mode::Look);
    app.picked.set(None);
    app.hover.set(None);
    app.validation_error.set(None);
}
