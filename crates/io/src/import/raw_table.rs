//! What a format makes of a file.

use std::ops::Range;

use super::ReadOptions;
use super::note::Note;
use super::table::Table;

/// A file as a table, and what its format has already decided.
#[derive(Clone, Default)]
pub struct RawTable {
    pub table: Table,
    /// As in "read from an Excel workbook".
    pub format: String,
    /// The headings, where the format has keys.
    pub keys: Option<Vec<String>>,
    /// The columns that name the points only if asked to, such as the numbers of features.
    pub extras: Range<usize>,
    /// Whether the format fixes the coordinates, as the first two columns.
    pub is_map: bool,
    pub sheets: Vec<String>,
    /// The choices made so far: sheet, encoding and separator.
    pub guessed: ReadOptions,
    pub notes: Vec<Note>,
}
