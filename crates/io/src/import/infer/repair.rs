//! Rows with more cells than headings, because a separator inside a cell was not quoted.
//!
//! Left alone, `Route 66, 2,38.9,-77.0` would be read at latitude 2.

use std::ops::Range;

use super::candidate::ColumnCandidate;
use super::headered::HeaderedTable;
use crate::import::notation::{Hemisphere, angle, is_integer, is_numeric, positions};
use crate::import::note::Note;
use crate::import::table::{Row, RowKind, Table};
use crate::import::{ImportErrorKind, Separator};

/// The table with such rows joined up or marked as invalid, and a note if that took an assumption.
/// `None` if there are no such rows.
pub fn overlong_rows(
    headered: &HeaderedTable,
    candidate: &ColumnCandidate,
    separator: Separator,
) -> Result<Option<(Table, Option<Note>)>, ImportErrorKind> {
    let repair = RowRepair::new(headered, candidate, separator);
    let is_overlong = |index, row: Row| {
        index >= headered.first && row.kind == RowKind::Data && row.len() > repair.width
    };
    // A heading that spans degrees, minutes and seconds leaves the last ones unheaded.
    let spans = |&column: &usize| headered.headers.get(column + 1).is_some_and(String::is_empty);
    if !headered.is_anonymous()
        && candidate.columns.len() == 2
        && candidate.columns.iter().all(spans)
    {
        return Ok(None);
    }
    if !headered.table.rows().enumerate().any(|(index, row)| is_overlong(index, row)) {
        return Ok(None);
    }
    let mut table = Table::default();
    let mut joined = 0;
    let mut first_line = None;
    for (index, row) in headered.table.rows().enumerate() {
        if !is_overlong(index, row) {
            table.copy_row(row)?;
        } else if let Some(cells) = repair.join_coordinates(row) {
            joined += 1;
            first_line = first_line.or(Some(row.line));
            table.push_row(row.line, RowKind::Data, cells)?;
        } else if let Some(cells) = repair.join_text(row) {
            table.push_row(row.line, RowKind::Data, cells)?;
        } else {
            let reason = format!(
                "it has {} cells where {} were expected; put quotes around the cell that holds a separator",
                row.len(),
                repair.width
            );
            table.push_row(row.line, RowKind::Invalid, [reason])?;
        }
    }
    let note = first_line.map(|first_line| Note::CoordinatesJoined { rows: joined, first_line });
    Ok(Some((table, note)))
}

/// Without headings, words that only a space parts are one cell.
pub fn join_words(table: &Table) -> Result<Table, ImportErrorKind> {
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

/// Without headings, `05 34 31.9 +22 00 52` is two cells. Only the sign that every fourth number
/// has tells this from a date and a time.
pub fn join_sky_fields(table: &Table) -> Result<Option<Table>, ImportErrorKind> {
    let is_at = |row: Row, start: usize| {
        let [ra, dec] = [start, start + 3].map(|at| join(row, at..at + 3, " "));
        let has_seconds = |text: &str| angle(text).is_ok_and(|angle| angle.fields == 3);
        dec.starts_with(['+', '-']) && has_seconds(&ra) && has_seconds(&dec)
    };
    let start = |row: Row| (0..row.len().saturating_sub(5)).find(|&start| is_at(row, start));
    if table.data(0).take(20).any(|row| start(row).is_none()) {
        return Ok(None);
    }
    let mut joined = Table::default();
    for row in table.rows() {
        match start(row).filter(|_| row.kind == RowKind::Data) {
            // A name may hold numbers, as M 31 does.
            Some(at) => {
                let runs =
                    [0..at, at..at + 3, at + 3..at + 6].into_iter().filter(|run| !run.is_empty());
                let rest = (at + 6..row.len()).map(|column| column..column + 1);
                joined.push_row(
                    row.line,
                    row.kind,
                    runs.chain(rest).map(|run| join(row, run, " ")),
                )?;
            }
            None => joined.copy_row(row)?,
        }
    }
    Ok(Some(joined))
}

struct RowRepair {
    /// The coordinate columns, ascending.
    columns: Vec<usize>,
    width: usize,
    separator: Separator,
    /// The last column of text before the coordinates.
    text_before: Option<usize>,
    ends_with_text: bool,
}

impl RowRepair {
    fn new(headered: &HeaderedTable, candidate: &ColumnCandidate, separator: Separator) -> Self {
        let mut columns = candidate.columns.clone();
        columns.sort_unstable();
        let titled = headered
            .headers
            .iter()
            .rposition(|header| !header.is_empty())
            .map_or(0, |last| last + 1);
        let is_text = |column: usize| headered.mostly(column, |cell| !is_numeric(cell));
        let mut repair = Self {
            width: titled.max(columns[columns.len() - 1] + 1),
            text_before: (0..columns[0]).rev().find(|&column| is_text(column)),
            columns,
            separator,
            ends_with_text: false,
        };
        repair.ends_with_text =
            !repair.columns.contains(&(repair.width - 1)) && is_text(repair.width - 1);
        // Where most rows are longer and yet read well, the last columns merely lack headings.
        let is_sound = |row: Row| {
            candidate.reads(row) && (titled == 0 || repair.join_coordinates(row).is_none())
        };
        let mut lengths: Vec<usize> =
            headered.sample.iter().map(|&row| if is_sound(row) { row.len() } else { 0 }).collect();
        lengths.sort_unstable();
        if !repair.ends_with_text {
            repair.width = repair
                .width
                .max(lengths.get(lengths.len().saturating_sub(1) / 2).copied().unwrap_or(0));
            repair.ends_with_text =
                !repair.columns.contains(&(repair.width - 1)) && is_text(repair.width - 1);
        }
        repair
    }

    /// `64,1466,-21,9426` between commas, or `64 08 N 21 56 W` between spaces.
    fn join_coordinates(&self, row: Row) -> Option<Vec<String>> {
        let extra = row.len().checked_sub(self.width)?;
        let (span, joiner) = match self.separator {
            Separator::Comma => (2, ","),
            Separator::Space | Separator::Aligned => (1 + extra / self.columns.len(), " "),
            _ => return None,
        };
        if let [column] = self.columns[..] {
            let run = column..column + extra + 1;
            let cell = join(row, run.clone(), joiner);
            let is_cut = positions(&cell).is_some() && extra > 0 && is_numeric(row.cell(column));
            return is_cut.then(|| self.rebuilt(row, &[run], joiner));
        }
        let runs: Vec<Range<usize>> = self
            .columns
            .iter()
            .enumerate()
            .map(|(earlier, column)| column + earlier * (span - 1))
            .map(|start| start..start + span)
            .collect();
        let parses = |run: &Range<usize>| angle(&join(row, run.clone(), joiner)).is_ok();
        (extra >= self.columns.len() && runs.iter().all(parses))
            .then(|| self.rebuilt(row, &runs, joiner))
    }

    /// `Washington, D.C.` before or after the coordinates. `None` if both could be.
    fn join_text(&self, row: Row) -> Option<Vec<String>> {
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
        let max_shift = if self.text_before.is_some() { extra } else { 0 };
        let mut shifts: Vec<usize> =
            (0..=max_shift).filter(|&shift| cells(shift).all(is_numeric)).collect();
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
        let before = self.text_before.map(|column| column..column + shift + 1);
        let after = self.ends_with_text.then_some(self.width - 1 + shift..row.len());
        let joiner = match self.separator {
            Separator::Comma => ", ",
            Separator::Semicolon => "; ",
            Separator::Pipe => " | ",
            _ => " ",
        };
        Some(self.rebuilt(row, &before.into_iter().chain(after).collect::<Vec<_>>(), joiner))
    }

    /// The row with each run of cells joined into one.
    fn rebuilt(&self, row: Row, runs: &[Range<usize>], joiner: &str) -> Vec<String> {
        let mut cells = Vec::with_capacity(self.width);
        let mut column = 0;
        while column < row.len() {
            let span = runs.iter().find(|run| run.start == column).map_or(1, Range::len);
            cells.push(join(row, column..column + span, joiner));
            column += span;
        }
        cells
    }
}

fn join(row: Row, columns: Range<usize>, joiner: &str) -> String {
    columns.map(|column| row.cell(column)).collect::<Vec<_>>().join(joiner)
}
