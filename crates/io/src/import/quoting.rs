//! Users' text in messages.

const MAX_EXCERPT_CHARS: usize = 60;
const MAX_ITEMS: usize = 12;

/// Users' text cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_EXCERPT_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The first few of `items`, in quotes.
pub fn listed(mut items: impl Iterator<Item = String>) -> String {
    let first: Vec<String> =
        items.by_ref().take(MAX_ITEMS).map(|item| format!("\"{item}\"")).collect();
    first.join(", ") + if items.next().is_some() { ", …" } else { "" }
}
