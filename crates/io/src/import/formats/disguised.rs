//! Tables in disguise, rewritten as plain delimited text. Every line keeps its number.

use std::borrow::Cow;

use super::split::lines;
use crate::import::guess::is_numeric;
use crate::import::notation::positions;

pub fn undisguised(text: &str) -> Cow<'_, str> {
    (unquoted(text).or_else(|| unboxed(text)).or_else(|| unlisted(text)))
        .map_or(text.into(), Cow::Owned)
}

/// A spreadsheet that did not know the separator has taken each line for one cell, and has saved
/// it in quotes. This takes them off.
fn unquoted(text: &str) -> Option<String> {
    fn inner(line: &str) -> Option<&str> {
        let inner = line.strip_prefix('"')?.strip_suffix('"')?;
        inner.split("\"\"").all(|part| !part.contains('"')).then_some(inner)
    }
    let mut filled = lines(text).filter(|line| !line.is_empty()).map(inner);
    let plain = |line| inner(line).unwrap_or(line).replace("\"\"", "\"") + "\n";
    (filled.all(|cell| cell.is_some_and(|cell| cell.contains([',', ';', '\t']))))
        .then(|| lines(text).map(plain).collect())
}

/// A table as database shells draw it, with box-drawing characters.
fn unboxed(text: &str) -> Option<String> {
    const WALLS: [char; 4] = ['│', '┃', '║', '┆'];
    let is_drawing = |c: char| ('─'..='╿').contains(&c);
    let plain = |line: &str| match line.chars().all(|c| is_drawing(c) || c == ' ') {
        true => "\n".into(),
        false => line.trim().trim_matches(WALLS).replace(WALLS, "\t") + "\n",
    };
    let is_boxed = lines(text).take(5).any(|line| line.trim_start().starts_with(WALLS));
    is_boxed.then(|| lines(text).map(plain).collect())
}

/// A typed list, in which every line with a digit reads like `Suva: -18.15, 178.45`.
fn unlisted(text: &str) -> Option<String> {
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
    let plain = |line| match entry(line) {
        Some((name, position)) => format!("{name}\t{position}\n"),
        None => format!("{line}\n"),
    };
    (entries.next()?.is_some() && entries.all(|entry| entry.is_some()))
        .then(|| lines(text).map(plain).collect())
}
