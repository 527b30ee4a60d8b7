//! Every row, read by a plan or accounted for.

use super::guess::Frame;
use super::notation::positions;
use super::plan::Plan;
use super::report::counted;
use super::table::{Kind, Row};
use super::{MAX_POINTS, Problem, Report, totals};
use cocircle_geometry::Point;

/// The outcome of one plan.
pub struct Harvest {
    pub points: Vec<Point>,
    pub rows: Vec<u32>,
    pub report: Report,
    pub footers: usize,
    /// For each last row that has a position and is named as a total is, whether it was kept.
    pub totals_kept: Vec<bool>,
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
    // In a list of eclipses, "Total" starts rows from the top on.
    let is_category = frame.sample.first().is_some_and(|&row| totals::label(row).is_some());
    let is_total = |row: Row| !is_category && totals::label(row).is_some();
    let is_footer = |&index: &usize| {
        let row = frame.table.row(index);
        row.kind == Kind::Comment || is_total(row) || is_footnote(row)
    };
    let last = (frame.first + 1..frame.table.len()).rev().take(10);
    last.take_while(is_footer).last().unwrap_or(frame.table.len())
}

fn kept_note(row: Row) -> String {
    format!(
        "\"{}\" on line {} is neither the sum nor the average of the rows above, so it was kept as \
         a point; --totals skip leaves it out",
        totals::label(row).unwrap_or_default(),
        row.line
    )
}

pub fn read_rows(
    frame: &Frame,
    plan: &Plan,
    notes: Vec<String>,
    keep_totals: Option<bool>,
    progress: &mut dyn FnMut(f64),
) -> Result<Harvest, Problem> {
    let (table, footer) = (frame.table, footer_start(frame));
    let room = (table.len() - frame.first).min(MAX_POINTS);
    let (mut points, mut rows) = (Vec::with_capacity(room), Vec::with_capacity(room));
    let (mut report, mut footers) = (Report { notes, ..Report::default() }, 0);
    let mut totals_kept = Vec::new();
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
                let (above, own) = points.split_at(rows.len());
                let is_place = || !totals::is_derived(frame, plan, row, own[0], above, &rows);
                let is_kept = keep_totals.unwrap_or_else(is_place);
                totals_kept.push(is_kept);
                if is_kept {
                    rows.resize(points.len(), index as u32);
                    report.notes.extend(keep_totals.is_none().then(|| kept_note(row)));
                } else {
                    report.skip(row.line, || {
                        "it looks like a total or an average; --totals keep reads it as a point"
                            .into()
                    });
                }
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
    Ok(Harvest { points, rows, report, footers, totals_kept })
}
