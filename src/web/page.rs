//! Starts the page, and puts its parts together.

use leptos::prelude::*;
use web_sys::{ClipboardEvent, DragEvent, Event, KeyboardEvent};

use super::app::{App, Mode, Signals};
use super::browser::storage::Storage;
use super::browser::{blob_of, is_typed_in, listen, media_matches, parameter, root};
use super::paint::Theme;
use super::state::Tab;
use super::widgets::{Icon, icon_button, keyed, select};
use super::{engine, exports, globe, lessons, measure, panels};

const THEME: &str = "theme";
const PREFERS_DARK: &str = "(prefers-color-scheme: dark)";

pub fn start() {
    console_error_panic_hook::set_once();
    mount_to_body(|| {
        let app = Signals::create();
        on_theme_change(app);
        on_pixel_ratio_change(app);
        on_shortcut_keys(app);
        engine::start(app);
        work_offline_when_due(app);
        document().get_element_by_id("startup").iter().for_each(web_sys::Element::remove);
        layout(app)
    });
}

fn layout(app: App) -> impl IntoView {
    let theme = Theme::memo(app);
    let is_dropping = take_files(app);
    let tabs = [(Tab::Explore, "Explore"), (Tab::Learn, "Learn"), (Tab::Measure, "Measure")];
    let panel = move |tab| match tab {
        Tab::Explore => panels::explore(app),
        Tab::Learn => lessons::panel(app),
        Tab::Measure => measure::panel(app),
    };
    let switch_theme = move || {
        Storage::Browser.set(THEME, if app.dark.get() { "light" } else { "dark" });
        set_theme(app, !app.dark.get());
    };
    view! {
        <div
            class="app"
            class:learning=move || app.tab.get() == Tab::Learn
            class:measuring=move || app.tab.get() == Tab::Measure
            class:presenting=move || app.presenting.get()
            class:embedded=parameter("embed").is_some()
            class:dropping=is_dropping
        >
            <header class="top">
                <h1>
                    <img src=super::browser::asset("icon.svg") alt="" />
                    <span>"Cocircle"</span>
                </h1>
                <nav>
                    {select(
                            "Tabs",
                            tabs,
                            move || app.tab.get(),
                            move |tab| engine::go_to_tab(app, tab),
                        )
                        .segments()}
                </nav>
                {exports::menu(app, theme)}
                {icon_button(Icon::THEME, "Switch between light and dark", switch_theme)}
            </header>
            <main>
                <div class="panels">{keyed(move || app.tab.get(), panel)}</div>
                <div class="stage">{globe::globe(app, theme)} {panels::over_globe(app, theme)}</div>
                {panels::drawer(app, theme)}
                {panels::messages(app)}
            </main>
        </div>
    }
}

fn set_theme(app: App, is_dark: bool) {
    // The canvases read their colours from the style sheet, so that must change first.
    _ = root().set_attribute("data-theme", if is_dark { "dark" } else { "light" });
    app.dark.set(is_dark);
}

fn on_theme_change(app: App) {
    let update = move || {
        set_theme(
            app,
            Storage::Browser.get(THEME).map_or(media_matches(PREFERS_DARK), |it| it == "dark"),
        );
    };
    update();
    if let Ok(Some(media)) = window().match_media(PREFERS_DARK) {
        listen(&media, "change", move |_: Event| update());
    }
}

fn on_pixel_ratio_change(app: App) {
    let update = move || {
        let ratio = window().device_pixel_ratio();
        app.pixel_ratio.maybe_update(|known| std::mem::replace(known, ratio) != ratio);
    };
    update();
    listen(&window(), "resize", move |_: Event| update());
    // Moving the window to another screen changes the ratio without any event of its own.
    set_interval(update, std::time::Duration::from_millis(500));
}

fn on_shortcut_keys(app: App) {
    listen(&window(), "keydown", move |event: KeyboardEvent| {
        match (event.key().to_lowercase().as_str(), event.ctrl_key() || event.meta_key()) {
            _ if is_typed_in(&event) => {}
            ("z", true) if !event.shift_key() => engine::undo(app),
            ("z" | "y", true) => engine::redo(app),
            ("escape", _) if app.tab.get() == Tab::Explore => app.mode.set(Mode::Look),
            _ => {}
        }
    });
    lessons::on_clicker_keys(app);
}

/// Opens what is dropped or pasted anywhere. The signal tells whether a file is over the page.
fn take_files(app: App) -> RwSignal<bool> {
    let is_dropping = RwSignal::new(false);
    let first_file = |data: &web_sys::DataTransfer| data.files().and_then(|files| files.get(0));
    listen(&window(), "dragover", move |event: DragEvent| {
        event.prevent_default();
        is_dropping.set(
            event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)),
        );
    });
    listen(&window(), "dragleave", move |_: DragEvent| is_dropping.set(false));
    listen(&window(), "drop", move |event: DragEvent| {
        event.prevent_default();
        is_dropping.set(false);
        let Some(files) = event.data_transfer().and_then(|data| data.files()) else { return };
        if let Some(file) = files.get(0) {
            if files.length() > 1 {
                app.notice.set(Some(format!(
                    "Cocircle opens one file at a time, and took {}.",
                    file.name()
                )));
            }
            engine::open_file(app, file.name(), file.into());
        }
    });
    listen(&window(), "paste", move |event: ClipboardEvent| {
        let Some(data) = event.clipboard_data().filter(|_| !is_typed_in(&event)) else { return };
        // Spreadsheets offer a picture of the cells too, so the text comes first.
        match (data.get_data("text/plain").unwrap_or_default(), first_file(&data)) {
            (text, Some(file)) if text.trim().is_empty() || text == file.name() => {
                engine::open_file(app, file.name(), file.into());
            }
            (text, _) if !text.trim().is_empty() => {
                engine::open_file(app, "pasted.txt".into(), blob_of(text.as_bytes()));
            }
            _ => {}
        }
    });
    is_dropping
}

/// The service worker fetches the whole release, so it waits for the first picture.
fn work_offline_when_due(app: App) {
    let has_begun = Memo::new(move |begun| begun == Some(&true) || app.land.read().is_some());
    Effect::new(move || {
        // Only secure pages have service workers, and a sandboxed frame may not even ask.
        let workers = js_sys::Reflect::get(&window().navigator(), &"serviceWorker".into()).ok();
        if let Some(workers) = workers.filter(|workers| has_begun.get() && workers.is_object()) {
            let registration =
                web_sys::ServiceWorkerContainer::from(workers).register("offline.js");
            leptos::task::spawn_local(async {
                _ = wasm_bindgen_futures::JsFuture::from(registration).await;
            });
        }
    });
}
