//! JSON objects that keep their records in more than one array, as `{"north": […], "south": […]}`.

use super::raw_json::{children, holds_containers};
use crate::import::ImportErrorKind;
use crate::import::quoting::excerpt;
use crate::import::score::TableScore;

/// How deeply objects are searched, and for how many arrays.
const MAX_LEVELS: usize = 3;
const MAX_GROUPS: usize = 10_000;

/// An array of records.
pub struct Group<'a> {
    /// The keys that lead to it.
    pub path: String,
    pub records: &'a str,
}

/// The arrays in `object` whose records hold positions as plainly as any do, if it has several
/// arrays. `score` tries the first records of one.
pub fn with_positions<'a>(
    object: &'a str,
    score: impl Fn(&str) -> Result<TableScore, ImportErrorKind>,
) -> Result<Vec<Group<'a>>, ImportErrorKind> {
    let mut groups = Vec::new();
    gather("", object, 1, &mut groups)?;
    if groups.len() < 2 {
        return Ok(Vec::new());
    }
    let mut scored = Vec::new();
    for group in groups {
        let TableScore { confidence, points } = score(group.records)?;
        scored.push((confidence.filter(|_| points > 0), group));
    }
    let best = scored.iter().filter_map(|(confidence, _)| *confidence).max();
    let are_best =
        scored.into_iter().filter(|(confidence, _)| best.is_some() && *confidence == best);
    Ok(are_best.map(|(_, group)| group).collect())
}

fn gather<'a>(
    path: &str,
    object: &'a str,
    level: usize,
    groups: &mut Vec<Group<'a>>,
) -> Result<(), ImportErrorKind> {
    children(object, &mut |key, member| {
        let path = || excerpt(&if path.is_empty() { key.into() } else { format!("{path}.{key}") });
        if holds_containers(member) {
            if groups.len() == MAX_GROUPS {
                let kind = format!("JSON with its records in more than {MAX_GROUPS} arrays");
                return Err(ImportErrorKind::Unsupported(kind));
            }
            groups.push(Group { path: path(), records: member });
        } else if member.starts_with('{') && level < MAX_LEVELS && member.contains('[') {
            gather(&path(), member, level + 1, groups)?;
        }
        Ok(())
    })
}
