//! Which columns hold the coordinates where no heading says so, and which holds the names.

use super::candidate::ColumnCandidate;
use super::headered::HeaderedTable;
use super::pairs::{MAX_SEARCHED_COLUMNS, likeliest, number_pairs};
use super::words::{ID_WORDS, NAME_WORDS, SUBJECT_WORDS, normalize};
use crate::import::notation::{
    Hemisphere, ParsedAngle, angle, is_lon_first, is_minus, is_numeric, parse_f64, positions,
};
use crate::import::score::Confidence;
use crate::import::{Layout, Units};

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
        three.iter().all(|&column| headered.is_filled(column))
            && headered.sample.iter().all(|row| {
                let squares =
                    three.iter().map(|&column| parse_f64(row.cell(column)).map(|part| part * part));
                squares.sum::<Option<f64>>().is_none_or(|sum| (sum - 1.0).abs() < 0.01)
            })
            && three.iter().all(|&column| headered.mostly(column, |cell| parse_f64(cell).is_some()))
    };
    let vector = numeric.windows(3).find(is_unit).or(numeric.get(..3).filter(|_| layout.is_some()));
    if let Some(three) = vector.filter(|_| wants(3)) {
        return Some(ColumnCandidate::new(Layout::Xyz, three.into(), Confidence::Range));
    }
    let pairs = number_pairs(headered, layout.is_some());
    let (chosen, is_contested) = likeliest(&pairs, layout.is_some()).filter(|_| wants(2))?;
    let candidate = ColumnCandidate::new(Layout::LatLon, chosen.columns.into(), Confidence::Range);
    Some(match sky_evidence(headered, chosen.columns).filter(|_| layout.is_none()) {
        Some(true) => ColumnCandidate::new(Layout::RaDec, candidate.columns, Confidence::Notation),
        Some(false) => {
            ColumnCandidate { is_contested: true, confidence: Confidence::Notation, ..candidate }
        }
        None => ColumnCandidate { is_contested, ..candidate },
    })
}

/// `None` unless the columns could be an unsigned `hh:mm:ss` and a signed `dd:mm:ss`. Then whether
/// they are written as only star catalogues are: with a plus, or with a decimal more for the seconds
/// of time, which are 15 times as long.
fn sky_evidence(headered: &HeaderedTable, [first, second]: [usize; 2]) -> Option<bool> {
    let is_bare = |cell: &str, limit: f64| {
        angle(cell).is_ok_and(|it| it.fields > 1 && !it.is_marked() && it.value.abs() <= limit)
    };
    let angles = |column| headered.cells(column).filter(|cell| is_numeric(cell));
    let is_signed = |cell: &str| cell.starts_with(|c: char| c == '+' || is_minus(c));
    let fits = angles(first).all(|cell| is_bare(cell, 24.0) && !is_signed(cell))
        && angles(second).all(|cell| is_bare(cell, 90.0))
        && angles(second).any(is_signed);
    let digits =
        |column| angles(column).map(|cell| cell.split('.').nth(1).map_or(0, str::len)).min();
    let has_plus = angles(second).any(|cell| cell.starts_with('+'));
    fits.then(|| has_plus || digits(first) > digits(second))
}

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
