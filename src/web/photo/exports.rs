//! The photo's entries in the Export menu.

use leptos::prelude::*;

use super::session::Session;
use crate::web::model::photo_protocol::PhotoExport;
use crate::web::views::widgets::button;

pub fn buttons(session: &'static Session) -> AnyView {
    let entry = move |label: &str, kind| {
        button(label, move || session.export(kind))
            .attr("disabled", move || session.store.is_busy.get())
    };
    view! {
        <h2>"Lines and vanishing points"</h2>
        {entry("JSON", PhotoExport::Json)}
        {entry("CSV", PhotoExport::Csv)}
        {entry("The photo with its lines (PNG)", PhotoExport::Png)}
    }
    .into_any()
}
