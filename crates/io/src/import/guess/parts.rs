//! Coordinates whose minutes, seconds or hemisphere stand in columns of their own.

use super::columns::is_numeric;
use super::frame::Frame;
use super::words::Unit;
use crate::import::notation::{Hemisphere, angle};
use crate::import::plan::Axis;

pub fn axes(frame: &Frame, columns: &[usize]) -> Vec<Axis> {
    let mut axes: Vec<Axis> =
        columns.iter().map(|&column| Axis { column, ..Axis::default() }).collect();
    let [first, second] = &mut axes[..] else { return axes };
    first.parts = parts(frame, first.column, columns);
    second.parts = parts(frame, second.column, columns);

    // Unheaded neighbours count only if both coordinates have one: a lone S could be a size.
    let after = |axis: &Axis| Some(axis.column + axis.parts.len() + 1);
    let before = |axis: &Axis| axis.column.checked_sub(1);
    let is_side = |column: &usize| frame.holds_sides(*column);
    let neighbours = [[after(first), after(second)], [before(first), before(second)]]
        .into_iter()
        .find(|both| both.iter().all(|column| column.as_ref().is_some_and(is_side)));
    let of_latitude = |column| {
        frame.mostly(column, |cell| Hemisphere::parse(cell).is_some_and(Hemisphere::is_latitude))
    };
    if let Some([Some(a), Some(b)]) =
        neighbours.filter(|&[a, b]| a.map(of_latitude) != b.map(of_latitude))
    {
        (first.side, second.side) = (Some(a), Some(b));
        return axes;
    }
    for (index, axis) in axes.iter_mut().enumerate() {
        let role = frame.headings[axis.column].role;
        axis.side = (0..frame.headings.len()).find(|&column| {
            let heading = &frame.headings[column];
            let belongs = match heading.role {
                None => {
                    heading.is_side
                        && heading.others.is_empty()
                        && of_latitude(column) == (index == 0)
                }
                other => other == role,
            };
            belongs && is_side(&column)
        });
    }
    axes
}

/// The columns of minutes and seconds that go with whole degrees in `column`.
fn parts(frame: &Frame, column: usize, taken: &[usize]) -> Vec<usize> {
    let is_whole =
        |cell: &str| angle(cell).is_ok_and(|angle| angle.fields == 1 && angle.value.fract() == 0.0);
    if !frame.mostly(column, is_whole) {
        return Vec::new();
    }
    let holds_numbers = |part| {
        frame
            .mostly(part, |cell| is_numeric(cell.trim_end_matches(['\'', '"', '′', '″', '’', '”'])))
    };
    let is_free =
        |part: usize| part < frame.titles.len() && !taken.contains(&part) && holds_numbers(part);
    let lead = &frame.headings[column];
    let headed = |unit, next: usize| {
        let suits = |&part: &usize| {
            let heading = &frame.headings[part];
            let is_own = heading.role == lead.role && heading.others == lead.others;
            heading.unit == Some(unit)
                && (is_own || part == next && heading.others.is_empty())
                && is_free(part)
        };
        (next..frame.titles.len()).find(suits)
    };
    if let Some(minutes) = headed(Unit::Minutes, column + 1) {
        return [minutes].into_iter().chain(headed(Unit::Seconds, minutes + 1)).collect();
    }
    // Under one heading that spans them, or under none but closed by a hemisphere.
    let unheaded: Vec<usize> = (column + 1..=column + 2)
        .take_while(|&part| is_free(part) && frame.titles[part].is_empty())
        .collect();
    let spans = |column: usize| {
        (1..=unheaded.len()).all(|step| {
            frame.titles.get(column + step).is_some_and(String::is_empty) && is_free(column + step)
        })
    };
    let is_closed = frame.holds_sides(column + unheaded.len() + 1);
    if is_closed || !frame.is_anonymous() && taken.iter().all(|&column| spans(column)) {
        unheaded
    } else {
        Vec::new()
    }
}
