//! Fits as tables for people.

use std::io::{self, Write};

use cocircle::{Fit, FitResult, GroupFit};

use crate::command::columns;
use crate::command::wording::Wording;

const MAX_NAME_CHARS: usize = 16;

/// Writes the shared axis with its circles, if there is one, and then each group's own circles.
pub fn write(out: &mut dyn Write, result: &FitResult, words: Wording) -> io::Result<()> {
    let groups = result.groups();
    let is_grouped = groups.len() > 1;
    let [center, radius] = words.headings();
    if let Some(first) = groups[0].about_axis() {
        writeln!(out, "Shared axis: {}  {}\n", words.center(first), words.center_sigma(first))?;
        let row = |group: &GroupFit| {
            let [_, _, radius, arc, scatter] = cells(group.about_axis()?, words);
            Some([name(group, is_grouped), group.members().len().to_string(), radius, arc, scatter])
        };
        let rows = Vec::from_iter(groups.iter().filter_map(row));
        columns::write(out, ["group", "points", radius, "of arc", "scatter"], &rows, &[])?;
        writeln!(out, "\nEach group by itself:\n")?;
    }
    let rows = groups.iter().flat_map(|group| own_rows(group, is_grouped, words));
    let headings = ["group", "points", center, "1σ", radius, "of arc", "scatter", "verdict"];
    columns::write(out, headings, &Vec::from_iter(rows), &["of arc", "scatter", "1σ", "points"])?;
    let footnote = |group: &GroupFit| {
        let text = words.in_other_words(group.preferred()?)?;
        Some(if is_grouped { format!("{}, {text}", name(group, true)) } else { text })
    };
    columns::footnotes(out, groups.iter().filter_map(footnote))
}

/// The preferred circle, and under it the other one.
fn own_rows(group: &GroupFit, is_grouped: bool, words: Wording) -> Vec<[String; 8]> {
    let mut labels = [name(group, is_grouped), group.members().len().to_string()];
    let is_small = group.preferred() != group.great();
    let mut verdict = match group.p_small() {
        None if group.great().is_none() => "no fit".into(),
        None if words.has_azimuths => String::new(),
        None => "untested".into(),
        Some(_) if group.prefers_small() && !is_small => "great, two clumps".into(),
        Some(p) => {
            let kind = if is_small { "small" } else { "great" };
            format!("{kind}, {}", p_value(p))
        }
    };
    let other = if is_small { group.great() } else { group.small() };
    let fits = std::iter::once(group.preferred()).chain(other.map(Some));
    let row = |fit: Option<Fit>| {
        let [center, sigma, radius, arc, scatter] =
            fit.map(|fit| cells(fit, words)).unwrap_or_default();
        let [name, count] = std::mem::take(&mut labels);
        [name, count, center, sigma, radius, arc, scatter, std::mem::take(&mut verdict)]
    };
    fits.map(row).collect()
}

fn cells(fit: Fit, words: Wording) -> [String; 5] {
    [
        words.center(fit),
        words.center_sigma(fit),
        words.radius(fit.circle(), fit.radius_sigma()),
        words.radius_as_arc(fit.circle(), fit.radius_sigma()),
        words.length(fit.rms()),
    ]
}

fn p_value(p: f64) -> String {
    match p {
        ..0.001 => "p < 0.001".into(),
        ..0.1 => format!("p = {p:.3}"),
        _ => format!("p = {p:.2}"),
    }
}

/// A long name loses its middle, since names often differ only at one end.
fn name(group: &GroupFit, is_grouped: bool) -> String {
    let letters = Vec::from_iter(group.name().chars());
    match letters.len() {
        0 if is_grouped => "(blank)".into(),
        ..=MAX_NAME_CHARS => group.name().into(),
        length => {
            let start = &letters[..MAX_NAME_CHARS / 2];
            let end = &letters[length + 1 - MAX_NAME_CHARS / 2..];
            start.iter().chain(&['…']).chain(end).collect()
        }
    }
}
