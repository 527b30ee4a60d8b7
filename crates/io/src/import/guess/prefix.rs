//! A letter before a coordinate's name. In `SLat` it may be a hemisphere, or stand for the site
//! or the start; only the other headings can tell.

use super::heading::Heading;
use super::words::Role;

/// Tables wider than this are not searched for pairs of prefixes, which takes quadratic time.
const MAX_PREFIXED: usize = 64;

struct Prefixed {
    column: usize,
    letter: char,
    /// What the heading says without the letter.
    rest: Heading,
}

/// The lone letter that starts `SLat`, `s_lat` or `W Longitude`, in lower case, and the rest.
pub fn split_prefix(title: &str) -> Option<(char, &str)> {
    let letter = title.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest = &title[1..];
    let start = rest.trim_start_matches(['_', ' ', '.', '-']).get(..3)?;
    let is_coordinate = ["lat", "lon", "lng"].iter().any(|word| word.eq_ignore_ascii_case(start));
    is_coordinate.then_some((letter.to_ascii_lowercase(), rest))
}

/// Reads each prefix that only tells one pair of coordinates from another as a word of no meaning.
pub fn relabel(titles: &[String], headings: &mut [Heading]) {
    let prefixed = titles.iter().enumerate().filter_map(|(column, title)| {
        let (letter, rest) = split_prefix(title).filter(|_| headings[column].role.is_some())?;
        Some(Prefixed { column, letter, rest: Heading::new(rest) })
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
        let mut heading = rest.clone();
        // A row of units under the headings has spoken only in the heading that is replaced.
        if headings[*column].unit != Heading::new(&titles[*column]).unit {
            heading.unit = headings[*column].unit;
        }
        heading.others.insert(0, letter.to_string());
        headings[*column] = heading;
    }
}
