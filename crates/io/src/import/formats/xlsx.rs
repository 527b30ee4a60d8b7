//! Excel workbooks, read cell by cell: a sheet's stated size can be far beyond what it holds.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::options::{FormatOptions, find_sheet};
use super::records::Records;
use crate::import::note::Note;
use crate::import::quoting::{excerpt, listed};
use crate::import::raw_table::RawTable;
use crate::import::score::Confidence;
use crate::import::{ImportErrorKind, MAX_COLUMNS};

/// Columns up to here keep their place. Those beyond close up, so that a stray cell at the far
/// edge of the sheet costs no more than any other.
const MAX_COLUMNS_IN_PLACE: u32 = 64;
/// How many rows of each sheet, and of how many sheets, are read to choose one.
const MAX_TRIAL_ROWS: usize = 300;
const MAX_TRIAL_SHEETS: usize = 100;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// How well a sheet suits, with what counts most first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SheetScore {
    has_points: bool,
    is_visible: bool,
    confidence: Option<Confidence>,
    has_rows: bool,
}

fn damaged(error: impl std::fmt::Display) -> ImportErrorKind {
    ImportErrorKind::damaged("workbook", error)
}

pub fn read(
    bytes: &[u8],
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listing: Vec<_> = workbook.sheets_metadata().to_vec();
    listing.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<String> = listing.iter().map(|sheet| sheet.name.clone()).collect();
    let mut notes = Vec::new();
    let index = match &options.sheet {
        Some(wanted) => find_sheet(&sheets, wanted)?,
        None if sheets.len() == 1 => 0,
        None => {
            let mut scores = Vec::new();
            for sheet in listing.iter().take(MAX_TRIAL_SHEETS) {
                let top = rows(&mut workbook, &sheet.name, MAX_TRIAL_ROWS, &mut |_| ())
                    .unwrap_or_default();
                let has_rows = top.table.len() > 1;
                let score = options.scorer.score(top);
                scores.push(SheetScore {
                    has_points: score.points > 0,
                    is_visible: sheet.visible == SheetVisible::Visible,
                    confidence: score.confidence,
                    has_rows,
                });
            }
            let indices = 0..scores.len();
            let best = indices
                .clone()
                .min_by_key(|&index| Reverse(&scores[index]))
                .ok_or(ImportErrorKind::NoRows)?;
            let others = indices.filter(|&index| scores[index].has_points && index != best);
            let others = listed(others.map(|index| excerpt(&sheets[index])));
            if !others.is_empty() {
                notes.push(Note::OtherSheets { read: sheets[best].clone(), others });
            }
            best
        }
    };
    let mut raw = rows(&mut workbook, &sheets[index], usize::MAX, progress)?;
    raw.guessed.sheet = Some(sheets[index].clone());
    Ok(RawTable { sheets, notes, ..raw })
}

fn rows(
    workbook: &mut Workbook,
    sheet: &str,
    limit: usize,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (last_row, _) = cells.dimensions().end;
    let last_row = f64::from(last_row.max(1));
    let mut records = Records::default();
    let mut far_columns = BTreeMap::new();
    let mut open_row = 0u32;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        if row != open_row {
            records.emit(open_row.saturating_add(1))?;
            records.clear();
            open_row = row;
            progress((f64::from(row) / last_row).min(1.0));
            if records.table.len() >= limit {
                break;
            }
        }
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::SharedString(text) => std::borrow::Cow::from(*text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                text.into()
            }
            DataRef::Int(number) => number.to_string().into(),
            DataRef::Float(number) => number.to_string().into(),
            DataRef::Bool(truth) => truth.to_string().to_uppercase().into(),
            DataRef::DateTime(moment) => moment_text(moment).into(),
            DataRef::Error(error) => error.to_string().into(),
        };
        let next = MAX_COLUMNS_IN_PLACE as usize + far_columns.len();
        let column = if column < MAX_COLUMNS_IN_PLACE {
            column as usize
        } else {
            *far_columns.entry(column).or_insert(next)
        };
        if column >= MAX_COLUMNS {
            return Err(ImportErrorKind::TooManyCells);
        }
        records.set_column(column, &text);
    }
    records.emit(open_row.saturating_add(1))?;
    records.into_raw_table(&format!("the sheet \"{sheet}\" of an Excel workbook"))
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
