//! How well a table holds points. A format asks this without knowing how columns are inferred.

use super::raw_table::RawTable;
use super::table::Table;

/// What speaks for a set of columns, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Confidence {
    /// The values lie in the range of coordinates.
    Range,
    /// The cells are written as coordinates, as `64°N` is.
    Notation,
    OneHeading,
    Headings,
    /// The user chose them.
    Given,
}

pub struct TableScore {
    /// `None` where nothing speaks for any columns.
    pub confidence: Option<Confidence>,
    pub points: usize,
}

pub trait Scorer {
    fn score(&self, raw: RawTable) -> TableScore;

    /// The index of the row of headings, if there is one.
    fn header_row(&self, table: &Table) -> Option<usize>;
}
