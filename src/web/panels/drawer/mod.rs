//! The views below the globe.

mod charts;
mod members;
mod reading;

use leptos::prelude::*;

use crate::web::app::App;
use crate::web::logic::PlaneView;
use crate::web::paint::Theme;
use crate::web::plane::plane;
use crate::web::state::{Drawer, Step, Tab};
use crate::web::widgets::{Icon, button, icon_button, keyed, select, when};

pub fn drawer(app: App, theme: Memo<Theme>) -> AnyView {
    let has_file = move || app.import_preview.read().is_some();
    let open = Memo::new(move |_| match app.drawer.get() {
        _ if app.tab.get() == Tab::Measure => Drawer::Closed,
        Drawer::File if !has_file() => Drawer::Plane,
        drawer => drawer,
    });
    let tabs = move |has_file: bool| {
        let all = [
            (Drawer::Plane, "Accumulator"),
            (Drawer::Members, "Members"),
            (Drawer::Charts, "Charts"),
            (Drawer::File, "File"),
        ];
        select(
            "Views",
            all.into_iter().take(3 + usize::from(has_file)),
            move || open.get(),
            move |view| app.drawer.set(view),
        )
        .segments()
    };
    let is_closed = move || open.get() == Drawer::Closed;
    let flip = move || app.drawer.set(if is_closed() { Drawer::Plane } else { Drawer::Closed });
    let is_hidden = move |view| move || open.get() != view;
    let (member_tools, members) =
        members::members(app, Signal::derive(move || open.get() == Drawer::Members));
    view! {
        <section class="drawer" class:closed=is_closed aria-label="Details">
            <div class="bar">
                {keyed(has_file, tabs)} <div class="row" hidden=is_hidden(Drawer::Plane)>
                    {plane_tools(app)}
                </div> <div class="row" hidden=is_hidden(Drawer::Members)>
                    {member_tools}
                </div>
                {icon_button(
                    Signal::derive(move || if is_closed() { Icon::UP } else { Icon::DOWN }),
                    "Show or hide the details",
                    flip,
                )}
            </div>
            <div class="view" hidden=is_hidden(Drawer::Plane)>
                {plane(app, theme)}
            </div>
            <div class="view" hidden=is_hidden(Drawer::Members)>
                {members}
            </div>
            <div class="view" hidden=is_hidden(Drawer::Charts)>
                {charts::charts(app)}
            </div>
            {when(move || open.get() == Drawer::File, move || reading::reading(app))}
        </section>
    }
    .into_any()
}

fn plane_tools(app: App) -> AnyView {
    let rounds = move |circles: u32| {
        let rounds = (0..circles).map(|unvoted| (unvoted, format!("circle {}", unvoted + 1)));
        let set = move |unvoted| {
            app.step.set(if unvoted == 0 { Step::Result } else { Step::Unvoted(unvoted) });
        };
        select("Votes for", rounds, move || app.unvoted().unwrap_or(0) as u32, set).menu()
    };
    let layouts = [(false, "True widths"), (true, "Ragged array")];
    let whole = move || {
        app.plane.update(|view| *view = PlaneView { ragged: view.ragged, ..PlaneView::default() });
    };
    (
        when(
            move || app.plane.read().zoom > 1.0,
            move || button("Zoom out", whole).attr("aria-label", "Show the whole plane").into_any(),
        ),
        keyed(move || app.search.read().circles as u32, rounds),
        select(
            "Layout",
            layouts,
            move || app.plane.read().ragged,
            move |ragged| app.plane.write().ragged = ragged,
        )
        .menu(),
    )
        .into_any()
}
