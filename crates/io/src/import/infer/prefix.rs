//! A letter before a coordinate's name. In `SLat` it may be a hemisphere, or stand for the site
//! or the start; only the other headings can tell.

use super::header::ParsedHeader;
use super::words::Role;

/// Tables wider than this are not searched for pairs of prefixes, which takes quadratic time.
const MAX_PREFIXED: usize = 64;

struct Prefixed {
    column: usize,
    letter: char,
    /// What the heading says without the letter.
    rest: ParsedHeader,
}

/// The lone letter that starts `SLat`, `s_lat` or `W Longitude`, in lower case, and the rest.
pub fn split_prefix(header: &str) -> Option<(char, &str)> {
    let letter = header.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest = &header[1..];
    let start = rest.trim_start_matches(['_', ' ', '.', '-']).get(..3)?;
    let is_coordinate = ["lat", "lon", "lng"].iter().any(|word| word.eq_ignore_ascii_case(start));
    is_coordinate.then_some((letter.to_ascii_lowercase(), rest))
}

/// Reads each prefix that only tells one pair of coordinates from another as a word of no meaning.
pub fn relabel(headers: &[String], parsed_headers: &mut [ParsedHeader]) {
    let prefixed = headers.iter().enumerate().filter_map(|(column, header)| {
        let (letter, rest) =
            split_prefix(header).filter(|_| parsed_headers[column].role.is_some())?;
        Some(Prefixed { column, letter, rest: ParsedHeader::new(rest) })
    });
    let all: Vec<Prefixed> = prefixed.take(MAX_PREFIXED).collect();
    let has = |letter, role| all.iter().any(|it| it.letter == letter && it.rest.role == Some(role));
    let is_shared = |letter| has(letter, Role::Lat) && has(letter, Role::Lon);
    let is_box =
        has('s', Role::Lat) && has('n', Role::Lat) && has('w', Role::Lon) && has('e', Role::Lon);
    let is_sexagesimal = is_shared('d') && is_shared('m');
    let is_label = |letter| match letter {
        's' | 'n' | 'w' | 'e' if is_box => true,
        'd' | 'm' | 's' if is_sexagesimal => false,
        // Galactic.
        'g' => false,
        // Ecliptic, unless it is the end of what has a start or a beginning.
        'e' => is_shared('e') && (is_shared('s') || is_shared('b')),
        _ => is_shared(letter),
    };
    for Prefixed { column, letter, rest } in all.iter().filter(|it| is_label(it.letter)) {
        let mut parsed = rest.clone();
        // A row of units under the headings has spoken only in the heading that is replaced.
        if parsed_headers[*column].unit != ParsedHeader::new(&headers[*column]).unit {
            parsed.unit = parsed_headers[*column].unit;
        }
        parsed.others.insert(0, letter.to_string());
        parsed_headers[*column] = parsed;
    }
}
