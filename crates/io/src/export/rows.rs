//! The user's own rows with their circles, as CSV that a spreadsheet opens rightly.

use std::borrow::Cow;
use std::io::{self, Write};

use super::results::{along, degrees, km};
use crate::import::Dataset;
use cocircle_detect::DetectedCircle;
use cocircle_geometry::Body;

/// Writes one row for each point. A point on several circles is given the first.
pub fn csv(
    out: &mut dyn Write,
    dataset: &Dataset,
    circles: &[DetectedCircle],
    body: Body,
) -> io::Result<()> {
    let mut owners = vec![None; dataset.points.len()];
    for (index, found) in circles.iter().enumerate().rev() {
        found.members.iter().for_each(|&member| owners[member as usize] = Some(index as u32));
    }
    let mut added = vec!["circle", "residual_deg", "along_deg"];
    added.extend(body.radius_km().map(|_| "residual_km"));

    // Without a byte-order mark Excel reads UTF-8 in the local code page.
    out.write_all("\u{feff}".as_bytes())?;
    let headings = dataset.headings();
    let own = (0..headings.len()).map(|column| inert(dataset.portable_heading(column)));
    write_row(out, own.chain(added.iter().map(|name| unused(name, headings).into())))?;
    for (index, (&point, owner)) in dataset.points.iter().zip(owners).enumerate() {
        let figures = owner.map_or([None; 4], |owner| {
            let circle = circles[owner as usize].circle;
            let residual = circle.residual(point);
            let number = f64::from(owner + 1);
            [Some(number), Some(degrees(residual)), Some(along(circle, point)), km(body, residual)]
        });
        let figures = (figures[..added.len()].iter())
            .map(|figure| figure.map_or("".into(), |figure| figure.to_string().into()));
        let own = (0..headings.len()).map(|column| match dataset.portable_cell(index, column) {
            Cow::Borrowed(cell) => inert(cell),
            Cow::Owned(cell) => inert(&cell).into_owned().into(),
        });
        write_row(out, own.chain(figures))?;
    }
    Ok(())
}

/// `name`, numbered if the user's file has such a column already, as an earlier export does.
fn unused(name: &str, headings: &[String]) -> String {
    let (mut candidate, mut number) = (name.to_string(), 1);
    while headings.iter().any(|heading| heading.eq_ignore_ascii_case(&candidate)) {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_number = || cell.trim().parse().is_ok_and(f64::is_finite);
    let runs = cell.starts_with(['\t', '\r'])
        || cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if runs && !is_number() { format!("'{cell}").into() } else { cell.into() }
}

fn write_row<'a>(out: &mut dyn Write, cells: impl Iterator<Item = Cow<'a, str>>) -> io::Result<()> {
    for (column, cell) in cells.enumerate() {
        if column > 0 {
            out.write_all(b",")?;
        }
        // Semicolons and tabs part cells in some locales, and a leading mark starts a comment.
        if cell.contains([',', '"', '\n', '\r', ';', '\t']) || cell.starts_with(['#', '%', '/']) {
            write!(out, "\"{}\"", cell.replace('"', "\"\""))?;
        } else {
            out.write_all(cell.as_bytes())?;
        }
    }
    out.write_all(b"\r\n")
}
