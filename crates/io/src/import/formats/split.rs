//! Delimited text into cells.
//!
//! The csv crate is not used, because one stray quote makes it swallow the rest of a file, and
//! because it knows nothing of columns lined up with spaces.

use std::borrow::Cow;

use super::spaced::Grid;
use crate::import::guess::is_numeric;
use crate::import::table::{Kind, Table};
use crate::import::{Problem, Separator};

pub fn split(
    text: &str,
    separator: Separator,
    progress: &mut dyn FnMut(f64),
) -> Result<Table, Problem> {
    let byte = match separator {
        Separator::Comma => Some(b','),
        Separator::Semicolon => Some(b';'),
        Separator::Tab => Some(b'\t'),
        Separator::Pipe => Some(b'|'),
        Separator::Aligned | Separator::Space => None,
    };
    // If every line but the headings starts with #, that is how the names start.
    let mut lines = lines(text).filter(|line| !line.trim().is_empty());
    let hash_is_text =
        lines.clone().skip(1).all(|line| line.starts_with('#') && !line.starts_with("# "))
            && lines.next().is_some_and(|line| !line.starts_with("# "));
    let mut grid = Grid::new(text, separator);
    let (mut table, mut rest, mut line, mut reported) = (Table::default(), text, 0u32, 0);
    while !rest.is_empty() {
        line += 1;
        let whole = &rest[..line_end(rest)];
        let (kind, body) = classify(whole, byte, hash_is_text);
        let (first_line, mut used) = (line, whole.len());
        if is_rule(body) || line == 1 && hint(text).is_some() {
            // Neither holds cells.
        } else if let Some(byte) = byte {
            // Only a row of data may run on past its line, inside quotes.
            let reach = if kind == Kind::Data { rest } else { body };
            let length = cells(reach, byte, &mut table)?;
            if kind == Kind::Data && length > used {
                line += self::lines(&rest[..length]).count() as u32 - 1;
                used = length;
            }
        } else {
            grid.cells(body, kind, &mut table)?;
        }
        table.end_row(first_line, kind)?;
        rest = after_break(&rest[used..]);
        if text.len() - rest.len() > reported + (1 << 21) {
            reported = text.len() - rest.len();
            progress(reported as f64 / text.len() as f64);
        }
    }
    Ok(table)
}

/// The separator that Excel's first line `sep=;` names.
pub fn hint(text: &str) -> Option<Separator> {
    let line = text[..line_end(text)].trim_matches('"');
    let named = line.strip_prefix("sep=").or(line.strip_prefix("SEP="))?;
    match named.trim_end_matches(' ') {
        "," => Some(Separator::Comma),
        ";" => Some(Separator::Semicolon),
        "|" => Some(Separator::Pipe),
        "\t" | r"\t" => Some(Separator::Tab),
        _ => None,
    }
}

fn line_end(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len())
}

fn after_break(text: &str) -> &str {
    ["\r\r\n", "\r\n", "\n", "\r"].iter().find_map(|end| text.strip_prefix(end)).unwrap_or(text)
}

/// Lines with any of the usual ends.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let (line, rest) = (!text.is_empty()).then(|| text.split_at(line_end(text)))?;
        text = after_break(rest);
        Some(line)
    })
}

pub fn trimmed(cell: &str) -> &str {
    let is_plain = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_plain(cell.as_bytes().first()) && is_plain(cell.as_bytes().last()) {
        return cell;
    }
    cell.trim_matches(|c: char| {
        c.is_whitespace()
            || matches!(
                c,
                '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}'
            )
    })
}

/// The kind of a line, and the part of it that holds cells.
pub fn classify(line: &str, separator: Option<u8>, hash_is_text: bool) -> (Kind, &str) {
    let start = line.trim_start_matches(' ');
    let after = start.trim_start_matches(['#', '%', '/', '!', '>']);
    let marker = &start[..start.len() - after.len()];
    let next = after.bytes().next();
    // `#` heads a column of numbers, `#1` is a name, and `#N/A` a failed formula.
    let is_cell = next == separator && next.is_some()
        || marker == "#" && (hash_is_text || next.is_some_and(|byte| byte.is_ascii_digit()))
        || ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!"]
            .iter()
            .any(|error| start.starts_with(error));
    match next {
        _ if marker.is_empty() || marker == "/" || is_cell => (Kind::Data, line),
        None | Some(b' ' | b'\t') => (Kind::Comment, after),
        _ if marker.starts_with(['#', '%', '/']) => (Kind::Hashed, start),
        _ => (Kind::Data, line),
    }
}

/// A line that only draws the table.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|:;, \t".contains(&byte))
        && (line.contains("---") || line.contains("==="))
}

/// Adds the cells of the row that starts `text`, and returns its length without the line end.
fn cells(text: &str, separator: u8, table: &mut Table) -> Result<usize, Problem> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        at += bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        if let Some((cell, length)) = quoted(&text[at..], separator) {
            table.push(trimmed(&cell))?;
            at += length;
        } else {
            let ends = |&byte: &u8| byte == separator || byte == b'\n' || byte == b'\r';
            let length = bytes[at..].iter().position(ends).unwrap_or(bytes.len() - at);
            table.push(trimmed(&text[at..at + length]))?;
            at += length;
        }
        if bytes.get(at) != Some(&separator) {
            return Ok(at);
        }
        at += 1;
    }
}

/// The quoted cell that starts `text`, and its length. `None` if there is no quote, or if it is
/// never closed and so is only a character.
pub fn quoted(text: &str, separator: u8) -> Option<(Cow<'_, str>, usize)> {
    if !text.starts_with('"') {
        return None;
    }
    let (bytes, mut at, mut spans_lines) = (text.as_bytes(), 1, false);
    loop {
        let stretch = &text[at..at + bytes[at..].iter().position(|&byte| byte == b'"')?];
        spans_lines |= line_end(stretch) < stretch.len();
        at += stretch.len() + 1;
        if bytes.get(at) == Some(&b'"') {
            at += 1;
            continue;
        }
        let padding =
            bytes[at..].iter().take_while(|&&byte| byte == b' ' && separator != b' ').count();
        if bytes.get(at + padding).is_none_or(|&byte| {
            [separator, b'\n', b'\r'].contains(&byte) || separator == b' ' && byte == b'\t'
        }) {
            let inner = &text[1..at - 1];
            if spans_lines && holds_rows(inner, separator) {
                return None;
            }
            let cell =
                if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() };
            return Some((cell, at + padding));
        }
        // A lone quote within the cell is text, unless it opens another cell.
        if spans_lines
            || stretch.trim_end_matches(' ').as_bytes().last() == Some(&separator)
            || separator == b' '
        {
            return None;
        }
    }
}

/// Whether what seems one cell of several lines is rather rows between two stray quotes.
fn holds_rows(inner: &str, separator: u8) -> bool {
    let has_two = |line: &str, test: fn(&str) -> bool| {
        line.split(separator as char).filter(|cell| test(cell.trim())).count() > 1
    };
    let is_decimal = |cell: &str| cell.contains(['.', ',']) && is_numeric(cell);
    lines(inner).take(1).all(|line| has_two(line, is_decimal))
        || lines(inner).take(2).all(|line| has_two(line, is_numeric))
}
