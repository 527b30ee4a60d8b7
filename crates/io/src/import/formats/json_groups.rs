//! JSON that keeps its records in more than one array, as `{"north": […], "south": […]}` does.

use super::geojson::is_geojson;
use super::raw_json::{children, holds_containers};
use crate::import::ImportErrorKind;
use crate::import::quoting::excerpt;
use crate::import::score::{Confidence, TableScore};

/// How deeply a document is searched, and for how many arrays.
const MAX_LEVELS: usize = 4;
const MAX_GROUPS: usize = 10_000;
/// Two lists of numbers are more often the corners of a box.
const MIN_BARE_RECORDS: usize = 3;

/// An array of records that hold positions.
pub struct Group<'a> {
    /// The keys and numbers that lead to it.
    pub path: String,
    pub records: &'a str,
    confidence: Confidence,
}

/// Tries the first records of an array or an object.
pub type Trial<'a> = &'a dyn Fn(&str) -> Result<TableScore, ImportErrorKind>;

/// The arrays in `document` whose records hold positions as plainly as any do.
pub fn with_positions<'a>(
    document: &'a str,
    trial: Trial,
) -> Result<Vec<Group<'a>>, ImportErrorKind> {
    let mut search = Search { trial, groups: Vec::new() };
    search.visit("", document, 0)?;
    let mut groups = search.groups;
    let best = groups.iter().map(|group| group.confidence).max();
    groups.retain(|group| Some(group.confidence) == best);
    if best == Some(Confidence::Range) {
        let largest = groups.iter().map(|group| group.records).max_by_key(|records| records.len());
        groups.retain(|group| bare_width(group.records) == largest.and_then(bare_width));
        // Beside larger data of another kind they are more likely its outline.
        if 2 * groups.iter().map(|group| group.records.len()).sum::<usize>() < document.len() {
            groups.clear();
        }
    }
    Ok(groups)
}

/// How many numbers the first record has, if it is a list with decimals, such as `[64.1, -21.9]`.
fn bare_width(array: &str) -> Option<usize> {
    let (record, _) = array[1..].trim_start().strip_prefix('[')?.split_once(']')?;
    record.contains('.').then(|| record.split(',').count())
}

struct Search<'a, 'b> {
    trial: Trial<'b>,
    groups: Vec<Group<'a>>,
}

impl<'a> Search<'a, '_> {
    fn visit(&mut self, path: &str, value: &'a str, level: usize) -> Result<(), ImportErrorKind> {
        let is_array = holds_containers(value);
        if is_array {
            let TableScore { confidence, points } = (self.trial)(value)?;
            // Numbers that merely fit the range could be anything, but in lists of decimals.
            let is_list = bare_width(value).is_some() && points >= MIN_BARE_RECORDS;
            let counts = |&it: &Confidence| points > 0 && (is_list || it > Confidence::Range);
            if let Some(confidence) = confidence.filter(counts) {
                return self.add(Group { path: path.into(), records: value, confidence });
            }
        }
        let mut number = 0;
        children(value, &mut |key, member| {
            number += 1;
            let may_hold =
                if is_array { member.starts_with('{') } else { member.starts_with(['[', '{']) };
            // The arrays of a shape are its vertices.
            let is_shape = key == "coordinates" || is_array && is_geojson(member)?;
            if level == MAX_LEVELS || !may_hold || is_shape || !member.contains('[') {
                return Ok(());
            }
            let step = if is_array { number.to_string() } else { key.into() };
            let path = if path.is_empty() { step } else { format!("{path}.{step}") };
            self.visit(&excerpt(&path), member, level + 1)
        })
    }

    fn add(&mut self, group: Group<'a>) -> Result<(), ImportErrorKind> {
        if self.groups.len() == MAX_GROUPS {
            let kind = format!("JSON with its records in more than {MAX_GROUPS} arrays");
            return Err(ImportErrorKind::Unsupported(kind));
        }
        self.groups.push(group);
        Ok(())
    }
}
