//! Which two neighbouring columns of bare numbers are a position.
//!
//! The evidence is how they are written. The two angles of a position have the same number of
//! decimals, as a rule more than a magnitude or a depth has, and one of them stays within ±90.

use std::cmp::Reverse;

use super::headered::HeaderedTable;
use crate::import::notation::{ParsedAngle, angle, decimals, is_missing_code, is_numeric};

/// Only so many columns are searched by their values.
pub const MAX_SEARCHED_COLUMNS: usize = 256;
/// A column stays within ±90 if fewer than one value in so many passes that.
const STRAY_ODDS: usize = 10;

pub struct NumberPair {
    pub columns: [usize; 2],
    /// Whether each passes ±90, and so can only be the longitude.
    pub passes_pole: [bool; 2],
    /// The decimals of the column with fewer, and how many more the other has.
    pub precision: usize,
    mismatch: usize,
    /// Whether a column has one value throughout, or counts the rows.
    is_regular: bool,
}

impl NumberPair {
    fn is_possible(&self) -> bool {
        self.passes_pole != [true; 2]
    }

    fn has_longitude(&self) -> bool {
        self.passes_pole[0] != self.passes_pole[1]
    }
}

/// The pairs that are likeliest by their range alone, from left to right. With `may_skip`, columns
/// of text may stand between the two.
pub fn number_pairs(headered: &HeaderedTable, may_skip: bool) -> Vec<NumberPair> {
    let columns = 0..headered.parsed_headers.len().min(MAX_SEARCHED_COLUMNS);
    let numeric = Vec::from_iter(columns.filter(|&column| headered.mostly(column, is_numeric)));
    let is = |column, test: fn(ParsedAngle) -> bool| {
        headered.mostly(column, |cell| angle(cell).is_ok_and(test))
    };
    let is_sexagesimal = |column| is(column, |angle| angle.fields > 1);
    let neighbours = numeric.windows(2).map(|two| [two[0], two[1]]);
    let alike = neighbours
        .filter(|&[a, b]| (b == a + 1 || may_skip) && is_sexagesimal(a) == is_sexagesimal(b));
    // Filled before blank, in range before out of it, and decimals before a counter.
    let doubt = |[a, b]: [usize; 2]| {
        let is_counter = headered.counts_up(a) && numeric.len() > 2;
        let is_small = |column| is(column, |angle| angle.value.abs() <= 360.0);
        let is_sparse = !headered.is_filled(a) || !headered.is_filled(b);
        (
            is_sparse,
            is_counter,
            !(is_small(a) && is_small(b)),
            is(a, |angle| angle.value.fract() == 0.0),
        )
    };
    let doubted = Vec::from_iter(alike.map(|columns| (doubt(columns), columns)));
    let least = doubted.iter().map(|&(doubt, _)| doubt).min();
    let likeliest = doubted.into_iter().filter(|&(doubt, _)| Some(doubt) == least);
    likeliest.map(|(_, columns)| describe(headered, columns)).collect()
}

fn describe(headered: &HeaderedTable, columns: [usize; 2]) -> NumberPair {
    let passes_pole = |column| {
        let values = headered.cells(column).filter_map(|cell| Some(angle(cell).ok()?.value));
        let values = values.filter(|&value| !is_missing_code(value));
        STRAY_ODDS * values.clone().filter(|value| value.abs() > 90.0).count() > values.count()
    };
    let is_regular = |&column: &usize| {
        let first = headered.cells(column).next();
        headered.cells(column).all(|cell| Some(cell) == first) || headered.counts_up(column)
    };
    let [a, b] = columns.map(|column| decimals(headered.cells(column)).unwrap_or(0));
    NumberPair {
        columns,
        passes_pole: columns.map(passes_pole),
        precision: a.min(b),
        mismatch: a.abs_diff(b),
        is_regular: columns.iter().any(is_regular),
    }
}

/// The pair to read, and whether the evidence is as good for another. By custom a position comes
/// first, so a later pair must have more to show. A layout that the user gave admits any range.
pub fn likeliest(pairs: &[NumberPair], has_layout: bool) -> Option<(&NumberPair, bool)> {
    let mut possible = pairs.iter().filter(|pair| has_layout || pair.is_possible());
    let Some(first) = possible.next() else { return Some((pairs.first()?, false)) };
    let rivals = possible.filter(|pair| !pair.is_regular && pair.precision > 0);
    let strength = |pair: &NumberPair| (pair.precision, Reverse(pair.mismatch));
    let Some(rival) = rivals.min_by_key(|&pair| Reverse(strength(pair))) else {
        return Some((first, false));
    };
    let is_finer = rival.precision > first.precision;
    Some(match (first.has_longitude(), rival.has_longitude()) {
        // A position against a later pair that has half a position in it.
        _ if is_finer && rival.mismatch <= 1 && first.mismatch > 1 => (rival, false),
        _ if strength(first) > strength(rival) => (first, false),
        _ if rival.mismatch > first.mismatch.max(1) => (first, false),
        (false, true) if is_finer => (rival, false),
        (true, _) if !is_finer || first.precision > 1 => (first, false),
        _ => (first, !has_layout),
    })
}
