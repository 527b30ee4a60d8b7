//! Excel workbooks, read cell by cell: a sheet's stated size can be far beyond what it holds.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::pick;
use super::records::Records;
use crate::import::interpret::Source;
use crate::import::report::{excerpt, listed};
use crate::import::{MAX_COLUMNS, Problem, ReadOptions};

/// Columns up to here keep their place. Those beyond close up, so that a stray cell at the far
/// edge of the sheet costs no more than any other.
const IN_PLACE: u32 = 64;
/// How many rows of each sheet, and of how many sheets, are read to choose one.
const TRIAL_ROWS: usize = 300;
const TRIAL_SHEETS: usize = 100;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn damaged(error: impl std::fmt::Display) -> Problem {
    Problem::damaged("workbook", error)
}

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listing: Vec<_> = workbook.sheets_metadata().to_vec();
    listing.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let sheets: Vec<String> = listing.iter().map(|sheet| sheet.name.clone()).collect();
    let mut notes = Vec::new();
    let index = match &options.sheet {
        Some(wanted) => pick(&sheets, wanted)?,
        None if sheets.len() == 1 => 0,
        None => {
            let mut grades = Vec::new();
            for (index, sheet) in listing.iter().enumerate().take(TRIAL_SHEETS) {
                let top =
                    rows(&mut workbook, &sheet.name, TRIAL_ROWS, &mut |_| ()).unwrap_or_default();
                let is_filled = top.table.len() > 1;
                let (evidence, points) = top.grade(options);
                let is_shown = sheet.visible == SheetVisible::Visible;
                grades
                    .push(((points > 0, is_shown, evidence, is_filled), std::cmp::Reverse(index)));
            }
            let best = grades.iter().max().ok_or(Problem::NoRows)?.1.0;
            let others = grades.iter().filter(|(grade, index)| grade.0 && index.0 != best);
            let others = listed(others.map(|(_, index)| excerpt(&sheets[index.0])));
            if !others.is_empty() {
                notes.push(format!(
                    "only the sheet \"{}\" was read; there are also points in {others}",
                    sheets[best]
                ));
            }
            best
        }
    };
    let mut source = rows(&mut workbook, &sheets[index], usize::MAX, progress)?;
    source.guessed.sheet = Some(sheets[index].clone());
    Ok(Source { sheets, notes, ..source })
}

fn rows(
    workbook: &mut Workbook,
    sheet: &str,
    limit: usize,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let last_row = f64::from(cells.dimensions().end.0.max(1));
    let (mut records, mut far, mut open) = (Records::default(), BTreeMap::new(), 0u32);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        if row != open {
            records.emit(open.saturating_add(1))?;
            records.clear();
            open = row;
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
        let next = IN_PLACE as usize + far.len();
        let column =
            if column < IN_PLACE { column as usize } else { *far.entry(column).or_insert(next) };
        if column >= MAX_COLUMNS {
            return Err(Problem::TooManyCells);
        }
        records.set_column(column, &text);
    }
    records.emit(open.saturating_add(1))?;
    records.into_source(&format!("the sheet \"{sheet}\" of an Excel workbook"))
}

/// A date stays a date, never its serial number. A time is what was typed: Excel makes one of
/// 22:32:13.8 and of 64:08:47.
fn moment_text(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() && days.abs() < 1e6 || (0.0..1.0).contains(&days) {
        let micros = (days.abs() * 86_400e6).round() as u64;
        let (minutes, seconds) = (micros / 60_000_000, (micros % 60_000_000) as f64 / 1e6);
        let (sign, pad) =
            (if days < 0.0 { "-" } else { "" }, if seconds < 10.0 { "0" } else { "" });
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
