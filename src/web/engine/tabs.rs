//! Moves between the tabs. Learn borrows the whole page, and gives it back as it was.

use leptos::prelude::*;

use super::loading::{drop_loading, restore};
use crate::web::app::{App, Mode};
use crate::web::state::{State, Tab};

pub fn go_to_tab(app: App, tab: Tab) {
    match tab {
        _ if tab == app.tab.get_untracked() => {}
        Tab::Learn => begin_lesson(app, app.lesson.get_untracked().max(1)),
        _ => match app.own.get_untracked() {
            Some((own, _)) => visit(app, State { tab, lesson: app.lesson.get_untracked(), ..own }),
            None => {
                let_go(app);
                app.tab.set(tab);
            }
        },
    }
}

/// Does nothing where there is no such lesson.
pub fn begin_lesson(app: App, number: usize) {
    State::lesson(number).into_iter().for_each(|state| visit(app, state));
}

/// Goes to `state`, and sets the user's own aside if that is a lesson's.
pub fn visit(app: App, state: State) {
    let own = app.own.write().take();
    match (state.tab, own) {
        (Tab::Learn, own) => {
            let history = std::mem::take(&mut *app.undo.write());
            let own = own.unwrap_or_else(|| (untrack(|| app.state()), history));
            app.own.set(Some(own));
            *app.lessons_begun.write() += 1;
        }
        (_, Some((_, history))) => app.undo.set(history),
        (_, None) => {}
    }
    let_go(app);
    drop_loading();
    restore(app, state);
}

fn let_go(app: App) {
    app.mode.set(Mode::Look);
    app.picked.set(None);
    app.hover.set(None);
    app.complaint.set(None);
}
