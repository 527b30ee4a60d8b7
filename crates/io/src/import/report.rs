//! How a file was read, and what was left out.

use cocircle_geometry::{Coordinates, Point};
use serde::{Deserialize, Serialize};

use super::note::{Note, Spelling};
use super::{MAX_LISTED, ReadOptions};

/// All that the user should know about an import.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ImportReport {
    /// What the points' angles are.
    pub coordinates: Coordinates,
    /// Each assumption that the file left open, and the count of skipped rows.
    pub notes: Vec<Note>,
    /// The first 10,000 rows that gave no position.
    pub skipped: Vec<SkippedRow>,
    /// How many there are in all.
    pub skipped_count: usize,
    /// The top of the table, and how it was understood.
    pub preview: Preview,
}

/// A row without a usable position.
#[derive(Clone, Debug, PartialEq)]
pub struct SkippedRow {
    /// The line of the file, or the row of the sheet, from 1.
    pub line: u32,
    /// Why, as a sentence without a full stop.
    pub reason: String,
    is_total: bool,
}

/// What a front end needs to show the guesses and to let the user change them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// One sentence on how the file was read.
    pub summary: String,
    /// A workbook's sheets, an archive's files, or a map's `points`, `vertices` and `all`.
    pub sheets: Vec<String>,
    /// One for each column; `column 3` where the file gives none.
    pub headings: Vec<String>,
    /// The first rows under the headings, with long cells cut short.
    pub rows: Vec<Vec<String>>,
    /// Every choice that applies to this file, whether guessed or given.
    pub guessed: ReadOptions,
}

/// One way to read a file that was refused.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// Which column is taken for what, as a phrase.
    pub description: String,
    /// What reads the file so.
    pub options: ReadOptions,
    /// What a few hundred of the rows give.
    pub sample: Vec<Point>,
    /// Whether those are on the sky or are directions.
    pub is_sky: bool,
}

impl SkippedRow {
    /// The reason, with the option that would keep the row if there is one.
    pub fn reason_with(&self, spell: Spelling) -> String {
        if !self.is_total {
            return self.reason.clone();
        }
        let keep = ReadOptions { keep_totals: Some(true), ..ReadOptions::default() };
        format!("{}; {} reads it as a point", self.reason, spell(&keep))
    }
}

impl ImportReport {
    /// Whether the points are directions or on the sky, where there are no km.
    pub fn is_sky(&self) -> bool {
        self.coordinates != Coordinates::LatLon
    }

    /// Counts a row, and words the reason only while the list has room.
    pub(super) fn skip(&mut self, line: u32, reason: impl FnOnce() -> String) {
        self.add_skipped(|| SkippedRow { line, reason: reason(), is_total: false });
    }

    pub(super) fn skip_total(&mut self, line: u32) {
        let reason = "it looks like a total or an average";
        self.add_skipped(|| SkippedRow { line, reason: reason.into(), is_total: true });
    }

    fn add_skipped(&mut self, row: impl FnOnce() -> SkippedRow) {
        self.skipped_count += 1;
        if self.skipped.len() < MAX_LISTED {
            self.skipped.push(row());
        }
    }
}
