//! Which columns hold the coordinates, by their headings or by the user's choice.

use cocircle_geometry::counted;

use super::candidate::{ColumnCandidate, by_headers, directions};
use super::headered::HeaderedTable;
use super::values;
use super::words::Role;
use crate::import::score::Confidence;
use crate::import::{ImportErrorKind, Layout, ReadOptions};

/// The candidates worth trying, best first.
pub fn candidates(
    headered: &HeaderedTable,
    options: &ReadOptions,
) -> Result<Vec<ColumnCandidate>, ImportErrorKind> {
    if let Some(wanted) = &options.columns {
        return given(headered, wanted, options.layout).map(|candidate| vec![candidate]);
    }
    let (mut candidates, unfit): (Vec<_>, Vec<_>) = by_headers(&headered.parsed_headers)
        .into_iter()
        .partition(|candidate| candidate.fits(&headered.sample));
    let mut directions = directions(&headered.parsed_headers);
    directions.retain(|candidate| candidate.fits(&headered.sample));
    if options.layout == Some(Layout::DecInc) {
        candidates.append(&mut directions);
    }
    if candidates.is_empty() {
        candidates.extend(values::by_values(headered, options.layout));
    }
    // Any place comes before a direction that was measured there.
    candidates.extend(directions);
    // Plain headings over broken cells still lead to the most useful refusal.
    candidates.extend(unfit.into_iter().find(|candidate| candidate.rank.is_plain()));
    if let Some(layout) = options.layout {
        candidates.retain(|candidate| candidate.columns.len() == layout.roles().len());
        candidates.sort_by_key(|candidate| candidate.layout != layout);
        if candidates.is_empty() {
            candidates.extend(values::by_values(headered, Some(layout)));
        }
        for candidate in &mut candidates {
            candidate.layout = layout;
        }
    }
    Ok(candidates)
}

fn given(
    headered: &HeaderedTable,
    wanted: &[String],
    layout: Option<Layout>,
) -> Result<ColumnCandidate, ImportErrorKind> {
    let columns: Vec<usize> =
        wanted.iter().map(|name| headered.column(name)).collect::<Result<_, _>>()?;
    let roles: Vec<_> =
        columns.iter().map(|&column| headered.parsed_headers[column].role).collect();
    let parsed = |index: usize| &headered.parsed_headers[columns[index]];
    let layout = layout.unwrap_or(match roles[..] {
        [_] => headered.parsed_headers[columns[0]].order.unwrap_or(Layout::LatLonCell),
        [Some(Role::Ra | Role::Alpha), _] => Layout::RaDec,
        [_, _] if parsed(1).is_inclination_of(parsed(0)) => Layout::DecInc,
        [Some(Role::Theta), _] => Layout::ThetaPhi,
        [_, _, _] => Layout::Xyz,
        _ => Layout::LatLon,
    });
    if columns.len() != layout.roles().len() {
        let needed = counted(layout.roles().len(), "column");
        return Err(ImportErrorKind::ColumnCount {
            needed,
            roles: layout.roles().join(", "),
            given: columns.len(),
        });
    }
    match (1..columns.len()).find(|&index| columns[..index].contains(&columns[index])) {
        Some(index) => Err(ImportErrorKind::SameColumn(wanted[index].clone())),
        None => Ok(ColumnCandidate::new(layout, columns, Confidence::Given)),
    }
}
