//! Rows with more cells than headings, because a separator inside a cell was not quoted.
//!
//! Left alone, `Route 66, 2,38.9,-77.0` would be read at latitude 2.

use std::ops::Range;

use super::columns::{Choice, is_numeric};
use super::frame::Frame;
use crate::import::notation::{Hemisphere, angle, is_integer};
use crate::import::report::counted;
use crate::import::table::{Kind, Row, Table};
use crate::import::{Problem, Separator};

/// The table with such rows joined up or marked as faults, and a note if that took an assumption.
/// `None` if there are no such rows.
pub fn overlong_rows(
    frame: &Frame,
    choice: &Choice,
    separator: Separator,
) -> Result<Option<(Table, Option<String>)>, Problem> {
    let mender = Mender::new(frame, choice, separator);
    let is_overlong = |index, row: Row| {
        index >= frame.first && row.kind == Kind::Data && row.len() > mender.width
    };
    // A heading that spans degrees, minutes and seconds leaves the last ones unheaded.
    let spans = |&column: &usize| frame.titles.get(column + 1).is_some_and(String::is_empty);
    if !frame.is_anonymous() && choice.columns.len() == 2 && choice.columns.iter().all(spans) {
        return Ok(None);
    }
    if !frame.table.rows().enumerate().any(|(index, row)| is_overlong(index, row)) {
        return Ok(None);
    }
    let (mut table, mut joined, mut first_line) = (Table::default(), 0, None);
    for (index, row) in frame.table.rows().enumerate() {
        if !is_overlong(index, row) {
            table.push_row(row.line, row.kind, row.cells())?;
        } else if let Some(cells) = mender.split_coordinates(row) {
            joined += 1;
            first_line = first_line.or(Some(row.line));
            table.push_row(row.line, Kind::Data, cells)?;
        } else if let Some(cells) = mender.split_text(row) {
            table.push_row(row.line, Kind::Data, cells)?;
        } else {
            let reason = format!(
                "it has {} cells where {} were expected; put quotes around the cell that holds a separator",
                row.len(),
                mender.width
            );
            table.push_row(row.line, Kind::Fault, [reason])?;
        }
    }
    let note = first_line.map(|line| {
        format!(
            "in {}, from line {line} on, the coordinates were spread over more cells than there \
             are headings and were joined up",
            counted(joined, "row")
        )
    });
    Ok(Some((table, note)))
}

/// Without headings, words that only a space parts are one cell.
pub fn join_words(table: &Table) -> Result<Table, Problem> {
    let is_word = |cell: &str| {
        !cell.is_empty()
            && !is_numeric(cell)
            && (cell.len() > 1 || Hemisphere::parse(cell).is_none())
    };
    let mut joined = Table::default();
    for row in table.rows() {
        let cells: Vec<&str> = row.cells().collect();
        joined.push_row(
            row.line,
            row.kind,
            cells.chunk_by(|a, b| is_word(a) && is_word(b)).map(|run| run.join(" ")),
        )?;
    }
    Ok(joined)
}

struct Mender {
    /// The coordinate columns, ascending.
    columns: Vec<usize>,
    width: usize,
    separator: Separator,
    /// The last column of text before the coordinates.
    text_before: Option<usize>,
    ends_with_text: bool,
}

impl Mender {
    fn new(frame: &Frame, choice: &Choice, separator: Separator) -> Self {
        let mut columns = choice.columns.clone();
        columns.sort_unstable();
        let titled =
            frame.titles.iter().rposition(|title| !title.is_empty()).map_or(0, |last| last + 1);
        let is_text = |column: usize| frame.mostly(column, |cell| !is_numeric(cell));
        let mut mender = Self {
            width: titled.max(columns[columns.len() - 1] + 1),
            text_before: (0..columns[0]).rev().find(|&column| is_text(column)),
            columns,
            separator,
            ends_with_text: false,
        };
        mender.ends_with_text =
            !mender.columns.contains(&(mender.width - 1)) && is_text(mender.width - 1);
        // Where most rows are longer and yet read well, the last columns merely lack headings.
        let is_sound = |row: Row| {
            choice.reads(row) && (titled == 0 || mender.split_coordinates(row).is_none())
        };
        let mut lengths: Vec<usize> =
            frame.sample.iter().map(|&row| if is_sound(row) { row.len() } else { 0 }).collect();
        lengths.sort_unstable();
        if !mender.ends_with_text {
            mender.width = mender
                .width
                .max(lengths.get(lengths.len().saturating_sub(1) / 2).copied().unwrap_or(0));
            mender.ends_with_text =
                !mender.columns.contains(&(mender.width - 1)) && is_text(mender.width - 1);
        }
        mender
    }

    /// `64,1466,-21,9426` between commas, or `64 08 N 21 56 W` between spaces.
    fn split_coordinates(&self, row: Row) -> Option<Vec<String>> {
        let extra = row.len().checked_sub(self.width)?;
        let (span, glue) = match self.separator {
            Separator::Comma => (2, ","),
            Separator::Space | Separator::Aligned => (1 + extra / self.columns.len(), " "),
            _ => return None,
        };
        if let [column] = self.columns[..] {
            let cell = join(row, column..column + extra + 1, glue);
            let is_cut = crate::import::notation::positions(&cell).is_some()
                && extra > 0
                && is_numeric(row.cell(column));
            return is_cut.then(|| self.rebuilt(row, &[(column, extra + 1)], glue));
        }
        let runs: Vec<(usize, usize)> = self
            .columns
            .iter()
            .enumerate()
            .map(|(turn, column)| (column + turn * (span - 1), span))
            .collect();
        let parses =
            |&(start, span): &(usize, usize)| angle(&join(row, start..start + span, glue)).is_ok();
        (extra >= self.columns.len() && runs.iter().all(parses))
            .then(|| self.rebuilt(row, &runs, glue))
    }

    /// `Washington, D.C.` before or after the coordinates. `None` if both could be.
    fn split_text(&self, row: Row) -> Option<Vec<String>> {
        let extra = row.len() - self.width;
        let cells = |shift: usize| self.columns.iter().map(move |column| row.cell(column + shift));
        let is_whole = |shift| cells(shift).any(is_integer);
        // Half of a decimal comma: the integer before it would pass for the coordinate.
        if self.separator == Separator::Comma
            && let Some(last) = self.columns.last()
            && (self.columns.iter())
                .any(|&c| is_integer(row.cell(c)) && is_integer(row.cell(c + 1)))
            && is_numeric(row.cell(last + 1))
        {
            return None;
        }
        let most = if self.text_before.is_some() { extra } else { 0 };
        let mut shifts: Vec<usize> =
            (0..=most).filter(|&shift| cells(shift).all(is_numeric)).collect();
        if self.ends_with_text {
            shifts.retain(|&shift| !is_numeric(row.cell(self.width - 1 + shift)) || shift == 0);
        }
        if shifts.len() > 1 {
            shifts.retain(|&shift| !is_whole(shift));
            if shifts.len() != 1 {
                return None;
            }
        }
        let shift = shifts.first().copied().unwrap_or(0);
        let before = self.text_before.map(|column| (column, shift + 1));
        let after = self.ends_with_text.then_some((self.width - 1 + shift, extra - shift + 1));
        let glue = match self.separator {
            Separator::Comma => ", ",
            Separator::Semicolon => "; ",
            Separator::Pipe => " | ",
            _ => " ",
        };
        Some(self.rebuilt(row, &before.into_iter().chain(after).collect::<Vec<_>>(), glue))
    }

    /// The row with each run of cells, given by start and length, joined into one.
    fn rebuilt(&self, row: Row, runs: &[(usize, usize)], glue: &str) -> Vec<String> {
        let (mut cells, mut column) = (Vec::with_capacity(self.width), 0);
        while column < row.len() {
            let span = runs.iter().find(|run| run.0 == column).map_or(1, |run| run.1);
            cells.push(join(row, column..column + span, glue));
            column += span;
        }
        cells
    }
}

fn join(row: Row, columns: Range<usize>, glue: &str) -> String {
    columns.map(|column| row.cell(column)).collect::<Vec<_>>().join(glue)
}
