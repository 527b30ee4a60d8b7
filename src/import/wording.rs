//! A reading, told in words.

use super::guess::{Choice, Evidence, Frame};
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
    let remarks = [
        (plan.layout == Layout::LatLonCell, "latitude first"),
        (plan.layout == Layout::LonLatCell && !source.is_map, "longitude first"),
        (plan.layout == Layout::RaDecCell, "right ascension first"),
        (plan.units == Units::Radians, "in radians"),
        (plan.units == Units::Hours, "right ascension in hours"),
        (plan.south_positive, "south positive"),
        (plan.west_positive, "west positive"),
    ];
    clauses.extend(remarks.iter().filter(|remark| remark.0).map(|remark| remark.1.into()));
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

/// A note where other columns had as good a claim, or where the headings match only loosely.
pub fn rivalry(frame: &Frame, choice: &Choice, plan: &Plan, choices: &[Choice]) -> Option<String> {
    let quoted = |choice: &Choice| {
        let all =
            choice.columns.iter().map(|&column| format!("\"{}\"", excerpt(&frame.label(column))));
        all.collect::<Vec<_>>().join(" and ")
    };
    let is_used = |column: &usize| {
        plan.axes.iter().any(|axis| axis.column == *column || axis.parts.contains(column))
    };
    let is_rival =
        |other: &&Choice| other.rank == choice.rank && !other.columns.iter().all(is_used);
    if let Some(rival) = choices.iter().find(is_rival) {
        let (used, rival) = (quoted(choice), quoted(rival));
        return Some(format!(
            "the coordinates were taken from {used}; {rival} could be chosen instead"
        ));
    }
    let others =
        |index: usize| choice.columns.get(index).map(|&column| &frame.headings[column].others);
    let is_loose = choice.evidence == Evidence::Headings && others(0) != others(1);
    (is_loose || choices[0].columns != choice.columns)
        .then(|| format!("{} were assumed to hold the coordinates", quoted(choice)))
}
