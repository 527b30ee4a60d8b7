//! Every row, read by a plan or accounted for.

use super::guess::Frame;
use super::notation::positions;
use super::plan::Plan;
use super::report::counted;
use super::table::{Kind, Row};
use super::{MAX_POINTS, Problem, Report};
use crate::sphere::Point;

/// The outcome of one plan.
pub struct Harvest {
    pub points: Vec<Point>,
    pub rows: Vec<u32>,
    pub report: Report,
    pub footers: usize,
}

/// Whether the row starts as totals and averages do.
fn is_summary(row: Row) -> bool {
    const WORDS: &str = "total totals subtotal sum summe gesamt totale totaal mean average \
        mittelwert moyenne promedio median";
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default().trim_end_matches(':');
    let first = first.strip_prefix("Grand ").unwrap_or(first);
    WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(first))
}

/// Where the totals and footnotes at the end of the table start.
fn footer_start(frame: &Frame) -> usize {
    let is_footnote = |row: Row| {
        row.len() == 1
            && ["*", "†", "(", "©", "Source:", "Note:", "Notes:"]
                .iter()
                .any(|start| row.cell(0).starts_with(start))
            && positions(row.cell(0)).is_none()
    };
    let is_footer = |&index: &usize| {
        let row = frame.table.row(index);
        row.kind == Kind::Comment || is_summary(row) || is_footnote(row)
    };
    let last = (frame.first + 1..frame.table.len()).rev().take(10);
    last.take_while(is_footer).last().unwrap_or(frame.table.len())
}

pub fn read_rows(
    frame: &Frame,
    plan: &Plan,
    notes: Vec<String>,
    progress: &mut dyn FnMut(f64),
) -> Result<Harvest, Problem> {
    let (table, footer) = (frame.table, footer_start(frame));
    let room = (table.len() - frame.first).min(MAX_POINTS);
    let (mut points, mut rows) = (Vec::with_capacity(room), Vec::with_capacity(room));
    let (mut report, mut footers) = (Report { notes, ..Report::default() }, 0);
    let repeats_headings = |row: Row| {
        plan.axes.iter().all(|axis| {
            !row.cell(axis.column).is_empty() && row.cell(axis.column) == frame.titles[axis.column]
        })
    };
    for index in frame.first..table.len() {
        let row = table.row(index);
        if index % (1 << 16) == 0 {
            progress(index as f64 / table.len() as f64);
        }
        match (row.kind, plan.read(row, &mut points)) {
            (Kind::Comment, _) | (Kind::Hashed, Err(_)) => {}
            (Kind::Fault, _) => report.skip(row.line, || row.cell(0).into()),
            (Kind::Hashed, Ok(())) => report.skip(row.line, || {
                "it starts like a comment; put quotes around its first cell to keep it".into()
            }),
            (Kind::Data, Ok(())) if index >= footer => {
                report.skip(row.line, || "it looks like a total or an average, not a point".into());
            }
            (Kind::Data, Ok(())) => rows.resize(points.len(), index as u32),
            (Kind::Data, Err(_)) if index >= footer => footers += 1,
            (Kind::Data, Err(_)) if repeats_headings(row) => {}
            (Kind::Data, Err(fault)) => report.skip(row.line, || fault.to_string()),
        }
        points.truncate(rows.len());
        if points.len() > MAX_POINTS {
            return Err(Problem::TooManyPoints);
        }
    }
    if points.is_empty() {
        let first = report.skipped.into_iter().next();
        return Err(first.map_or(Problem::NoRows, |row| Problem::NoPositions {
            line: row.line,
            reason: row.reason,
        }));
    }
    let at_origin = points.iter().filter(|point| point.vector() == glam::DVec3::X).count();
    if at_origin > 1 {
        report.notes.push(format!(
            "{at_origin} points lie exactly at 0, 0, which often stands for \
            a missing position; they were kept"
        ));
    }
    if report.skipped_count > 0 {
        let listed = if report.skipped_count > report.skipped.len() {
            format!("; the first {} are listed", report.skipped.len())
        } else {
            String::new()
        };
        report.notes.push(format!(
            "skipped {} without a usable position{listed}",
            counted(report.skipped_count, "row")
        ));
    }
    Ok(Harvest { points, rows, report, footers })
}
