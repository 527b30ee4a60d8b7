//! Tables with quotes around each line, with drawn borders or as typed lists, rewritten as plain
//! delimited text. Every line keeps its number.

use std::borrow::Cow;

use super::lines::lines;
use crate::import::notation::is_numeric;
use crate::import::notation::positions;

pub fn normalize_text(text: &str) -> Cow<'_, str> {
    (strip_line_quotes(text).or_else(|| strip_box_drawing(text)).or_else(|| split_name_list(text)))
        .map_or(text.into(), Cow::Owned)
}

/// A spreadsheet that did not know the separator has taken each line for one cell, and has saved
/// it in quotes. This takes them off.
fn strip_line_quotes(text: &str) -> Option<String> {
    fn inner(line: &str) -> Option<&str> {
        let inner = line.strip_prefix('"')?.strip_suffix('"')?;
        inner.split("\"\"").all(|part| !part.contains('"')).then_some(inner)
    }
    let mut filled = lines(text).filter(|line| !line.is_empty()).map(inner);
    let rewrite = |line| inner(line).unwrap_or(line).replace("\"\"", "\"") + "\n";
    (filled.all(|cell| cell.is_some_and(|cell| cell.contains([',', ';', '\t']))))
        .then(|| lines(text).map(rewrite).collect())
}

/// A table as database shells draw it, with box-drawing characters.
fn strip_box_drawing(text: &str) -> Option<String> {
    const BORDERS: [char; 4] = ['│', '┃', '║', '┆'];
    let is_drawing = |c: char| ('─'..='╿').contains(&c);
    let rewrite = |line: &str| {
        if line.chars().all(|c| is_drawing(c) || c == ' ') {
            "\n".into()
        } else {
            line.trim().trim_matches(BORDERS).replace(BORDERS, "\t") + "\n"
        }
    };
    let is_boxed = lines(text).take(5).any(|line| line.trim_start().starts_with(BORDERS));
    is_boxed.then(|| lines(text).map(rewrite).collect())
}

/// A typed list, in which every line with a digit reads like `Suva: -18.15, 178.45`.
fn split_name_list(text: &str) -> Option<String> {
    fn entry(line: &str) -> Option<(&str, &str)> {
        let (name, position) = line.split_once(": ").filter(|_| !line.contains('\t'))?;
        // With more commas, the colon may stand inside the first cell of a row.
        (position.matches(',').count() < 2
            && !is_numeric(position)
            && positions(position).is_some())
        .then_some((name, position))
    }
    let mut entries =
        lines(text).filter(|line| line.contains(|c: char| c.is_ascii_digit())).map(entry);
    let rewrite = |line| match entry(line) {
        Some((name, position)) => format!("{name}\t{position}\n"),
        None => format!("{line}\n"),
    };
    (entries.next()?.is_some() && entries.all(|entry| entry.is_some()))
        .then(|| lines(text).map(rewrite).collect())
}
