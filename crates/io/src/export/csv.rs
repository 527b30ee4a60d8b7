//! CSV that a spreadsheet opens rightly: RFC 4180, with no cell that it would run as a formula.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};

/// Writes cells one by one, with commas between them and CRLF after each row.
pub struct CsvWriter<'a> {
    out: &'a mut dyn Write,
    is_row_open: bool,
}

impl<'a> CsvWriter<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        Self { out, is_row_open: false }
    }

    /// For a file with users' text. Without the mark, Excel reads UTF-8 in the local code page.
    pub fn with_byte_order_mark(out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all("\u{feff}".as_bytes())?;
        Ok(Self::new(out))
    }

    /// The bytes that `fill` writes, with no mark before them.
    pub fn to_vec(fill: impl FnOnce(&mut CsvWriter) -> io::Result<()>) -> Vec<u8> {
        let mut bytes = Vec::new();
        fill(&mut CsvWriter::new(&mut bytes)).expect("a vector takes every write");
        bytes
    }

    /// Writes a whole row of text.
    pub fn row(&mut self, cells: &[&str]) -> io::Result<()> {
        cells.iter().try_for_each(|cell| self.text(cell))?;
        self.end_row()
    }

    /// Adds a cell of text, in quotes where it needs them.
    pub fn text(&mut self, cell: &str) -> io::Result<()> {
        self.start_cell()?;
        let cell = escape_formula(cell);
        // Semicolons and tabs part cells in some locales, and a leading mark starts a comment.
        if cell.contains([',', '"', '\n', '\r', ';', '\t']) || cell.starts_with(['#', '%', '/']) {
            write!(self.out, "\"{}\"", cell.replace('"', "\"\""))
        } else {
            self.out.write_all(cell.as_bytes())
        }
    }

    /// Adds a number, in the fewest digits that read back as it.
    pub fn number(&mut self, number: impl Display) -> io::Result<()> {
        self.start_cell()?;
        write!(self.out, "{number}")
    }

    /// Adds an empty cell.
    pub fn blank(&mut self) -> io::Result<()> {
        self.start_cell()
    }

    /// Ends the row.
    pub fn end_row(&mut self) -> io::Result<()> {
        self.is_row_open = false;
        self.out.write_all(b"\r\n")
    }

    fn start_cell(&mut self) -> io::Result<()> {
        if self.is_row_open {
            self.out.write_all(b",")?;
        }
        self.is_row_open = true;
        Ok(())
    }
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
fn escape_formula(cell: &str) -> Cow<'_, str> {
    let is_number = || cell.trim().parse().is_ok_and(f64::is_finite);
    let runs = cell.starts_with(['\t', '\r'])
        || cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if runs && !is_number() { format!("'{cell}").into() } else { cell.into() }
}
