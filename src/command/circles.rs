//! Detected circles as a table for people.

use std::io::{self, Write};

use cocircle::{DetectedCircle, Verdict, format};

use crate::command::columns;
use crate::command::wording::Wording;

const CELL: &str = "cell θ, φ";

pub fn write(out: &mut dyn Write, circles: &[DetectedCircle], words: Wording) -> io::Result<()> {
    let [center, radius] = words.headings();
    let headings = [
        "circle",
        "points",
        center,
        "1σ",
        radius,
        "of arc",
        "width",
        "scatter",
        "within",
        CELL,
        "by chance",
    ];
    let rows = (1..).zip(circles).map(|(number, found)| row(number, found, words));
    columns::write(
        out,
        headings,
        &Vec::from_iter(rows),
        &["of arc", "within", CELL, "scatter", "1σ", "width"],
    )?;
    let footnote = |(number, found): (usize, &DetectedCircle)| {
        Some(format!("circle {number}, {}", words.in_other_words(found.least_squares()?)?))
    };
    columns::footnotes(out, (1..).zip(circles).filter_map(footnote))
}

fn row(number: usize, found: &DetectedCircle, words: Wording) -> [String; 11] {
    let fit = found.least_squares();
    let circle = fit.map_or(found.circle(), |fit| fit.circle());
    let radius_sigma = fit.and_then(|fit| fit.radius_sigma());
    let members = found.members().len();
    let count = match found.upper_bound() {
        Some(bound) if bound as usize > members => format!("{members} (best ≤ {bound})"),
        _ => members.to_string(),
    };
    let [width, scatter, within] = match found.width() {
        Some(width) => [words.length(width), String::new(), String::new()],
        None => {
            let scatter = fit.map_or("-".into(), |fit| words.length(fit.rms()));
            [String::new(), scatter, words.length(found.tolerance())]
        }
    };
    [
        number.to_string(),
        count,
        fit.map_or_else(
            || words.position(circle.center(), found.tolerance()),
            |fit| words.center(fit),
        ),
        fit.map_or("no fit".into(), |fit| words.center_sigma(fit)),
        words.radius(circle, radius_sigma),
        words.radius_as_arc(circle, radius_sigma),
        width,
        scatter,
        within,
        found.votes().map_or(String::new(), |_| cell(found)),
        chance(found.verdict()),
    ]
}

/// The winning cell's centre as the paper gives it, to a tenth of the cell.
fn cell(found: &DetectedCircle) -> String {
    let center = found.circle().center();
    let step = (found.tolerance().degrees() / 10.0).min(0.5);
    let [theta, phi] =
        [center.theta(), center.phi()].map(|angle| format::value(angle.degrees(), step));
    format!("{theta}, {phi}")
}

fn chance(verdict: Verdict) -> String {
    match verdict {
        Verdict::VeryUnlikelyChance => "very unlikely".into(),
        Verdict::UnlikelyChance => "unlikely".into(),
        Verdict::PossiblyChance => "possible".into(),
        Verdict::Chance => "likely".into(),
        other => other.to_string(),
    }
}
