//! The points of a file, with the rows that they came from.

use std::borrow::Cow;

use super::guess::Evidence;
use super::notation::{DecimalMark, number, plain};
use super::table::{Row, Table};
use super::{Names, Report};
use cocircle_geometry::{LatLon, Point};

/// What was read. Methods take the index of a point and panic past the last one.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub points: Vec<Point>,
    pub names: Names,
    pub report: Report,
    pub(super) table: Table,
    /// Each point's row in `table`.
    pub(super) rows: Vec<u32>,
    /// The coordinate columns.
    pub(super) columns: Vec<usize>,
    pub(super) mark: DecimalMark,
    pub(super) evidence: Evidence,
}

impl Dataset {
    /// One for each column; `column 3` where the file gives none.
    pub fn headings(&self) -> &[String] {
        &self.report.reading.headings
    }

    /// A cell of the point's row, as the user wrote it.
    pub fn cell(&self, point: usize, column: usize) -> &str {
        self.row(point).cell(column)
    }

    /// The cell as a finite number, read with the file's decimal mark.
    pub fn number(&self, point: usize, column: usize) -> Option<f64> {
        number(self.cell(point, column), self.mark)
    }

    /// The heading for an export, where coordinates that had none are given their role.
    pub fn portable_heading(&self, column: usize) -> &str {
        let (heading, reading) = (&self.headings()[column], &self.report.reading);
        let place = self.columns.iter().position(|&other| other == column);
        match place.zip(reading.guessed.layout) {
            Some((place, layout)) if *heading == format!("column {}", column + 1) => {
                layout.roles()[place]
            }
            _ => heading,
        }
    }

    /// The cell for a comma-separated file with one point a row: a decimal comma becomes a point,
    /// and a line or polygon in WKT gives way to this vertex.
    pub fn portable_cell(&self, point: usize, column: usize) -> Cow<'_, str> {
        let cell = self.cell(point, column);
        let shares_row = |other: usize| self.rows.get(other) == Some(&self.rows[point]);
        if self.columns == [column] && (shares_row(point + 1) || shares_row(point.wrapping_sub(1)))
        {
            let place = LatLon::from(self.points[point]);
            return format!("POINT ({} {})", place.lon(), place.lat()).into();
        }
        let has_comma = self.mark == DecimalMark::Comma || self.columns.contains(&column);
        if has_comma && self.columns != [column] && cell.contains([',', '−']) {
            let pointed = cell.replace(',', ".").replace('−', "-");
            if plain(&pointed).is_some() {
                return pointed.into();
            }
        }
        cell.into()
    }

    /// The line of the file, or the row of the sheet, from 1.
    pub fn line(&self, point: usize) -> u32 {
        self.row(point).line
    }

    fn row(&self, point: usize) -> Row<'_> {
        self.table.row(self.rows[point] as usize)
    }
}
