//! What the file worker makes of a table's other columns.

use std::collections::BTreeMap;
use std::error::Error;

use crate::web::model::protocol::{Column, RowData};
use crate::web::model::state::{RowChoices, Weighting};
use cocircle_io::import::{Condition, Dataset};

/// A menu of more values, or of more columns, is of no use. There are fewer countries.
const MAX_VALUES: usize = 300;
const MAX_COLUMNS: usize = 200;
/// So many of a column's first values tell whether it holds numbers.
const PROBED_VALUES: usize = 100;

/// The columns besides the coordinates that hold numbers, or a few values that repeat.
pub fn columns(dataset: &Dataset) -> Vec<Column> {
    let guessed = &dataset.report.preview.guessed;
    let coordinates = guessed.columns.iter().flatten().chain(&guessed.azimuth);
    let coordinates = Vec::from_iter(coordinates.filter_map(|name| dataset.column(name).ok()));
    let column = |(index, heading): (usize, &String)| {
        // A repeated heading names only the first of its columns.
        if coordinates.contains(&index) || dataset.column(heading) != Ok(index) {
            return None;
        }
        let values = repeated_values(dataset, index);
        let range = holds_numbers(dataset, index).then(|| dataset.range(index)).flatten();
        let range = range.filter(|[min, max]| min < max);
        let is_useful = range.is_some() || !values.is_empty();
        is_useful.then(|| Column { heading: heading.clone(), values, range })
    };
    dataset.headings().iter().enumerate().take(MAX_COLUMNS).filter_map(column).collect()
}

fn repeated_values(dataset: &Dataset, column: usize) -> Vec<(String, usize)> {
    let points = dataset.points.len();
    let mut counts = BTreeMap::<&str, usize>::new();
    for point in 0..points {
        *counts.entry(dataset.cell(point, column).trim()).or_default() += 1;
        if counts.len() > MAX_VALUES.min(points / 2) {
            return Vec::new();
        }
    }
    if counts.len() < 2 {
        return Vec::new();
    }
    counts.into_iter().map(|(value, count)| (value.into(), count)).collect()
}

/// A few may be words such as `n/a`.
fn holds_numbers(dataset: &Dataset, column: usize) -> bool {
    let is_filled = |&point: &usize| !dataset.cell(point, column).trim().is_empty();
    let probed = Vec::from_iter((0..dataset.points.len()).filter(is_filled).take(PROBED_VALUES));
    let numbers = probed.iter().filter(|&&point| dataset.number(point, column).is_some()).count();
    2 * numbers > probed.len()
}

pub fn choose(dataset: &Dataset, choices: &RowChoices) -> Result<RowData, Box<dyn Error>> {
    let mut conditions = Vec::new();
    for (column, comparison, value) in choices.conditions() {
        conditions.push(Condition::new(column, comparison, &value)?);
    }
    let selection = dataset.select(&conditions)?;
    let weights = match &choices.weighting {
        Some(Weighting::Weight(column) | Weighting::Sigma(column)) => {
            dataset.positive_numbers(column, selection.indices())?
        }
        None => Vec::new(),
    };
    let selection = Some(selection).filter(|_| !conditions.is_empty());
    Ok(RowData {
        kept: selection.as_ref().map_or(Vec::new(), |selection| selection.indices().into()),
        note: selection.map(|selection| selection.to_string()),
        groups: choices.group_by.as_ref().map(|column| dataset.groups(column)).transpose()?,
        weights,
        are_sigmas: matches!(choices.weighting, Some(Weighting::Sigma(_))),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use cocircle_io::import::{ReadOptions, read};

    #[test]
    fn only_numbers_and_repeated_values_are_offered() {
        let text =
            "name,lat,lon,kind,mag,unit\na,1,2,x,5,m\nb,3,4,y,6,m\nc,5,6,x,n/a,m\nd,7,8,x,9,m";
        let dataset = read(text.into(), &ReadOptions::default(), &mut |_| {}).unwrap();
        let values = vec![("x".into(), 3), ("y".into(), 1)];
        let expected = [
            Column { heading: "kind".into(), values, range: None },
            Column { heading: "mag".into(), values: Vec::new(), range: Some([5.0, 9.0]) },
        ];
        assert_eq!(columns(&dataset), expected);
    }
}
