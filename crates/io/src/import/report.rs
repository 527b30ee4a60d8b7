//! How a file was read, and what was left out.

use serde::{Deserialize, Serialize};

use super::ReadOptions;

/// All that the user should know about an import.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// Whether the coordinates are celestial.
    pub sky: bool,
    /// Each assumption that the file did not settle, and the count of skipped rows.
    pub notes: Vec<String>,
    /// The first `MAX_LISTED` rows that gave no position.
    pub skipped: Vec<Skipped>,
    pub skipped_count: usize,
    pub reading: Reading,
}

/// A row without a usable position.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Skipped {
    /// The line of the file, or the row of the sheet, from 1.
    pub line: u32,
    pub reason: String,
}

/// What a panel needs to show the guesses and to let the user change them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// One sentence on how the file was read.
    pub summary: String,
    /// A workbook's sheets, an archive's files, or a map's `points`, `vertices` and `all`.
    pub sheets: Vec<String>,
    /// One for each column; `column 3` where the file gives none.
    pub headings: Vec<String>,
    /// The first rows under the headings, with long cells cut short.
    pub preview: Vec<Vec<String>>,
    /// Every choice that applies to this file, whether guessed or given.
    pub guessed: ReadOptions,
}

impl Report {
    /// Counts a row, and words the reason only while the list has room.
    pub(super) fn skip(&mut self, line: u32, reason: impl FnOnce() -> String) {
        self.skipped_count += 1;
        if self.skipped.len() < super::MAX_LISTED {
            self.skipped.push(Skipped { line, reason: reason() });
        }
    }
}

/// Users' text cut to a length that suits a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// `1 row`, `2 rows`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `items`, in quotes.
pub(super) fn listed(mut items: impl Iterator<Item = String>) -> String {
    let first: Vec<String> = items.by_ref().take(12).map(|item| format!("\"{item}\"")).collect();
    first.join(", ") + if items.next().is_some() { ", …" } else { "" }
}
