//! Which columns hold the coordinates where no heading says so, and which holds the names.

use super::columns::{Choice, Evidence, is_numeric};
use super::frame::Frame;
use super::words::folded;
use crate::import::Layout;
use crate::import::notation::{Hemisphere, Written, angle, is_lon_first, plain, positions};

/// Only so many columns are searched by their values.
const SEARCHED: usize = 256;

/// Under headings that name no coordinates, only a notation such as `64°N` or WKT counts, unless
/// the user has chosen a `layout`. Numbers that merely fit the range could be anything.
pub fn choice(frame: &Frame, layout: Option<Layout>) -> Option<Choice> {
    let columns = 0..frame.headings.len().min(SEARCHED);
    let by_range = frame.is_anonymous() || layout.is_some();
    let wants = |count| layout.is_none_or(|layout| layout.roles().len() == count);
    let angles = |column, test: fn(Written) -> bool| {
        frame.mostly(column, |cell| angle(cell).is_ok_and(test))
    };
    let pair =
        |columns: [usize; 2], evidence| Some(Choice::new(Layout::LatLon, columns.into(), evidence));

    let numeric: Vec<usize> =
        columns.clone().filter(|&column| frame.mostly(column, is_numeric)).collect();
    let having =
        |test| numeric.iter().copied().filter(|&column| angles(column, test)).collect::<Vec<_>>();
    if wants(2) {
        let hours =
            having(|angle| angle.unit == Some(crate::import::Units::Hours) && angle.fields == 3);
        if let Some(&ra) = hours.iter().find(|&&ra| numeric.contains(&(ra + 1))) {
            return Some(Choice::new(Layout::RaDec, vec![ra, ra + 1], Evidence::Notation));
        }
        let lats = having(|angle| angle.hemisphere.is_some_and(Hemisphere::is_latitude));
        let lons = having(|angle| angle.hemisphere.is_some_and(|side| !side.is_latitude()));
        if let (Some(&lat), Some(&lon)) = (lats.first(), lons.first()) {
            return pair([lat, lon], Evidence::Notation);
        }
        // Degrees, perhaps minutes and seconds, and a column of hemispheres; then the same again.
        let sides: Vec<usize> =
            columns.clone().filter(|&column| frame.holds_sides(column)).collect();
        if let [first, second, ..] = sides[..]
            && let (span @ 1..=3, Some(start)) =
                (second - first - 1, (2 * first + 1).checked_sub(second))
            && (0..span).all(|part| {
                numeric.contains(&(start + part)) && numeric.contains(&(first + 1 + part))
            })
            && (span == 1 || frame.is_anonymous())
        {
            return pair([start, first + 1], Evidence::Notation);
        }
    }
    if wants(1) {
        let notated = |cell: &str| {
            let marked =
                |[a, b]: [Written; 2]| a.is_marked() && b.is_marked() || by_range && a.fields == 3;
            positions(cell).is_some_and(|all| is_lon_first(cell).is_some() || marked(all[0]))
        };
        let decimal = |cell: &str| {
            let fits = |angle: &Written| angle.value.abs() <= 360.0 && angle.value.fract() != 0.0;
            let is_listed = by_range || cell.contains(',');
            positions(cell)
                .is_some_and(|all| layout.is_some() || is_listed && all[0].iter().all(fits))
        };
        let cell = |column, evidence| Choice::new(Layout::LatLonCell, vec![column], evidence);
        let mut texts = columns.filter(|column| !numeric.contains(column) || layout.is_some());
        if let Some(column) = texts.clone().find(|&column| frame.mostly(column, notated)) {
            return Some(cell(column, Evidence::Notation));
        }
        if let Some(column) = texts.find(|&column| frame.mostly(column, decimal)) {
            return Some(cell(column, Evidence::Range));
        }
    }
    if !by_range {
        return None;
    }
    let is_unit = |three: &&[usize]| {
        frame.sample.iter().all(|row| {
            let squares =
                three.iter().map(|&column| plain(row.cell(column)).map(|part| part * part));
            squares.sum::<Option<f64>>().is_none_or(|sum| (sum - 1.0).abs() < 0.01)
        }) && three.iter().all(|&column| frame.mostly(column, |cell| plain(cell).is_some()))
    };
    let vector = numeric.windows(3).find(is_unit).or(numeric.get(..3).filter(|_| layout.is_some()));
    if let Some(three) = vector.filter(|_| wants(3)) {
        return Some(Choice::new(Layout::Xyz, three.into(), Evidence::Range));
    }
    // Neighbours written alike: in range before out of it, and decimals before a counter.
    let (small, whole) =
        (having(|angle| angle.value.abs() <= 360.0), having(|angle| angle.value.fract() == 0.0));
    let sexagesimal = having(|angle| angle.fields > 1);
    let neighbours = numeric.windows(2).map(|two| [two[0], two[1]]).filter(|&[a, b]| {
        (b == a + 1 || layout.is_some()) && sexagesimal.contains(&a) == sexagesimal.contains(&b)
    });
    let doubt = |&[a, b]: &[usize; 2]| {
        let is_counter = frame.counts_up(a) && numeric.len() > 2;
        (is_counter, !(small.contains(&a) && small.contains(&b)), whole.contains(&a))
    };
    pair(neighbours.min_by_key(doubt).filter(|_| wants(2))?, Evidence::Range)
}

/// Headings of name columns, best first.
const NAMES: [&str; 3] = [
    "name names nom nombre nome naam navn namn nimi nazwa nazev название имя 名称 名前 이름 label \
     title bezeichnung designation",
    "city town place site station ort stadt ville ciudad cidade locality object star target \
     volcano airport location",
    "id ident identifier code key",
];

/// The column that best names the points.
pub fn name_column(frame: &Frame, taken: &[usize]) -> Option<usize> {
    let free = (0..frame.headings.len().min(SEARCHED)).filter(|column| !taken.contains(column));
    let rank = |column: usize| {
        let title = folded(&frame.titles[column]);
        let last = title.rsplit('.').next().unwrap_or_default();
        let is_text = frame.mostly(column, |cell| {
            cell.contains(char::is_alphabetic) && !cell.starts_with(['[', '{'])
        }) && !frame.mostly(column, |cell| {
            cell.starts_with(|c: char| c.is_ascii_digit()) && cell.contains(':')
        });
        let is = |list: &str| list.split(' ').any(|name| name == last);
        let words = &frame.headings[column].others;
        let has = |list: &str| list.split(' ').any(|name| words.iter().any(|word| word == name));
        let named = is(NAMES[0]) && frame.mostly(column, |_| true);
        let tests = [
            named,
            is(NAMES[1]) && is_text,
            (has(NAMES[0]) || last.ends_with("name")) && is_text,
            has(NAMES[1]) && is_text,
            is_text && !frame.holds_sides(column),
            is(NAMES[2]) || has(NAMES[2]),
        ];
        tests.iter().position(|&passed| passed).map(|rank| (rank, column))
    };
    free.filter_map(rank).min().map(|(_, column)| column)
}
