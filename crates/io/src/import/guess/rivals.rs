//! The other positions that a table holds beside the one that was read.

use super::columns::{Choice, Evidence};
use super::frame::Frame;
use super::vectors::{Verdict, verdict};
use super::words::Unit;
use crate::import::notation::{angle, number, positions};
use crate::import::plan::Plan;

/// The choices that the user could have meant instead of `chosen`, likeliest first.
pub fn rivals<'a>(
    frame: &Frame,
    chosen: &Choice,
    plan: &Plan,
    choices: &'a [Choice],
) -> Vec<&'a Choice> {
    let mut used: Vec<usize> = Vec::new();
    for axis in &plan.axes {
        used.extend([axis.column].iter().chain(&axis.parts).chain(&axis.side));
    }
    let mut rivals = Vec::new();
    for other in choices.iter().filter(|other| other.columns != chosen.columns) {
        let shared = other.columns.iter().filter(|column| used.contains(column)).count();
        let is_rival = if other.rank == chosen.rank {
            shared < other.columns.len()
        } else {
            shared == 0 && is_position(frame, other, plan)
        };
        if is_rival {
            used.extend(&other.columns);
            rivals.push(other);
        }
    }
    rivals
}

/// Whether the columns hold a whole position, and not metres, minutes or the limits of a range.
fn is_position(frame: &Frame, choice: &Choice, plan: &Plan) -> bool {
    let has_minutes = frame.headings.iter().any(|heading| heading.unit == Some(Unit::Minutes));
    let is_part = |&column: &usize| {
        let heading = &frame.headings[column];
        has_minutes && matches!(heading.unit, Some(Unit::Minutes | Unit::Seconds))
            || heading.others == ["max"]
    };
    let is_angle = |&column: &usize| {
        frame.mostly(column, |cell| angle(cell).is_ok_and(|angle| angle.value.abs() <= 360.0))
    };
    match choice.columns[..] {
        _ if choice.evidence < Evidence::OneHeading => false,
        [column] => frame.mostly(column, |cell| {
            positions(cell).is_some_and(|all| all[0].iter().all(|angle| angle.value.abs() <= 360.0))
        }),
        [x, y, z] => {
            let vectors = frame.sample.iter().filter_map(|row| {
                let part = |column| number(row.cell(column), plan.mark);
                Some(glam::DVec3::new(part(x)?, part(y)?, part(z)?))
            });
            let vectors: Vec<_> = vectors.collect();
            vectors.len() > 1 && matches!(verdict(&vectors), Verdict::Sphere)
        }
        _ => choice.columns.iter().all(is_angle) && !choice.columns.iter().any(is_part),
    }
}
