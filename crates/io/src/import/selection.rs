//! Choosing, grouping and weighting the points of a dataset by their other columns.

use std::fmt::{self, Display};

use cocircle_geometry::Groups;
use serde::{Deserialize, Serialize};

use super::quoting::{excerpt, listed};
use super::{Condition, Dataset};

/// A catalogue's columns all fit, and a matrix's do not flood the message.
const MAX_HEADINGS_LISTED: usize = 60;

/// The points whose rows meet some conditions. Its `Display` is a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Selection {
    indices: Vec<u32>,
    total: usize,
    without_value: usize,
    conditions: String,
}

/// Why a column cannot serve.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum ColumnError {
    #[error("there is no column \"{wanted}\"; choose among {present}")]
    NotFound { wanted: String, present: String },
    #[error("column \"{heading}\" holds no numbers, and only numbers have an order; use = or !=")]
    NoNumbers { heading: String },
    #[error("no row has {condition}; the column holds {present}")]
    NeverMet { condition: String, present: String },
    #[error("no row has {conditions} at once")]
    NeverAllMet { conditions: String },
    #[error(
        "line {line}: {heading} is {cell}, and must be a number above 0; correct it, or choose \
         only the rows with {heading}>0"
    )]
    NotPositive { line: u32, heading: String, cell: String },
}

impl Selection {
    /// Their ascending indices among all the points. There is at least one.
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// How many points were left out only because a cell was blank, or no number where one was needed.
    pub fn without_value(&self) -> usize {
        self.without_value
    }
}

impl Display for Selection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { indices, total, without_value, conditions } = self;
        write!(out, "kept {} of the {total} points, those with {conditions}", indices.len())?;
        if *without_value > 0 {
            write!(out, "; {without_value} of the others had no value to compare")?;
        }
        Ok(())
    }
}

impl Dataset {
    /// The column that `wanted` means: a number from 1, or else a heading, at last in any case.
    pub fn column(&self, wanted: &str) -> Result<usize, ColumnError> {
        let headings = self.headings();
        let wanted = wanted.trim();
        let numbered = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let lower = wanted.to_lowercase();
        (numbered.filter(|&column| column < headings.len()))
            .or_else(|| headings.iter().position(|heading| heading == wanted))
            .or_else(|| headings.iter().position(|heading| heading.to_lowercase() == lower))
            .ok_or_else(|| {
                let quoted = headings.iter().map(|heading| format!("\"{}\"", excerpt(heading)));
                let mut present = Vec::from_iter(quoted.take(MAX_HEADINGS_LISTED));
                present.extend((headings.len() > MAX_HEADINGS_LISTED).then(|| "…".into()));
                ColumnError::NotFound { wanted: excerpt(wanted), present: present.join(", ") }
            })
    }

    /// The points whose rows meet all `conditions`. It is an error if there are none.
    pub fn select(&self, conditions: &[Condition]) -> Result<Selection, ColumnError> {
        // `None` for a point that has failed only for want of a value.
        let mut verdicts = vec![Some(true); self.points.len()];
        for condition in conditions {
            let column = self.column(condition.column())?;
            let test = condition.test(self.mark);
            let mut is_ever_met = false;
            for (verdict, cell) in verdicts.iter_mut().zip(self.cells(column)) {
                match test(cell) {
                    Some(true) => is_ever_met = true,
                    outcome if *verdict != Some(false) => *verdict = outcome,
                    _ => {}
                }
            }
            if !is_ever_met {
                return Err(self.never_met(condition, column));
            }
        }
        let kept = (0..).zip(&verdicts).filter(|(_, verdict)| **verdict == Some(true));
        let indices: Vec<u32> = kept.map(|(index, _)| index).collect();
        let conditions = Vec::from_iter(conditions.iter().map(Condition::to_string)).join(" and ");
        if indices.is_empty() {
            return Err(ColumnError::NeverAllMet { conditions });
        }
        let without_value = verdicts.iter().filter(|verdict| verdict.is_none()).count();
        let conditions = if conditions.is_empty() { "any values".into() } else { conditions };
        Ok(Selection { indices, total: self.points.len(), without_value, conditions })
    }

    /// The points grouped by their text in a column. Blank cells make a group without a name.
    pub fn groups(&self, column: &str) -> Result<Groups, ColumnError> {
        Ok(self.cells(self.column(column)?).collect())
    }

    /// A column as weights or sigmas, one for each point. Each of the points `among` must have a
    /// number above 0, and the others get NaN. Indices past the last point are passed over.
    pub fn positive_numbers(&self, column: &str, among: &[u32]) -> Result<Vec<f64>, ColumnError> {
        let column = self.column(column)?;
        let mut numbers = vec![f64::NAN; self.points.len()];
        for point in among.iter().map(|&point| point as usize) {
            let Some(slot) = numbers.get_mut(point) else { continue };
            *slot = self.number(point, column).filter(|&number| number > 0.0).ok_or_else(|| {
                let cell = match self.cell(point, column).trim() {
                    "" => "blank".into(),
                    text => format!("\"{}\"", excerpt(text)),
                };
                let heading = excerpt(&self.headings()[column]);
                ColumnError::NotPositive { line: self.line(point), heading, cell }
            })?;
        }
        Ok(numbers)
    }

    /// The least and the greatest number in a column, if it has any.
    pub fn range(&self, column: usize) -> Option<[f64; 2]> {
        let numbers = (0..self.points.len()).filter_map(|point| self.number(point, column));
        numbers.map(|number| [number; 2]).reduce(|[min, max], [it, _]| [min.min(it), max.max(it)])
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        (0..self.points.len()).map(move |point| self.cell(point, column).trim())
    }

    /// Says what the column holds instead.
    fn never_met(&self, condition: &Condition, column: usize) -> ColumnError {
        let present = if condition.comparison().is_ordering() {
            let Some([min, max]) = self.range(column) else {
                return ColumnError::NoNumbers { heading: excerpt(&self.headings()[column]) };
            };
            format!("numbers from {min} to {max}")
        } else {
            let values = Groups::from_iter(self.cells(column));
            let mut values = Vec::from_iter(values.names());
            // A value that differs only in its case is probably the one that was meant.
            values.sort_by_key(|value| !value.eq_ignore_ascii_case(condition.value()));
            listed(values.into_iter().map(|value| excerpt(value)))
        };
        ColumnError::NeverMet { condition: excerpt(&condition.to_string()), present }
    }
}
