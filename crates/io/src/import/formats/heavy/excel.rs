//! Excel workbooks: xlsx, and the xls of Excel 5 to 2003.

use std::borrow::Cow;
use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};

use super::sheets::{Cells, Sheet, choose};
use crate::import::ImportErrorKind;
use crate::import::formats::options::FormatOptions;
use crate::import::raw_table::RawTable;

const FILE: &str = "an Excel workbook";
/// An xls is read into rectangles of cells, blank ones too. These are as many as its densest record
/// could fill with the file's bytes, and a margin for sheets that are sparse.
const CELLS_PER_BYTE: usize = 1;
const SPARE_CELLS: usize = 2_000_000;
/// A full sheet of xls.
const MAX_XLS_CELLS: usize = 65_536 * 256;

fn damaged(error: impl std::fmt::Display) -> ImportErrorKind {
    ImportErrorKind::damaged("workbook", error)
}

fn worksheets(all: &[calamine::Sheet]) -> Vec<Sheet> {
    let worksheets = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheet = |sheet: &calamine::Sheet| Sheet {
        name: sheet.name.clone(),
        is_visible: sheet.visible == SheetVisible::Visible,
    };
    worksheets.map(sheet).collect()
}

/// Reads cell by cell, since a sheet's stated size can be far beyond what it holds.
pub fn read_xlsx(
    bytes: &[u8],
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let listing = worksheets(workbook.sheets_metadata());
    choose(&listing, options, |index, limit| {
        let name = &listing[index].name;
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let (last_row, _) = reader.dimensions().end;
        let mut cells = Cells::default();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            match limit {
                Some(limit) if cells.rows() >= limit => break,
                Some(_) => {}
                None => progress((f64::from(row) / f64::from(last_row.max(1))).min(1.0)),
            }
            match cell.get_value() {
                DataRef::Empty => {}
                DataRef::SharedString(text) => cells.set(row, column, text)?,
                other => cells.set(row, column, &text(&other.clone().into()))?,
            }
        }
        cells.finish(name, FILE)
    })
}

pub fn read_xls(bytes: &[u8], options: &FormatOptions) -> Result<RawTable, ImportErrorKind> {
    let mut limits = XlsOptions::default();
    limits.max_cells = MAX_XLS_CELLS.min(CELLS_PER_BYTE * bytes.len() + SPARE_CELLS);
    // The crate panics on a few records that are too short. On the page that ends the worker instead.
    let opened = catch_unwind(|| Xls::new_with_options(Cursor::new(bytes), limits));
    let opened = opened.map_err(|_| damaged("a record is too short"))?;
    let mut workbook = opened.map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => ImportErrorKind::Unsupported(
            "a workbook whose cells lie too far apart to be read as xls".into(),
        ),
        XlsError::Password => ImportErrorKind::Unsupported("a password-protected workbook".into()),
        _ if error.to_string().contains("'Workbook' not found") => ImportErrorKind::Unsupported(
            "an Office file that is password-protected or no workbook".into(),
        ),
        _ => damaged(error),
    })?;
    let listing = worksheets(workbook.sheets_metadata());
    choose(&listing, options, |index, limit| {
        let name = &listing[index].name;
        let range = workbook.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut cells = Cells::default();
        for (row, column, value) in range.used_cells() {
            if limit.is_some_and(|limit| cells.rows() >= limit) {
                break;
            }
            cells.set(top + row as u32, left + column as u32, &text(value))?;
        }
        cells.finish(name, FILE)
    })
}

fn text(value: &Data) -> Cow<'_, str> {
    match value {
        Data::Empty => "".into(),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => text.into(),
        Data::Int(number) => number.to_string().into(),
        Data::Float(number) => number.to_string().into(),
        Data::Bool(truth) => truth.to_string().to_uppercase().into(),
        Data::DateTime(moment) => moment_text(moment).into(),
        Data::Error(error) => error.to_string().into(),
    }
}

/// A date stays a date, never its serial number. A time is what was typed: Excel makes one of
/// 22:32:13.8 and of 64:08:47.
fn moment_text(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() && days.abs() < 1e6 || (0.0..1.0).contains(&days) {
        let micros = (days.abs() * 86_400e6).round() as u64;
        let minutes = micros / 60_000_000;
        let seconds = (micros % 60_000_000) as f64 / 1e6;
        let sign = if days < 0.0 { "-" } else { "" };
        let pad = if seconds < 10.0 { "0" } else { "" };
        return format!("{sign}{}:{:02}:{pad}{seconds}", minutes / 60, minutes % 60);
    }
    // Excel's calendar ends with the year 9999.
    if !(1.0..2_958_466.0).contains(&days) {
        return "#DATE!".into();
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
