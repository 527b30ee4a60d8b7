//! Delimited text into cells.
//!
//! The csv crate is not used, because one stray quote makes it swallow the rest of a file, and
//! because it knows nothing of columns lined up with spaces.

use std::borrow::Cow;
use std::ops::Range;

use crate::import::guess::is_numeric;
use crate::import::notation::plain;
use crate::import::table::{Kind, Table};
use crate::import::{Problem, Separator};

/// Longer lines are not lined up by eye.
const ALIGNED_BYTES: usize = 2000;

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
fn classify(line: &str, separator: Option<u8>, hash_is_text: bool) -> (Kind, &str) {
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
fn quoted(text: &str, separator: u8) -> Option<(Cow<'_, str>, usize)> {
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
            let is_row = |line: &str| {
                line.split(separator as char).filter(|cell| is_numeric(cell.trim())).count() > 1
            };
            // Rows of numbers inside mean that two stray quotes have met.
            if spans_lines && lines(inner).take(2).all(is_row) {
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

/// Cells between spaces. A blank cell leaves no trace, so a short row is laid against a full one.
struct Grid<'a> {
    /// How many spaces part two cells.
    gap: usize,
    /// The usual number of cells.
    width: usize,
    /// The latest line with that many.
    model: &'a str,
}

impl<'a> Grid<'a> {
    fn new(text: &'a str, separator: Separator) -> Self {
        let mut grid =
            Self { gap: if separator == Separator::Aligned { 2 } else { 1 }, width: 0, model: "" };
        if matches!(separator, Separator::Aligned | Separator::Space) {
            let is_data = |line: &&str| {
                line.len() <= ALIGNED_BYTES && classify(line, None, false).0 == Kind::Data
            };
            let mut counted: Vec<(usize, &str)> = (lines(text).filter(is_data).take(200))
                .map(|line| (words(line, grid.gap).count(), line))
                .filter(|&(count, _)| count > 0)
                .collect();
            counted.sort_by_key(|&(count, _)| count);
            if let Some(commonest) = counted.chunk_by(|a, b| a.0 == b.0).max_by_key(|run| run.len())
            {
                (grid.width, grid.model) = commonest[commonest.len() - 1];
            }
        }
        grid
    }

    fn cells(&mut self, line: &'a str, kind: Kind, table: &mut Table) -> Result<(), Problem> {
        let cell = |span: Range<usize>| match quoted(&line[span.clone()], b' ') {
            Some((cell, length)) if length == span.len() => cell,
            _ => line[span].into(),
        };
        if line.len() > ALIGNED_BYTES || kind != Kind::Data {
            return words(line, self.gap).try_for_each(|span| table.push(trimmed(&cell(span))));
        }
        let mut spans: Vec<Range<usize>> = words(line, self.gap).collect();
        if spans.len() == self.width {
            self.model = line;
        } else if spans.len() < self.width && !spans.is_empty() {
            spans =
                self.crowded(line, &spans).or_else(|| self.gapped(line, &spans)).unwrap_or(spans);
        }
        spans.into_iter().try_for_each(|span| table.push(trimmed(&cell(span))))
    }

    /// A wide value has left only one space beside a decimal number.
    fn crowded(&self, line: &str, spans: &[Range<usize>]) -> Option<Vec<Range<usize>>> {
        let is_decimal = |word: &Range<usize>| {
            line[word.clone()].contains('.') && plain(&line[word.clone()]).is_some()
        };
        let mut parted = Vec::new();
        for span in spans {
            let words: Vec<_> = words(&line[span.clone()], 1)
                .map(|word| span.start + word.start..span.start + word.end)
                .collect();
            let runs = words.chunk_by(|a, b| !is_decimal(a) && !is_decimal(b));
            parted.extend(runs.map(|run| run[0].start..run[run.len() - 1].end));
        }
        (parted.len() == self.width).then_some(parted)
    }

    /// Each cell goes under the cell of the model that it overlaps most.
    fn gapped(&self, line: &str, spans: &[Range<usize>]) -> Option<Vec<Range<usize>>> {
        if line.contains('\t') || !line.contains("  ") {
            return None;
        }
        let printed = |line: &str, span: &Range<usize>| {
            line[..span.start].chars().count()..line[..span.end].chars().count()
        };
        let columns: Vec<_> =
            words(self.model, self.gap).map(|span| printed(self.model, &span)).collect();
        let mut placed = Vec::new();
        for span in spans {
            let place = printed(line, span);
            let overlap = |column: &Range<usize>| {
                column.end.min(place.end).saturating_sub(column.start.max(place.start))
            };
            let (index, column) =
                columns.iter().enumerate().max_by_key(|(_, column)| overlap(column))?;
            if overlap(column) == 0 || index < placed.len() {
                return None;
            }
            placed.resize(index, 0..0);
            placed.push(span.clone());
        }
        Some(placed)
    }
}

/// The stretches of `line` between tabs or `gap` spaces. Quotes hold a cell together, and a unit
/// in brackets stays with its heading.
fn words(line: &str, gap: usize) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut at) = (line.as_bytes(), 0);
    std::iter::from_fn(move || {
        at += bytes[at..].iter().position(|byte| !matches!(byte, b' ' | b'\t'))?;
        let start = at;
        at += quoted(&line[at..], b' ').map_or(0, |(_, length)| length);
        let parts = |at: usize| match bytes[at..] {
            [b'\t', ..] | [b' ', b' ' | b'\t', ..] | [b' '] => true,
            [b' ', b'(' | b'[', next, ..] => gap == 1 && (next.is_ascii_digit() || next == b'-'),
            [b' ', ..] => gap == 1,
            _ => false,
        };
        at = (at..bytes.len()).find(|&at| parts(at)).unwrap_or(bytes.len());
        Some(start..at)
    })
}
