//! The other positions that a table holds beside the one that was read.

use super::candidate::{ColumnCandidate, Standing};
use super::headered::HeaderedTable;
use super::vectors::{Verdict, verdict};
use super::words::Unit;
use crate::import::mapping::ColumnMapping;
use crate::import::notation::{angle, number, positions};
use crate::import::score::Confidence;

/// The candidates that the user could have meant instead of `chosen`, likeliest first.
pub fn alternatives<'a>(
    headered: &HeaderedTable,
    chosen: &ColumnCandidate,
    mapping: &ColumnMapping,
    candidates: &'a [ColumnCandidate],
) -> Vec<&'a ColumnCandidate> {
    let mut used: Vec<usize> = Vec::new();
    for coordinate in &mapping.coordinates {
        used.extend(coordinate.all());
    }
    let mut alternatives = Vec::new();
    let has_cells = |other: &ColumnCandidate| headered.cells(other.columns[0]).next().is_some();
    for other in candidates.iter().filter(|it| it.columns != chosen.columns && has_cells(it)) {
        let shared = other.columns.iter().filter(|column| used.contains(column)).count();
        let is_alternative = if other.rank == chosen.rank {
            shared < other.columns.len()
        } else {
            shared == 0 && is_position(headered, other, mapping)
        };
        let is_corner = |it: &ColumnCandidate| it.rank.standing == Standing::Corner;
        if is_alternative && (is_corner(chosen) || !is_corner(other)) {
            used.extend(&other.columns);
            alternatives.push(other);
        }
    }
    alternatives
}

/// Whether the columns hold a whole position, and not metres, minutes or the limits of a range.
fn is_position(
    headered: &HeaderedTable,
    candidate: &ColumnCandidate,
    mapping: &ColumnMapping,
) -> bool {
    let has_minutes =
        headered.parsed_headers.iter().any(|parsed| parsed.unit == Some(Unit::Minutes));
    let is_part = |&column: &usize| {
        let parsed = &headered.parsed_headers[column];
        has_minutes && matches!(parsed.unit, Some(Unit::Minutes | Unit::Seconds))
            || parsed.others == ["max"]
    };
    let is_angle = |&column: &usize| {
        headered.mostly(column, |cell| angle(cell).is_ok_and(|angle| angle.value.abs() <= 360.0))
    };
    match candidate.columns[..] {
        _ if candidate.confidence < Confidence::OneHeading => false,
        _ if candidate.layout.directions().is_some() => true,
        [column] => headered.mostly(column, |cell| {
            positions(cell).is_some_and(|all| all[0].iter().all(|angle| angle.value.abs() <= 360.0))
        }),
        [x, y, z] => {
            let vectors = headered.sample.iter().filter_map(|row| {
                let part = |column| number(row.cell(column), mapping.mark);
                Some(glam::DVec3::new(part(x)?, part(y)?, part(z)?))
            });
            let vectors: Vec<_> = vectors.collect();
            vectors.len() > 1 && matches!(verdict(&vectors), Verdict::Sphere)
        }
        _ => candidate.columns.iter().all(is_angle) && !candidate.columns.iter().any(is_part),
    }
}
