//! Where a table's headings are, and where its data start.

use super::columns::{Choice, by_headings, is_numeric};
use super::heading::Heading;
use super::prefix::relabel;
use crate::import::notation::{Hemisphere, is_integer, is_minus, positions};
use crate::import::report::excerpt;
use crate::import::table::{Kind, Row, Table};
use crate::import::{Problem, ReadOptions};

/// How many rows that are not comments may stand above the headings.
const PREAMBLE: usize = 200;
/// How many rows are searched, comments included.
const SEARCHED: usize = 5000;
/// How many rows under a line of headings must bear it out.
const WITNESSES: usize = 50;
/// How many rows are sampled from the top, and again from the whole table.
const SAMPLED: usize = 200;

/// Where the headings come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Header {
    None,
    /// The index of a row.
    Row(usize),
    /// Those of a format with keys.
    Keys(Vec<String>),
}

pub struct Frame<'a> {
    pub table: &'a Table,
    /// The headings as written; empty where a column has none.
    pub titles: Vec<String>,
    pub headings: Vec<Heading>,
    /// The first row of data.
    pub first: usize,
    pub sample: Vec<Row<'a>>,
}

impl Header {
    pub fn find(table: &Table, options: &ReadOptions) -> Result<Self, Problem> {
        match options.header_line {
            Some(0) => Ok(Self::None),
            Some(line) => table
                .rows()
                .position(|row| row.line == line)
                .map(Self::Row)
                .ok_or(Problem::NoHeader(line)),
            None => {
                let row =
                    named(table, options).or_else(|| by_words(table)).or_else(|| by_shape(table));
                Ok(row.map_or(Self::None, Self::Row))
            }
        }
    }
}

fn top(table: &Table) -> impl Iterator<Item = (usize, Row<'_>)> {
    let mut seen = 0;
    table.rows().enumerate().take(SEARCHED).take_while(move |(_, row)| {
        seen += usize::from(row.kind == Kind::Data);
        seen <= PREAMBLE
    })
}

/// The row with the headings that the user has named.
fn named(table: &Table, options: &ReadOptions) -> Option<usize> {
    let wanted = options.columns.as_ref().filter(|all| !all.iter().all(|name| is_integer(name)))?;
    let has = |row: Row, name: &String| {
        is_integer(name) || row.cells().any(|cell| cell.eq_ignore_ascii_case(name))
    };
    top(table).find(|&(_, row)| wanted.iter().all(|name| has(row, name))).map(|(index, _)| index)
}

/// The row whose words name coordinates that the rows below then hold. A title may name them too,
/// so a later row wins as long as no data stand between the two.
fn by_words(table: &Table) -> Option<usize> {
    let (mut best, mut unproven): (Option<(usize, Choice)>, _) = (None, None);
    for (index, row) in top(table) {
        if row.kind == Kind::Data && best.as_ref().is_some_and(|(_, choice)| choice.reads(row)) {
            break;
        }
        let names_latitude =
            || row.cells().any(|cell| cell.len() < 40 && cell.to_lowercase().contains("lat"));
        let is_prose = row.cells().any(|cell| matches!(cell, "and" | "of" | "are" | "und" | "et"));
        if is_prose || row.cells().filter(|cell| is_numeric(cell)).count() > 1 && !names_latitude()
        {
            continue;
        }
        // `POINT (1 2)` and `lat 1, lon 2` have the words of a heading, but are data.
        if row.cells().any(|cell| !is_numeric(cell) && positions(cell).is_some()) {
            continue;
        }
        let below: Vec<Row> = table
            .rows_from(index + 1)
            .take(SEARCHED)
            .filter(|row| row.kind == Kind::Data)
            .take(WITNESSES)
            .collect();
        let titles = titles(row, &below);
        if row.kind != Kind::Data && !below.iter().any(|row| row.len() == titles.len()) {
            continue;
        }
        let choices =
            by_headings(&titles.iter().map(|title| Heading::new(title)).collect::<Vec<_>>());
        if row.kind == Kind::Data && choices.iter().any(|choice| choice.rank < (1, 2)) {
            unproven = unproven.or(Some(index));
        }
        if let Some(choice) = choices.into_iter().find(|choice| choice.fits(&below))
            && best.as_ref().is_none_or(|(_, best)| choice.rank.0 <= best.rank.0)
        {
            best = Some((index, choice));
        }
    }
    best.map(|(index, _)| index).or(unproven)
}

/// The row of words above the first rows of numbers, if it is as wide as they are.
fn by_shape(table: &Table) -> Option<usize> {
    let rows: Vec<(usize, Row)> = top(table).filter(|(_, row)| row.kind == Kind::Data).collect();
    let weight =
        |cell: &str| if is_numeric(cell) { 1 } else { 2 * usize::from(positions(cell).is_some()) };
    let is_data = |row: Row| row.cells().map(weight).sum::<usize>() > 1;
    let counts_columns = |row: Row| {
        row.cells()
            .skip_while(|cell| cell.is_empty())
            .zip(0..)
            .all(|(cell, n)| cell == n.to_string())
    };
    let Some(start) = rows.iter().position(|&(_, row)| is_data(row)) else {
        return rows.first().map(|&(index, _)| index);
    };
    let (index, first) = rows[start];
    // pandas heads unnamed columns 0, 1, 2.
    if counts_columns(first) && rows[start..].iter().any(|(_, row)| !row.cells().all(is_integer)) {
        return Some(index);
    }
    let numeric: Vec<usize> =
        (0..first.len()).filter(|&column| weight(first.cell(column)) > 0).collect();
    let heads = |row: Row| {
        let is_word = |&column: &usize| {
            row.cell(column).contains(char::is_alphabetic) && weight(row.cell(column)) == 0
        };
        let words = numeric.iter().filter(|column| is_word(column)).count();
        let blanks = numeric
            .iter()
            .filter(|&&column| column < row.len() && row.cell(column).is_empty())
            .count();
        words > 0
            && words + blanks >= numeric.len().min(2)
            && !is_gap(row.cell(numeric[numeric.len() - 1]))
    };
    let mut above = rows[..start].iter().rev().filter(|&&(_, row)| heads(row));
    above.clone().find(|(_, row)| !is_unit_row(*row)).or(above.next_back()).map(|&(index, _)| index)
}

/// The usual words for a missing value.
fn is_gap(cell: &str) -> bool {
    ["na", "n/a", "nan", "null", "none", "#n/a", "unknown"]
        .iter()
        .any(|gap| gap.eq_ignore_ascii_case(cell))
}

fn is_unit_row(row: Row) -> bool {
    row.cells().filter(|cell| Heading::is_unit(cell)).count() > 1 && !row.cells().any(is_numeric)
}

fn titles(row: Row, below: &[Row]) -> Vec<String> {
    let mut titles: Vec<String> = row.cells().map(String::from).collect();
    if row.kind == Kind::Hashed {
        titles[0] = titles[0].trim_start_matches(['#', '%', '/']).into();
    }
    // R gives the column of row names no heading at all.
    if !below.is_empty() && below.iter().all(|row| row.len() == titles.len() + 1) {
        let is_text = |column| !below.iter().any(|row| is_numeric(row.cell(column)));
        let counts = below.iter().zip(1..).all(|(row, number)| row.cell(0) == number.to_string());
        let starts_with_coordinate = Heading::new(&titles[0]).role.is_some();
        if starts_with_coordinate && (counts || is_text(0)) || counts && is_text(1) {
            titles.insert(0, String::new());
        }
    }
    titles
}

impl<'a> Frame<'a> {
    pub fn new(table: &'a Table, header: &Header) -> Self {
        let (mut titles, mut first) = match header {
            Header::None => (Vec::new(), 0),
            Header::Keys(keys) => (keys.clone(), 0),
            &Header::Row(index) => {
                let below: Vec<Row> = table.data(index + 1).take(WITNESSES).collect();
                (titles(table.row(index), &below), index + 1)
            }
        };
        let units = table.rows_from(first).next().filter(|&row| first > 0 && is_unit_row(row));
        first += usize::from(units.is_some());
        let width = table.data(first).map(Row::len).max().unwrap_or(0);
        titles.resize(width.max(titles.len()), String::new());
        let mut headings: Vec<Heading> = (titles.iter().enumerate())
            .map(|(column, title)| match units.map(|row| row.cell(column)) {
                Some(unit) if title.is_empty() => Heading::new(unit),
                Some(unit) if Heading::is_unit(unit) => Heading::new(&format!("{title} {unit}")),
                _ => Heading::new(title),
            })
            .collect();
        relabel(&titles, &mut headings);
        let rest = (first + SAMPLED..table.len()).step_by(table.len() / SAMPLED + 1);
        let spread = (first..table.len()).take(SAMPLED).chain(rest).map(|index| table.row(index));
        let sample = spread.filter(|row| row.kind == Kind::Data).collect();
        Self { table, titles, headings, first, sample }
    }

    /// Whether the headings are missing, or say as little as `V1` and `field_2` do.
    pub fn is_anonymous(&self) -> bool {
        self.titles.iter().all(|title| {
            let stem = title.trim_end_matches(|c: char| c.is_ascii_digit() || " _:".contains(c));
            let generic = ["", "v", "x", "var", "col", "column", "field", "unnamed"];
            title.is_empty() || stem.len() < title.len() && generic.contains(&&*stem.to_lowercase())
        })
    }

    /// The heading to show.
    pub fn label(&self, column: usize) -> String {
        match self.titles[column].as_str() {
            "" => format!("column {}", column + 1),
            title => title.into(),
        }
    }

    /// The column that `wanted` means: a number from 1, or else a heading.
    pub fn column(&self, wanted: &str) -> Result<usize, Problem> {
        let (mut columns, trimmed) = (0..self.titles.len(), wanted.trim());
        let numbered = trimmed.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let lower = trimmed.to_lowercase();
        (numbered.filter(|column| columns.contains(column)))
            .or_else(|| columns.clone().find(|&column| self.label(column) == trimmed))
            .or_else(|| columns.find(|&column| self.label(column).to_lowercase() == lower))
            .ok_or_else(|| Problem::NotFound {
                kind: "column".into(),
                wanted: wanted.into(),
                present: self.listed(),
            })
    }

    /// The text by which `column` finds this column again.
    pub fn reference(&self, column: usize) -> String {
        let title = &self.titles[column];
        if self.column(title) == Ok(column) { title.clone() } else { (column + 1).to_string() }
    }

    /// The headings, for a message.
    pub fn listed(&self) -> String {
        crate::import::report::listed(
            (0..self.titles.len()).map(|column| excerpt(&self.label(column))),
        )
    }

    /// Whether more than half of the column's filled cells pass `test`.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let filled = self.cells(column).filter(|cell| !is_gap(cell));
        2 * filled.clone().filter(|cell| test(cell)).count() > filled.count()
    }

    /// The column's filled cells in the sample.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Whether the column holds hemispheres or bare signs.
    pub fn holds_sides(&self, column: usize) -> bool {
        self.mostly(column, |cell| Hemisphere::parse(cell).is_some())
            || self.headings.get(column).is_some_and(|heading| heading.is_side)
                && self.mostly(column, |cell| cell.chars().all(|c| c == '+' || is_minus(c)))
    }

    /// Whether the column numbers the rows.
    pub fn counts_up(&self, column: usize) -> bool {
        let numbers: Option<Vec<u64>> =
            self.cells(column).take(20).map(|cell| cell.parse().ok()).collect();
        numbers.is_some_and(|all| all.windows(2).all(|two| two[1].wrapping_sub(two[0]) == 1))
    }
}
