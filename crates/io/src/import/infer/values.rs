//! Which columns hold the coordinates where no heading says so, and which holds the names.

use super::candidate::ColumnCandidate;
use super::headered::HeaderedTable;
use super::words::normalize;
use crate::import::notation::{
    Hemisphere, ParsedAngle, angle, is_lon_first, is_numeric, parse_f64, positions,
};
use crate::import::score::Confidence;
use crate::import::{Layout, Units};

/// Only so many columns are searched by their values.
const MAX_SEARCHED_COLUMNS: usize = 256;

/// Under headings that name no coordinates, only a notation such as `64°N` or WKT counts, unless
/// the user has chosen a `layout`. Numbers that merely fit the range could be anything.
pub fn by_values(headered: &HeaderedTable, layout: Option<Layout>) -> Option<ColumnCandidate> {
    let columns = 0..headered.parsed_headers.len().min(MAX_SEARCHED_COLUMNS);
    let by_range = headered.is_anonymous() || layout.is_some();
    let wants = |count| layout.is_none_or(|layout| layout.roles().len() == count);
    let angles = |column, test: fn(ParsedAngle) -> bool| {
        headered.mostly(column, |cell| angle(cell).is_ok_and(test))
    };
    let pair = |columns: [usize; 2], confidence| {
        Some(ColumnCandidate::new(Layout::LatLon, columns.into(), confidence))
    };

    let numeric: Vec<usize> =
        columns.clone().filter(|&column| headered.mostly(column, is_numeric)).collect();
    let having =
        |test| numeric.iter().copied().filter(|&column| angles(column, test)).collect::<Vec<_>>();
    if wants(2) {
        let hours = having(|angle| angle.unit == Some(Units::Hours) && angle.fields == 3);
        if let Some(&ra) = hours.iter().find(|&&ra| numeric.contains(&(ra + 1))) {
            return Some(ColumnCandidate::new(
                Layout::RaDec,
                vec![ra, ra + 1],
                Confidence::Notation,
            ));
        }
        let lats = having(|angle| angle.hemisphere.is_some_and(Hemisphere::is_latitude));
        let lons = having(|angle| angle.hemisphere.is_some_and(|side| !side.is_latitude()));
        if let (Some(&lat), Some(&lon)) = (lats.first(), lons.first()) {
            return pair([lat, lon], Confidence::Notation);
        }
        // Degrees, perhaps minutes and seconds, and a column of hemispheres; then the same again.
        let sides: Vec<usize> =
            columns.clone().filter(|&column| headered.holds_sides(column)).collect();
        if let [first, second, ..] = sides[..]
            && let (span @ 1..=3, Some(start)) =
                (second - first - 1, (2 * first + 1).checked_sub(second))
            && (0..span).all(|part| {
                numeric.contains(&(start + part)) && numeric.contains(&(first + 1 + part))
            })
            && (span == 1 || headered.is_anonymous())
        {
            return pair([start, first + 1], Confidence::Notation);
        }
    }
    if wants(1) {
        let notated = |cell: &str| {
            let marked = |[a, b]: [ParsedAngle; 2]| {
                a.is_marked() && b.is_marked() || by_range && a.fields == 3
            };
            positions(cell).is_some_and(|all| is_lon_first(cell).is_some() || marked(all[0]))
        };
        let decimal = |cell: &str| {
            let fits =
                |angle: &ParsedAngle| angle.value.abs() <= 360.0 && angle.value.fract() != 0.0;
            let is_listed = by_range || cell.contains(',');
            positions(cell)
                .is_some_and(|all| layout.is_some() || is_listed && all[0].iter().all(fits))
        };
        let cell =
            |column, confidence| ColumnCandidate::new(Layout::LatLonCell, vec![column], confidence);
        let mut texts = columns.filter(|column| !numeric.contains(column) || layout.is_some());
        if let Some(column) = texts.clone().find(|&column| headered.mostly(column, notated)) {
            return Some(cell(column, Confidence::Notation));
        }
        if let Some(column) = texts.find(|&column| headered.mostly(column, decimal)) {
            return Some(cell(column, Confidence::Range));
        }
    }
    if !by_range {
        return None;
    }
    let is_unit = |three: &&[usize]| {
        headered.sample.iter().all(|row| {
            let squares =
                three.iter().map(|&column| parse_f64(row.cell(column)).map(|part| part * part));
            squares.sum::<Option<f64>>().is_none_or(|sum| (sum - 1.0).abs() < 0.01)
        }) && three.iter().all(|&column| headered.mostly(column, |cell| parse_f64(cell).is_some()))
    };
    let vector = numeric.windows(3).find(is_unit).or(numeric.get(..3).filter(|_| layout.is_some()));
    if let Some(three) = vector.filter(|_| wants(3)) {
        return Some(ColumnCandidate::new(Layout::Xyz, three.into(), Confidence::Range));
    }
    // Neighbours written alike: in range before out of it, and decimals before a counter.
    let small = having(|angle| angle.value.abs() <= 360.0);
    let whole = having(|angle| angle.value.fract() == 0.0);
    let sexagesimal = having(|angle| angle.fields > 1);
    let neighbours = numeric.windows(2).map(|two| [two[0], two[1]]).filter(|&[a, b]| {
        (b == a + 1 || layout.is_some()) && sexagesimal.contains(&a) == sexagesimal.contains(&b)
    });
    let doubt = |&[a, b]: &[usize; 2]| {
        let is_counter = headered.counts_up(a) && numeric.len() > 2;
        (is_counter, !(small.contains(&a) && small.contains(&b)), whole.contains(&a))
    };
    pair(neighbours.min_by_key(doubt).filter(|_| wants(2))?, Confidence::Range)
}

/// Headings that say that a column holds names.
const NAME_WORDS: &str = "name names nom nombre nome naam navn namn nimi nazwa nazev название имя \
    名称 名前 이름 label title bezeichnung designation";
/// Headings that say what the points are.
const SUBJECT_WORDS: &str = "city town place site station ort stadt ville ciudad cidade locality \
    object star target volcano airport location";
const ID_WORDS: &str = "id ident identifier code key";

/// The column that best names the points.
pub fn name_column(headered: &HeaderedTable, taken: &[usize]) -> Option<usize> {
    let free = (0..headered.parsed_headers.len().min(MAX_SEARCHED_COLUMNS))
        .filter(|column| !taken.contains(column));
    let rank = |column: usize| {
        let header = normalize(&headered.headers[column]);
        let last = header.rsplit('.').next().unwrap_or_default();
        let is_text = headered.mostly(column, |cell| {
            cell.contains(char::is_alphabetic) && !cell.starts_with(['[', '{'])
        }) && !headered.mostly(column, |cell| {
            cell.starts_with(|c: char| c.is_ascii_digit()) && cell.contains(':')
        });
        let is = |list: &str| list.split(' ').any(|name| name == last);
        let words = &headered.parsed_headers[column].others;
        let has = |list: &str| list.split(' ').any(|name| words.iter().any(|word| word == name));
        let named = is(NAME_WORDS) && headered.mostly(column, |_| true);
        // Best first.
        let tests = [
            named,
            is(SUBJECT_WORDS) && is_text,
            (has(NAME_WORDS) || last.ends_with("name")) && is_text,
            has(SUBJECT_WORDS) && is_text,
            is_text && !headered.holds_sides(column),
            is(ID_WORDS) || has(ID_WORDS),
        ];
        tests.iter().position(|&passed| passed).map(|rank| (rank, column))
    };
    free.filter_map(rank).min().map(|(_, column)| column)
}
