//! Records that keep their position under different keys, as OpenStreetMap's nodes have `lat` and its
//! ways `center.lat`.

use super::candidate::{ColumnCandidate, is_edge};
use super::headered::HeaderedTable;
use super::words::Role;
use crate::import::ImportErrorKind;
use crate::import::table::{RowKind, Table};

/// How many other keys are tried for one coordinate.
const MAX_SOURCES: usize = 8;

/// The table with blank coordinates taken from columns of the same meaning that no row fills beside
/// them, and those columns. `None` if there are none.
pub fn fill_blank_positions(
    headered: &HeaderedTable,
    candidate: &ColumnCandidate,
) -> Result<Option<(Table, Vec<usize>)>, ImportErrorKind> {
    let parsed = &headered.parsed_headers;
    let rows = headered.table.data(headered.first);
    let mut moves = Vec::new();
    for &target in &candidate.columns {
        let own = &parsed[target];
        let is_alike = |&source: &usize| {
            let other = &parsed[source];
            matches!(own.role, Some(Role::Lat | Role::Lon | Role::Ra | Role::Dec))
                && (other.role, other.unit, other.per_degree)
                    == (own.role, own.unit, own.per_degree)
                && (other.is_sky, other.positive_direction) == (own.is_sky, own.positive_direction)
                && source != target
                && !is_edge(parsed, source)
        };
        let mut taken = vec![target];
        for source in (0..parsed.len()).filter(is_alike).take(MAX_SOURCES) {
            let mut filled = rows.clone().filter(|row| !row.cell(source).is_empty()).peekable();
            if filled.peek().is_some()
                && filled.all(|row| taken.iter().all(|&it| row.cell(it).is_empty()))
            {
                taken.push(source);
                moves.push((source, target));
            }
        }
    }
    if moves.is_empty() {
        return Ok(None);
    }
    let mut table = Table::default();
    for row in headered.table.rows() {
        let mut cells = Vec::from_iter(row.cells());
        for &(source, target) in &moves {
            if row.kind == RowKind::Data && !row.cell(source).is_empty() {
                cells.resize(cells.len().max(target + 1), "");
                cells.swap(source, target);
            }
        }
        table.push_row(row.line, row.kind, cells)?;
    }
    Ok(Some((table, moves.into_iter().map(|(source, _)| source).collect())))
}
