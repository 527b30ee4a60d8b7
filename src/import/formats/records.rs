//! Records with keys, gathered into a table.

use std::collections::BTreeMap;

use super::split::trimmed;
use crate::import::Problem;
use crate::import::interpret::Source;
use crate::import::table::{Kind, Table};

/// Records that each bring new keys would otherwise make a table grow quadratically.
const MAX_KEYS: usize = 1000;

#[derive(Default)]
pub struct Records {
    pub table: Table,
    keys: Vec<String>,
    columns: BTreeMap<String, usize>,
    /// The open record. Its strings are reused.
    cells: Vec<String>,
    width: usize,
    dropped_keys: bool,
}

impl Records {
    /// Records whose first columns are set by number, and which no key can overwrite.
    pub fn after(fixed: &[&str]) -> Self {
        Self { keys: fixed.iter().map(|&key| key.into()).collect(), ..Self::default() }
    }

    pub fn set(&mut self, key: &str, value: &str) {
        let column = match self.columns.get(key) {
            Some(&column) => column,
            None if self.keys.len() >= MAX_KEYS => return self.dropped_keys = true,
            None => {
                self.columns.insert(key.into(), self.keys.len());
                self.keys.push(key.into());
                self.keys.len() - 1
            }
        };
        self.set_column(column, value);
    }

    pub fn set_column(&mut self, column: usize, value: &str) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, String::new());
        }
        trimmed(value).clone_into(&mut self.cells[column]);
        if !self.cells[column].is_empty() {
            self.width = self.width.max(column + 1);
        }
    }

    /// Adds the open record as a row, and keeps it open.
    pub fn emit(&mut self, line: u32) -> Result<(), Problem> {
        self.table.push_row(line, Kind::Data, &self.cells[..self.width])
    }

    pub fn clear(&mut self) {
        self.cells[..self.width].iter_mut().for_each(String::clear);
        self.width = 0;
    }

    /// Adds the open record as a row, or as a fault if it is empty, and starts the next.
    pub fn close(&mut self, line: u32) -> Result<(), Problem> {
        if self.cells[..self.width].iter().all(String::is_empty) {
            self.fault(line, "the record is empty")?;
        }
        self.emit(line)?;
        self.clear();
        Ok(())
    }

    pub fn fault(&mut self, line: u32, reason: &str) -> Result<(), Problem> {
        self.table.push_row(line, Kind::Fault, [reason])
    }

    pub fn into_source(self, format: &str) -> Source {
        let note = self
            .dropped_keys
            .then(|| format!("only the first {MAX_KEYS} different keys were kept"));
        let keys = (!self.keys.is_empty()).then_some(self.keys);
        Source {
            table: self.table,
            format: format.into(),
            keys,
            notes: note.into_iter().collect(),
            ..Source::default()
        }
    }
}

/// Finds the lines of places in a text. Places that ascend cost one pass in all.
pub struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: u32,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn at(&mut self, offset: usize) -> u32 {
        let (bytes, offset) = (self.text.as_bytes(), offset.min(self.text.len()));
        let is_break = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        self.line += (self.offset..offset).filter(is_break).count() as u32;
        self.line -= (offset..self.offset).filter(is_break).count() as u32;
        self.offset = offset;
        self.line
    }

    /// The line on which `part`, a slice of the text, starts.
    pub fn of(&mut self, part: &str) -> u32 {
        self.at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}
