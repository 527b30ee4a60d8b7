//! Records with keys, gathered into a table.

use std::collections::{BTreeMap, BTreeSet};

use super::cells::trimmed;
use super::raw_json::{children, text};
use crate::import::ImportErrorKind;
use crate::import::note::Note;
use crate::import::raw_table::RawTable;
use crate::import::table::{RowKind, Table};

/// Records that each bring new keys would otherwise make a table grow quadratically.
pub const MAX_KEYS: usize = 1000;

/// Longer paths to a nested value are cut, so that their total length stays linear.
const MAX_KEY_BYTES: usize = 200;

#[derive(Default)]
pub struct Records {
    pub table: Table,
    keys: Vec<String>,
    /// How many of the first columns no key can set.
    fixed: usize,
    columns: BTreeMap<String, usize>,
    /// The columns that `set_extra` made.
    extras: BTreeSet<usize>,
    /// The open record. Its strings are reused.
    cells: Vec<String>,
    width: usize,
    dropped_keys: bool,
}

impl Records {
    /// Records whose first columns are set by number, and which no key can overwrite.
    pub fn with_fixed_columns(fixed: &[&str]) -> Self {
        let keys = fixed.iter().map(|&key| key.into()).collect();
        Self { keys, fixed: fixed.len(), ..Self::default() }
    }

    /// Sets a field. A different value that it already has moves to an extra column.
    pub fn set(&mut self, key: &str, value: &str) {
        let Some(column) = self.column(key) else { return };
        if !self.cell(column).is_empty() && self.cell(column) != trimmed(value) {
            let earlier = std::mem::take(&mut self.cells[column]);
            self.set_extra(&format!("other.{key}"), &earlier);
        }
        self.set_column(column, value);
    }

    /// Sets a field unless it has a value. Otherwise `value` goes to the extra `origin.key`.
    pub fn offer(&mut self, key: &str, origin: &str, value: &str) {
        match self.column(key) {
            Some(column) if self.cell(column).is_empty() => self.set_column(column, value),
            Some(_) => self.set_extra(&format!("{origin}.{key}"), value),
            None => {}
        }
    }

    /// Sets a field of lesser rank, which never names the points unasked. Repeats are joined.
    pub fn set_extra(&mut self, key: &str, value: &str) {
        if trimmed(value).is_empty() {
            return;
        }
        let known = self.keys.len();
        let Some(column) = self.column(key) else { return };
        if column == known {
            self.extras.insert(column);
        }
        if self.cell(column).is_empty() {
            self.set_column(column, value);
        } else {
            self.cells[column].extend(["; ", trimmed(value)]);
        }
    }

    fn column(&mut self, key: &str) -> Option<usize> {
        if let Some(&column) = self.columns.get(key) {
            return Some(column);
        }
        if self.keys.len() >= MAX_KEYS {
            self.dropped_keys = true;
            return None;
        }
        let is_fixed = self.keys[..self.fixed].iter().any(|fixed| fixed == key);
        self.columns.insert(key.into(), self.keys.len());
        self.keys.push(if is_fixed { format!("property.{key}") } else { key.into() });
        Some(self.keys.len() - 1)
    }

    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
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
    pub fn emit(&mut self, line: u32) -> Result<(), ImportErrorKind> {
        self.table.push_row(line, RowKind::Data, &self.cells[..self.width])
    }

    pub fn clear(&mut self) {
        self.cells[..self.width].iter_mut().for_each(String::clear);
        self.width = 0;
    }

    /// Adds the open record as a row, or as an invalid one if it is empty, and starts the next.
    pub fn close(&mut self, line: u32) -> Result<(), ImportErrorKind> {
        if self.cells[..self.width].iter().all(String::is_empty) {
            self.reject(line, "the record is empty")?;
        }
        self.emit(line)?;
        self.clear();
        Ok(())
    }

    pub fn reject(&mut self, line: u32, reason: &str) -> Result<(), ImportErrorKind> {
        self.table.push_row(line, RowKind::Invalid, [reason])
    }

    /// Moves the extra columns to the end, so that they never change the number of another.
    /// Projects store columns by number.
    fn put_extras_last(&mut self) -> Result<(), ImportErrorKind> {
        let mut order: Vec<usize> = (0..self.keys.len()).collect();
        order.sort_by_key(|column| self.extras.contains(column));
        if order.is_sorted() {
            return Ok(());
        }
        let mut table = Table::default();
        for row in self.table.rows() {
            let columns = order.iter().copied().chain(order.len()..row.len());
            match row.kind {
                RowKind::Data => {
                    table.push_row(row.line, row.kind, columns.map(|c| row.cell(c)))?;
                }
                _ => table.copy_row(row)?,
            }
        }
        self.table = table;
        self.keys = order.iter().map(|&column| self.keys[column].clone()).collect();
        Ok(())
    }

    pub fn into_raw_table(mut self, format: &str) -> Result<RawTable, ImportErrorKind> {
        self.put_extras_last()?;
        let extras = self.keys.len() - self.extras.len()..self.keys.len();
        let note = self.dropped_keys.then_some(Note::KeysDropped { max: MAX_KEYS });
        let keys = (!self.keys.is_empty()).then_some(self.keys);
        Ok(RawTable {
            extras,
            table: self.table,
            format: format.into(),
            keys,
            notes: note.into_iter().collect(),
            ..RawTable::default()
        })
    }
}

/// Sets an object's members, with nested ones under keys such as `location.lat`.
pub fn flatten(path: &str, object: &str, records: &mut Records) -> Result<(), ImportErrorKind> {
    children(object, &mut |key, value| {
        let joined;
        let key = if path.is_empty() {
            key
        } else {
            joined = format!("{path}.{key}");
            &joined
        };
        if value.starts_with('{') && key.len() < MAX_KEY_BYTES {
            return flatten(key, value, records);
        }
        records.set(key, &text(value));
        Ok(())
    })
}
