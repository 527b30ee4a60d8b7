//! One row for each point, with its circle.

use std::io::{self, Write};

use cocircle_detect::DetectedCircle;
use cocircle_geometry::{Circle, GroupFit, LatLon, Point, Space};

use super::csv::CsvWriter;
use super::results::{along, degrees, km, probability};
use crate::import::{Dataset, Names};

/// The points of an export as CSV, and what stands in each row before its circle.
#[derive(Clone, Copy)]
pub enum Rows<'a> {
    /// The file's own cells.
    File(&'a Dataset),
    /// The file's own cells, and where each point now is.
    Edited {
        /// The file as it was read.
        dataset: &'a Dataset,
        /// The points after the edits.
        points: &'a [Point],
        /// The index in `dataset` of one of `points`; `None` for one that was added.
        origin: &'a dyn Fn(usize) -> Option<usize>,
    },
    /// The name, if any point has one, and the position.
    Points {
        /// The points.
        points: &'a [Point],
        /// Their names.
        names: &'a Names,
    },
}

impl<'a> Rows<'a> {
    fn points(self) -> &'a [Point] {
        match self {
            Self::File(dataset) => &dataset.points,
            Self::Edited { points, .. } | Self::Points { points, .. } => points,
        }
    }

    fn headings(self) -> Vec<&'a str> {
        match self {
            Self::File(dataset) => {
                (0..dataset.headings().len()).map(|column| dataset.export_heading(column)).collect()
            }
            Self::Edited { dataset, .. } => {
                let own = dataset.headings().iter().map(String::as_str);
                own.chain(["lat_edited", "lon_edited"]).collect()
            }
            Self::Points { names, .. } if names.is_empty() => vec!["lat", "lon"],
            Self::Points { .. } => vec!["name", "lat", "lon"],
        }
    }

    /// Writes the cells under those headings, and returns the point as they give it.
    fn write_cells(self, csv: &mut CsvWriter, index: usize) -> io::Result<Point> {
        let point = self.points()[index];
        match self {
            Self::File(dataset) => {
                return write_file_cells(csv, dataset, Some(index)).map(|()| point);
            }
            Self::Edited { dataset, origin, .. } => write_file_cells(csv, dataset, origin(index))?,
            Self::Points { names, .. } if names.is_empty() => {}
            Self::Points { names, .. } => csv.text(names.get(index))?,
        }
        let place = LatLon::from(point);
        csv.number(place.lat())?;
        csv.number(place.lon())?;
        Ok(place.point())
    }
}

fn write_file_cells(
    csv: &mut CsvWriter,
    dataset: &Dataset,
    point: Option<usize>,
) -> io::Result<()> {
    (0..dataset.headings().len()).try_for_each(|column| match point {
        Some(point) => csv.text(&dataset.export_cell(point, column)),
        None => csv.blank(),
    })
}

/// Writes one row for each point. A point on several circles is given the first.
pub fn csv(
    out: &mut dyn Write,
    rows: Rows,
    circles: &[DetectedCircle],
    space: Space,
) -> io::Result<()> {
    let circles = circles.iter().map(|found| Owner {
        circle: Some(found.circle),
        members: &found.members,
        membership: found.band.as_ref().map(|band| &band.membership[..]),
    });
    write_rows(out, rows, &Vec::from_iter(circles), space)
}

/// Writes one row for each point, with its residual from its group's chosen circle.
pub fn fits_csv(
    out: &mut dyn Write,
    rows: Rows,
    groups: &[GroupFit],
    space: Space,
) -> io::Result<()> {
    let circles = groups.iter().map(|group| Owner {
        circle: group.chosen().map(|fit| fit.circle),
        members: &group.members,
        membership: None,
    });
    write_rows(out, rows, &Vec::from_iter(circles), space)
}

/// A circle as the rows of its members need it.
struct Owner<'a> {
    circle: Option<Circle>,
    /// Ascending.
    members: &'a [u32],
    membership: Option<&'a [f32]>,
}

impl Owner<'_> {
    fn membership_of(&self, point: usize) -> Option<f32> {
        Some(self.membership?[self.members.binary_search(&(point as u32)).ok()?])
    }
}

fn write_rows(out: &mut dyn Write, rows: Rows, circles: &[Owner], space: Space) -> io::Result<()> {
    let body = space.body;
    let mut owners = vec![None; rows.points().len()];
    for (index, found) in circles.iter().enumerate().rev() {
        for &member in found.members {
            owners[member as usize] = Some(index as u32);
        }
    }
    let mut added = vec!["circle", "residual_deg", "along_deg"];
    added.extend(body.radius_km().map(|_| "residual_km"));
    let has_membership = circles.iter().any(|owner| owner.membership.is_some());
    added.extend(has_membership.then_some("membership"));

    let mut csv = CsvWriter::with_byte_order_mark(out)?;
    let headings = rows.headings();
    for heading in &headings {
        csv.text(heading)?;
    }
    for name in &added {
        csv.text(&unused(name, &headings))?;
    }
    csv.end_row()?;
    for (index, owner) in owners.into_iter().enumerate() {
        let point = rows.write_cells(&mut csv, index)?;
        if let Some(owner) = owner
            && let Some(circle) = circles[owner as usize].circle
        {
            let point = space.beside(circle, point);
            let residual = circle.residual(point);
            csv.number(owner + 1)?;
            csv.number(degrees(residual))?;
            csv.number(along(circle, point))?;
            if let Some(km) = km(body, residual) {
                csv.number(km)?;
            }
            match circles[owner as usize].membership_of(index) {
                Some(membership) => csv.number(probability(membership))?,
                None if has_membership => csv.blank()?,
                None => {}
            }
        } else {
            added.iter().try_for_each(|_| csv.blank())?;
        }
        csv.end_row()?;
    }
    Ok(())
}

/// `name`, numbered if the user's file has such a column already, as an earlier export does.
fn unused(name: &str, headings: &[&str]) -> String {
    let mut candidate = name.to_string();
    let mut number = 1;
    while headings.iter().any(|heading| heading.eq_ignore_ascii_case(&candidate)) {
        number += 1;
        candidate = format!("{name}_{number}");
    }
    candidate
}
