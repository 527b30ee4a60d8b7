//! Whether a last row named "Total" or "Mean" sums up the table, or is a place of that name.

use glam::DVec3;

use super::infer::HeaderedTable;
use super::mapping::ColumnMapping;
use super::notation::number;
use super::table::Row;
use cocircle_geometry::{LatLon, Point};

/// How far an average may lie from ours, as a fraction of the points' mean distance from their
/// centre. It leaves room for weights, and for rows that were removed later.
const MAX_OFFSET: f64 = 0.05;
const WORDS: &str = "total totals subtotal sum summe gesamt totale totaal mean average \
    mittelwert moyenne promedio median";

/// The row's first cell, if it reads as those of totals and averages do.
pub fn label(row: Row<'_>) -> Option<&str> {
    let first = row.cells().find(|cell| !cell.is_empty())?;
    let word = first.strip_prefix("Grand ").unwrap_or(first).trim_end_matches(':');
    WORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word)).then_some(first)
}

/// Whether `row`, which lies at `point`, follows from the `points` above it and their `rows`.
pub fn is_derived(
    headered: &HeaderedTable,
    mapping: &ColumnMapping,
    row: Row,
    point: Point,
    points: &[Point],
    rows: &[u32],
) -> bool {
    // No place is called "Total:" or "Grand total".
    let is_caption = label(row).is_some_and(|label| label.contains([':', ' ']));
    let kept = rows.iter().map(|&above| headered.table.row(above as usize));
    // A spreadsheet also adds up the rows that have no position.
    let all = headered.table.data(headered.first).take_while(|above| above.line < row.line);
    let is_sum = |column| {
        let value = |row: Row| number(row.cell(column), mapping.mark);
        let Some(total) = value(row).filter(|_| !headered.counts_up(column)) else { return false };
        adds_up(kept.clone().filter_map(value), total)
            || adds_up(all.clone().filter_map(value), total)
    };
    is_caption
        || is_average(point, points)
        || (0..row.len().min(headered.headers.len())).any(is_sum)
}

fn adds_up(terms: impl Iterator<Item = f64>, total: f64) -> bool {
    let terms = terms.filter(|&term| term != 0.0);
    let (count, sum) = terms.fold((0, 0.0), |(count, sum), term| (count + 1, sum + term));
    count > 1 && (sum - total).abs() <= half_last_digit(total).min(0.01 * total.abs())
}

/// Whether `point` is the mean of the vectors, or the mean or the median of the coordinates.
fn is_average(point: Point, points: &[Point]) -> bool {
    let sum: DVec3 = points.iter().map(|point| point.vector()).sum();
    let Some(center) = Point::from_vector(sum).or(points.first().copied()) else { return false };
    let distances = points.iter().map(|point| point.distance(center).degrees());
    let spread = distances.sum::<f64>() / points.len() as f64;
    let place = LatLon::from(point);
    let margin =
        MAX_OFFSET * spread + 2.0 * half_last_digit(place.lat()).min(half_last_digit(place.lon()));
    let lats = averages(points.iter().map(|point| point.lat()).collect());
    // The file's longitudes may have run from -180 or from 0.
    let signed = averages(points.iter().map(|point| point.lon()).collect());
    let eastward = averages(points.iter().map(|point| point.lon().rem_euclid(360.0)).collect());
    let pairs = lats.into_iter().zip(signed).chain(lats.into_iter().zip(eastward));
    let candidates = pairs.filter_map(|(lat, lon)| Point::from_lat_lon(lat, lon).ok());
    candidates.chain([center]).any(|average| average.distance(point).degrees() <= margin)
}

/// The mean and the median of at least one value.
fn averages(mut values: Vec<f64>) -> [f64; 2] {
    values.sort_unstable_by(f64::total_cmp);
    let count = values.len();
    [values.iter().sum::<f64>() / count as f64, (values[(count - 1) / 2] + values[count / 2]) / 2.0]
}

/// Half a unit of the last decimal that `value` has.
fn half_last_digit(value: f64) -> f64 {
    let is_whole = |scale: &f64| ((value * scale).round() - value * scale).abs() < 1e-6;
    0.5 / [1.0, 1e1, 1e2, 1e3, 1e4, 1e5].into_iter().find(is_whole).unwrap_or(1e6)
}
