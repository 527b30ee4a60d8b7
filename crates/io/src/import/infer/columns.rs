//! Which columns hold the coordinates, by their headings or by the user's choice.

use cocircle_geometry::counted;

use super::candidate::{ColumnCandidate, by_headers, directions};
use super::directions;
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
    let mut headed = directions(&headered.parsed_headers, &headered.sample);
    if let Some(layout) = options.layout.filter(|layout| layout.directions().is_some()) {
        // The user may know better than a heading whether an azimuth is a strike.
        headed.sort_by_key(|candidate| candidate.layout != layout);
        headed.truncate(headed.iter().filter(|it| it.layout == layout).count().max(1));
        headed.extend(directions::by_values(headered, Some(layout)).filter(|_| headed.is_empty()));
        return Ok(headed.into_iter().map(|it| ColumnCandidate { layout, ..it }).collect());
    }
    if headed.is_empty() {
        headed.extend(directions::by_values(headered, None));
    }
    headed.retain(|_| options.layout.is_none());
    let (mut candidates, unfit): (Vec<_>, Vec<_>) = by_headers(&headered.parsed_headers)
        .into_iter()
        .partition(|candidate| candidate.fits(&headered.sample));
    if candidates.is_empty() {
        let is_apart = |place: &ColumnCandidate| {
            headed.iter().flat_map(|it| &it.columns).all(|column| !place.columns.contains(column))
        };
        candidates.extend(values::by_values(headered, options.layout).filter(is_apart));
    }
    // Any place comes before a direction that was measured there.
    candidates.extend(headed);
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
    let layout = layout.or(directions::layout_of(headered, &columns)).unwrap_or(match roles[..] {
        [_] => headered.parsed_headers[columns[0]].order.unwrap_or(Layout::LatLonCell),
        [Some(Role::Ra | Role::Alpha), _] => Layout::RaDec,
        [Some(Role::Theta), _] => Layout::ThetaPhi,
        [_, _, _] => Layout::Xyz,
        _ => Layout::LatLon,
    });
    let is_one_cell = layout.directions().is_some() && columns.len() == 1;
    if columns.len() != layout.roles().len() && !is_one_cell {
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
