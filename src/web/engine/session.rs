//! Keeps the state in the address and in the browser's storage, and takes it up again.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::{Event, EventTarget};

use super::tabs::{apply_state, go_to_tab};
use super::{begin_edit, recent_files};
use crate::web::app::App;
use crate::web::browser::storage::Storage;
use crate::web::browser::{listen, parameter};
use crate::web::state::{State, StoredError, Tab};

const STATE: &str = "state";
/// The same, unless a lesson has borrowed the page: then what the user had before.
const OWN: &str = "own";
/// The fragment that the address had when this tab's state was stored.
const FRAGMENT: &str = "fragment";
/// Where a stored state is set aside that this release cannot read.
const UNREAD: &str = "state.unread";
/// The state must rest this long. Safari allows a hundred changes of the address in thirty seconds.
const SAVE_DELAY: Duration = Duration::from_millis(400);
/// A longer fragment is not put in the address, though it is still stored.
const MAX_FRAGMENT_BYTES: usize = 50_000;

thread_local! {
    static DUE: Cell<Option<TimeoutHandle>> = const { Cell::new(None) };
    /// The last visit's state, as this tab last read or wrote it.
    static SHARED: RefCell<String> = const { RefCell::new(String::new()) };
    static HAS_WARNED: Cell<bool> = const { Cell::new(false) };
}

/// The address of `state`, with `query` in place of the page's parameters.
pub fn link_to(query: &str, state: &State) -> String {
    let location = window().location();
    format!(
        "{}{}{query}#{}",
        location.origin().unwrap_or_default(),
        location.pathname().unwrap_or_default(),
        state.to_fragment()
    )
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').into()
}

/// Opens what this tab showed before a reload, or else the link, or else the last visit's state.
pub fn resume(app: App) {
    app.files.set(recent_files::stored_files());
    if !recent_files::later_entries().is_empty() {
        app.notice.set(Some(
            "Some of your files were kept by a newer Cocircle; reload the page to update.".into(),
        ));
    }
    let is_reload = Storage::Tab.get(FRAGMENT) == Some(fragment());
    let of_this_tab = |key| State::from_json(&Storage::Tab.get(key).filter(|_| is_reload)?).ok();
    let user_state = of_this_tab(OWN).or_else(|| last_visit(app)).unwrap_or_default();
    SHARED.set(user_state.to_json());
    let state = of_this_tab(STATE)
        .or_else(|| linked(app, &fragment()))
        .unwrap_or_else(|| user_state.clone());
    if state.tab == Tab::Learn {
        app.saved_user_state.set(Some((user_state, Default::default())));
    } else if !user_state.edits.is_empty() && user_state.edits != state.edits {
        app.undo.write()[0].push((user_state.source, user_state.edits, user_state.search.body));
        app.notice.set(Some(
            "Undo brings back the points that you changed by hand on your last visit.".into(),
        ));
    }
    apply_state(app, state);

    listen(&window(), "hashchange", move |event: Event| untrack(|| on_hash_change(app, &event)));
    // A phone may end a hidden page without another word.
    for (target, kind) in
        [(EventTarget::from(window()), "pagehide"), (document().into(), "visibilitychange")]
    {
        listen(&target, kind, move |_: Event| DUE.get().iter().for_each(|_| store(app)));
    }
    Effect::watch(
        move || app.state(),
        move |_, _, _| {
            let timer = set_timeout_with_handle(move || untrack(|| save(app)), SAVE_DELAY);
            DUE.replace(timer.ok()).iter().for_each(TimeoutHandle::clear);
        },
        false,
    );
}

fn on_hash_change(app: App, hashchange: &Event) {
    // The event comes a moment after the change, so a save may have written over the address.
    let address =
        js_sys::Reflect::get(hashchange, &"newURL".into()).ok().and_then(|it| it.as_string());
    let link = address.as_ref().and_then(|it| it.split_once('#')).map_or("", |(_, link)| link);
    if let Some(state) = linked(app, link) {
        if state.tab != Tab::Learn {
            go_to_tab(app, state.tab);
            begin_edit(app);
        }
        apply_state(app, state);
    } else {
        // A refused link stays in the address, where a reload can try it with a later release.
        if let Some(timer) = DUE.get() {
            timer.clear();
            save(app);
        }
        set_fragment(link);
    }
}

fn save(app: App) {
    DUE.set(None);
    show_in_address(&app.state());
    store(app);
}

fn linked(app: App, link: &str) -> Option<State> {
    State::from_fragment(link)?.map_err(|error| complain(app, "The link", &error)).ok()
}

fn last_visit(app: App) -> Option<State> {
    let json = Storage::Browser.get(STATE)?;
    let set_aside = |error: StoredError| {
        Storage::Browser.set(UNREAD, &json);
        complain(app, "The state of your last visit", &error);
    };
    State::from_json(&json).map_err(set_aside).ok()
}

fn complain(app: App, what: &str, error: &StoredError) {
    app.alert.set(Some(format!("{what} cannot be opened: {error}.")));
}

fn show_in_address(state: &State) {
    let fragment = Some(state.to_fragment())
        .filter(|it| it.len() <= MAX_FRAGMENT_BYTES && *state != State::default());
    set_fragment(&fragment.unwrap_or_default());
}

fn set_fragment(fragment: &str) {
    let address = format!("#{fragment}");
    _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
}

fn store(app: App) {
    let state = app.state();
    let user_state = app
        .saved_user_state
        .get()
        .map_or_else(|| state.to_json(), |(user_state, _)| user_state.to_json());
    _ = Storage::Tab.set(STATE, &state.to_json())
        && Storage::Tab.set(OWN, &user_state)
        && Storage::Tab.set(FRAGMENT, &fragment());
    // A scene in a course page is not the user's work. Nor may a lesson write over another tab's.
    if parameter("embed").is_some() {
        return;
    }
    let known = SHARED.replace(user_state.clone());
    if known == user_state {
        return;
    }
    let obstacle = if holds_later_state(&known) {
        "A newer Cocircle has stored your work here, so these changes last only as long as this tab."
    } else if Storage::Browser.set(STATE, &user_state) {
        return;
    } else {
        "The browser's storage is full or forbidden."
    };
    if !HAS_WARNED.replace(true) {
        app.notice.set(Some(format!("{obstacle} Use Export to save a project file.")));
    }
}

/// Whether a later release has stored the last visit's state, perhaps just now in another tab.
fn holds_later_state(known: &str) -> bool {
    let stored = Storage::Browser.get(STATE).filter(|json| json != known);
    stored.is_some_and(|json| State::from_json(&json).is_err_and(|it| it.is_from_later_release()))
}
