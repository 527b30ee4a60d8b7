//! Whether a reading that was guessed has too little evidence to stand.

use super::ImportErrorKind;
use super::infer::{ColumnCandidate, HeaderedTable};
use super::notation::is_numeric;
use super::rows::ParsedRows;
use super::score::Confidence;
use super::summary::quoted_columns;
use super::table::Row;

/// Under headings that name the coordinates, fewer bad rows than this are slips, however short the
/// table.
const MIN_FAILURES: usize = 5;
/// Rows whose counts of cells differ by so many are of different kinds. A remark or a value that is
/// left off makes less of a difference.
const MIN_WIDTH_DIFFERENCE: usize = 3;
/// A second kind counts from one row in so many.
const MIXTURE_ODDS: usize = 4;

/// Why the reading should be refused, if it should. What the user chose always stands.
pub fn doubt(
    headered: &HeaderedTable,
    candidate: &ColumnCandidate,
    parsed: &ParsedRows,
    is_spaced: bool,
) -> Option<ImportErrorKind> {
    let min_failures = match candidate.confidence {
        Confidence::Given => return None,
        Confidence::Range | Confidence::Notation => 2,
        Confidence::OneHeading | Confidence::Headings => MIN_FAILURES,
    };
    let read = parsed.rows.chunk_by(|a, b| a == b).count();
    if parsed.failures > read && parsed.failures >= min_failures {
        let (line, reason) = parsed.first_failure.clone()?;
        let columns = quoted_columns(headered, &candidate.columns);
        let rows = read + parsed.report.skipped_count;
        return Some(ImportErrorKind::MostRowsFail { columns, read, rows, line, reason });
    }
    // Where a mark parts the cells, a short row has merely left its last ones blank.
    let may_be_mixed = is_spaced && candidate.confidence == Confidence::Range;
    let mixture = may_be_mixed.then(|| mixture(headered)).flatten();
    mixture.or(candidate.is_contested.then_some(ImportErrorKind::Ambiguous))
}

fn mixture(headered: &HeaderedTable) -> Option<ImportErrorKind> {
    let numbers = |row: Row| row.cells().filter(|cell| is_numeric(cell)).count();
    let rows = headered.sample.iter().map(|&row| (numbers(row), row.line));
    let rows = Vec::from_iter(rows.filter(|&(numbers, _)| numbers > 1));
    let mut counts = Vec::from_iter(rows.iter().map(|&(numbers, _)| numbers));
    counts.sort_unstable();
    let usual = *counts.get(counts.len() / 2)?;
    let is_odd = |numbers: usize| numbers.abs_diff(usual) >= MIN_WIDTH_DIFFERENCE;
    let odd = counts.iter().filter(|&&numbers| is_odd(numbers)).count();
    let first = |wanted| {
        rows.iter().find(|&&(numbers, _)| is_odd(numbers) == wanted).map(|&(_, line)| line)
    };
    let (a, b) =
        first(true).zip(first(false)).filter(|_| odd > 1 && MIXTURE_ODDS * odd >= rows.len())?;
    Some(ImportErrorKind::MixedRows(a.min(b), a.max(b)))
}
