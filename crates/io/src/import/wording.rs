//! A reading, told in words.

use super::guess::{Choice, Evidence, Frame, rivals};
use super::harvest::Harvest;
use super::interpret::Source;
use super::plan::Plan;
use super::report::{counted, excerpt};
use super::{Layout, ReadOptions, Units};

/// One sentence on how the file was read.
pub fn summary(
    source: &Source,
    frame: &Frame,
    guessed: &ReadOptions,
    choice: &Choice,
    plan: &Plan,
    name: Option<usize>,
    harvest: &Harvest,
) -> String {
    let quoted = |column: usize| match frame.titles[column].as_str() {
        "" => frame.label(column),
        title => format!("\"{}\"", excerpt(title)),
    };
    let mut clauses = Vec::new();
    clauses.extend(
        guessed.header_line.filter(|&line| line > 1).map(|line| format!("headings on line {line}")),
    );
    clauses.extend((guessed.header_line == Some(0)).then(|| "no headings".into()));
    if !source.is_map {
        clauses.extend(plan.axes.iter().zip(plan.layout.roles()).map(|(axis, role)| {
            let columns: Vec<String> = [axis.column]
                .iter()
                .chain(&axis.parts)
                .chain(&axis.side)
                .map(|&c| quoted(c))
                .collect();
            format!("{} from {}", role.to_lowercase(), columns.join(" + "))
        }));
    }
    let is_in_degrees = plan.units == Units::Degrees && plan.layout != Layout::Xyz;
    let remarks = [
        (plan.layout == Layout::LatLonCell, "latitude first"),
        (plan.layout == Layout::LonLatCell && !source.is_map, "longitude first"),
        (plan.layout == Layout::RaDecCell, "right ascension first"),
        (choice.evidence == Evidence::Range, "assumed from the range of the values alone"),
        (choice.evidence == Evidence::Range && is_in_degrees, "in degrees"),
        (plan.units == Units::Radians && plan.across_units.is_none(), "in radians"),
        (plan.units == Units::Hours, "right ascension in hours"),
        (plan.layout == Layout::LatLon && frame.headings[plan.axes[0].column].is_sky, "on the sky"),
        (plan.south_positive, "south positive"),
        (plan.west_positive, "west positive"),
    ];
    clauses.extend(remarks.iter().filter(|remark| remark.0).map(|remark| remark.1.into()));
    if let Some(across) = plan.across_units {
        let column = plan.axes[usize::from(plan.layout == Layout::RaDec)].column;
        clauses.push(match across {
            Units::Radians => format!("only {} in radians", quoted(column)),
            _ => format!("in radians but for {}", quoted(column)),
        });
    }
    clauses.push(name.map_or("no names".into(), |column| format!("names from {}", quoted(column))));
    clauses.extend(
        (harvest.footers > 0)
            .then(|| format!("{} left out", counted(harvest.footers, "footer line"))),
    );
    format!(
        "{} from {}: {}.",
        counted(harvest.points.len(), "point"),
        source.format,
        clauses.join(", ")
    )
}

/// The flag that asks for `choice`, by number where a shell would need quotes around a heading.
fn flag(frame: &Frame, choice: &Choice) -> String {
    let word = |&column: &usize| {
        let reference = frame.reference(column);
        let is_plain = reference.chars().all(|c| c.is_alphanumeric() || "_.-".contains(c));
        if is_plain { reference } else { (column + 1).to_string() }
    };
    format!("--columns {}", choice.columns.iter().map(word).collect::<Vec<_>>().join(","))
}

/// A note where other columns hold a position too, or where the headings match only loosely.
pub fn rivalry(frame: &Frame, choice: &Choice, plan: &Plan, choices: &[Choice]) -> Option<String> {
    let quoted = |choice: &Choice| {
        let all =
            choice.columns.iter().map(|&column| format!("\"{}\"", excerpt(&frame.label(column))));
        all.collect::<Vec<_>>().join(" and ")
    };
    let rivals = rivals(frame, choice, plan, choices);
    if !rivals.is_empty() {
        let offer = |rival: &&Choice| format!("{} ({})", quoted(rival), flag(frame, rival));
        return Some(format!(
            "the coordinates were taken from {}; {} could be chosen instead",
            quoted(choice),
            rivals.iter().map(offer).collect::<Vec<_>>().join(" or ")
        ));
    }
    let others =
        |index: usize| choice.columns.get(index).map(|&column| &frame.headings[column].others);
    let is_loose = choice.evidence == Evidence::Headings && others(0) != others(1);
    (is_loose || choices[0].columns != choice.columns)
        .then(|| format!("{} were assumed to hold the coordinates", quoted(choice)))
}
