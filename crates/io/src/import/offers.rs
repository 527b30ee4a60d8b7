//! The readings that a refused table allows, each with a sample of its points.

use cocircle_geometry::{Coordinates, Point};

use super::infer::{self, HeaderedTable};
use super::notation::angle;
use super::summary::{quoted_columns, references, unit_clause};
use super::{Candidate, ImportErrorKind, Layout, ReadOptions, Units};

const MAX_CANDIDATES: usize = 6;
/// A reading is offered if fewer than one sampled row in so many fails under it.
const FAILURE_ODDS: usize = 4;
const MAX_SAMPLED_POINTS: usize = 400;

struct Reading {
    layout: Layout,
    columns: Vec<usize>,
    units: Option<Units>,
    /// Whether it is offered however many rows fail.
    is_forced: bool,
}

/// `tried` holds the layout and the columns of the reading that was refused for `cause`, if any was.
pub fn offers(
    headered: &HeaderedTable,
    options: &ReadOptions,
    tried: &ReadOptions,
    cause: &ImportErrorKind,
) -> Vec<Candidate> {
    let own = tried.layout.zip(tried.columns.as_ref()).and_then(|(layout, names)| {
        let columns: Result<Vec<usize>, _> = names.iter().map(|it| headered.column(it)).collect();
        Some((layout, columns.ok()?))
    });
    let own_in = |units, is_forced| {
        own.clone().map(|(layout, columns)| Reading { layout, columns, units, is_forced })
    };
    let packed = [Units::Ddmm, Units::Ddmmss, Units::DegreesE7].map(|it| own_in(Some(it), false));
    let readings: Vec<Reading> = match cause {
        ImportErrorKind::NotDegrees { .. } => packed.into_iter().flatten().collect(),
        ImportErrorKind::MostRowsFail { .. } => {
            let [ddmm, ..] = packed;
            ddmm.into_iter().chain(by_values(headered)).chain(own_in(None, true)).collect()
        }
        ImportErrorKind::NoCoordinates(_)
        | ImportErrorKind::Ambiguous
        | ImportErrorKind::MixedRows(..) => by_values(headered),
        _ => Vec::new(),
    };
    let candidates = readings.iter().filter_map(|reading| candidate(headered, options, reading));
    candidates.take(MAX_CANDIDATES).collect()
}

/// Neighbouring columns of numbers in each order that their range allows, the most precise first.
fn by_values(headered: &HeaderedTable) -> Vec<Reading> {
    let pairs = infer::number_pairs(headered, false);
    let finest = pairs.iter().map(|pair| pair.precision).max().unwrap_or(0);
    // Whole numbers are more often counts or ranks.
    let with_precision = |precision| pairs.iter().filter(move |pair| pair.precision == precision);
    let mut readings = Vec::new();
    for pair in (1..=finest).rev().flat_map(with_precision).take(MAX_CANDIDATES) {
        let [a, b] = pair.columns;
        let is_sexagesimal = headered.mostly(a, |cell| angle(cell).is_ok_and(|it| it.fields > 1));
        let mut offer = |is_possible: bool, layout, columns: [usize; 2], units| {
            let reading = Reading { layout, columns: columns.into(), units, is_forced: false };
            readings.extend(is_possible.then_some(reading));
        };
        offer(is_sexagesimal, Layout::RaDec, [a, b], Some(Units::Hours));
        offer(!pair.passes_pole[0], Layout::LatLon, [a, b], None);
        offer(!pair.passes_pole[1], Layout::LatLon, [b, a], None);
    }
    readings
}

fn candidate(
    headered: &HeaderedTable,
    given: &ReadOptions,
    reading: &Reading,
) -> Option<Candidate> {
    let Reading { layout, columns, units, is_forced } = reading;
    let options = ReadOptions {
        layout: Some(*layout).filter(|&layout| layout != Layout::LatLon || given.layout.is_some()),
        columns: Some(references(headered, columns)),
        units: units.or(given.units),
        ..given.clone()
    };
    let chosen = infer::candidates(headered, &options).ok()?.pop()?;
    let (mapping, _) = infer::resolve_mapping(headered, &chosen, &options).ok()?;
    let mut sample = Vec::new();
    let mut failures = 0;
    let filled = headered.sample.iter().filter(|row| !row.cell(columns[0]).is_empty());
    for &row in filled.clone() {
        failures += usize::from(mapping.read(row, &mut sample).is_err());
        sample.truncate(MAX_SAMPLED_POINTS);
    }
    // Any numbers fit if they are divided by enough.
    let is_near_origin = |point: &Point| point.lat().abs().max(point.lon().abs()) < 0.5;
    if *units == Some(Units::DegreesE7) && sample.iter().all(is_near_origin) {
        return None;
    }
    if sample.is_empty() || !is_forced && FAILURE_ODDS * failures >= filled.count() {
        return None;
    }
    let roles = mapping.layout.roles().iter().zip(columns);
    let sources = roles.map(|(role, &column)| {
        format!("{} from {}", role.to_lowercase(), quoted_columns(headered, &[column]))
    });
    let clauses = Vec::from_iter(sources.chain(units.and_then(unit_clause).map(String::from)));
    let is_sky = infer::coordinates_of(headered, &mapping) != Coordinates::LatLon;
    Some(Candidate { description: clauses.join(", "), options, sample, is_sky })
}
