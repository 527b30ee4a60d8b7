//! The points of a file, with the rows that they came from.

use std::borrow::Cow;

use super::notation::{DecimalMark, number, parse_f64};
use super::score::Confidence;
use super::table::Table;
use super::{ImportReport, Names};
use cocircle_geometry::{LatLon, Point, PointKind};

/// What was read. Methods take the index of a point and panic past the last one.
#[derive(Clone, Debug)]
pub struct Dataset {
    /// In the file's order, without the skipped rows.
    pub points: Vec<Point>,
    /// What they stand for.
    pub kind: PointKind,
    /// The points' names.
    pub names: Names,
    /// How they were read.
    pub report: ImportReport,
    pub(super) rows: Rows,
    /// The table's first row under the headings.
    pub(super) first_row: usize,
    /// How many rows there are, where each is the line of its own number.
    pub(super) numbered_rows: Option<usize>,
    /// The coordinate columns.
    pub(super) columns: Vec<usize>,
    pub(super) mark: DecimalMark,
    pub(super) confidence: Confidence,
}

/// Where the points came from.
#[derive(Clone, Debug)]
pub(super) enum Rows {
    /// `indices` has each point's row in `table`.
    Kept { table: Table, indices: Vec<u32> },
    /// Only each point's line is left.
    Freed { lines: Vec<u32> },
}

impl Dataset {
    /// One for each column; `column 3` where the file gives none.
    pub fn headings(&self) -> &[String] {
        &self.report.preview.headings
    }

    /// A cell of the point's row, as the user wrote it.
    pub fn cell(&self, point: usize, column: usize) -> &str {
        match &self.rows {
            Rows::Kept { table, indices } => table.row(indices[point] as usize).cell(column),
            Rows::Freed { .. } => "",
        }
    }

    /// The cell as a finite number, read with the file's decimal mark.
    pub fn number(&self, point: usize, column: usize) -> Option<f64> {
        number(self.cell(point, column), self.mark)
    }

    /// The heading for an export, where coordinates that had none are given their role.
    pub(crate) fn export_heading(&self, column: usize) -> &str {
        let heading = &self.headings()[column];
        let preview = &self.report.preview;
        let place = self.columns.iter().position(|&other| other == column);
        match place.zip(preview.guessed.layout) {
            Some((place, layout)) if *heading == format!("column {}", column + 1) => {
                layout.roles()[place]
            }
            _ => heading,
        }
    }

    /// The cell for a comma-separated file with one point a row: a decimal comma becomes a point,
    /// and a line or polygon in WKT gives way to this vertex.
    pub(crate) fn export_cell(&self, point: usize, column: usize) -> Cow<'_, str> {
        let cell = self.cell(point, column);
        let Rows::Kept { indices, .. } = &self.rows else { return cell.into() };
        let shares_row = |other: usize| indices.get(other) == Some(&indices[point]);
        if self.columns == [column] && (shares_row(point + 1) || shares_row(point.wrapping_sub(1)))
        {
            let place = LatLon::from(self.kind.places().unwrap_or(&self.points)[point]);
            return format!("POINT ({} {})", place.lon(), place.lat()).into();
        }
        let has_comma = self.mark == DecimalMark::Comma || self.columns.contains(&column);
        if has_comma && self.columns != [column] && cell.contains([',', '−']) {
            let pointed = cell.replace(',', ".").replace('−', "-");
            if parse_f64(&pointed).is_some() {
                return pointed.into();
            }
        }
        cell.into()
    }

    /// The line of the file, or the row of the sheet, from 1.
    pub fn line(&self, point: usize) -> u32 {
        match &self.rows {
            Rows::Kept { table, indices } => table.row(indices[point] as usize).line,
            Rows::Freed { lines } => lines[point],
        }
    }

    /// The row of each point and the number of rows, as a program that reads the table counts them:
    /// from 0, with the skipped ones and without headings, comments and empty lines. `None` once a
    /// file's rows are freed.
    pub fn row_indices(&self) -> Option<(Vec<u32>, usize)> {
        if let Some(count) = self.numbered_rows {
            return Some((
                (0..self.points.len()).map(|point| self.line(point) - 1).collect(),
                count,
            ));
        }
        let Rows::Kept { table, indices } = &self.rows else { return None };
        let (numbers, count) = table.row_numbers(self.first_row);
        Some((indices.iter().map(|&row| numbers[row as usize - self.first_row]).collect(), count))
    }

    /// Frees the cells, which can outweigh a search. The dataset then has no columns, and keeps its
    /// points with their names and lines.
    pub fn free_rows(&mut self) {
        let Rows::Kept { table, indices } = &mut self.rows else { return };
        let mut lines = std::mem::take(indices);
        for entry in &mut lines {
            *entry = table.row(*entry as usize).line;
        }
        self.rows = Rows::Freed { lines };
        self.report.preview.headings.clear();
    }
}
