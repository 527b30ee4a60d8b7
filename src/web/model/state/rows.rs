//! What the user chose among a file's rows and its other columns.

use serde::{Deserialize, Serialize};

use cocircle_io::import::Comparison;

/// Columns go by their headings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RowChoices {
    /// A row is used if it passes them all.
    pub filters: Vec<RowFilter>,
    /// Each value of this column gets a fit of its own.
    pub group_by: Option<String>,
    pub weighting: Option<Weighting>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RowFilter {
    pub column: String,
    pub test: RowTest,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum RowTest {
    Is(String),
    IsNot(String),
    /// Both ends count, and a missing one sets no limit.
    Between {
        min: Option<f64>,
        max: Option<f64>,
    },
}

/// The column that says how much each point counts in a fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weighting {
    Weight(String),
    /// In degrees.
    Sigma(String),
}

impl RowChoices {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The filters as the column, comparison and value of each condition.
    pub fn conditions(&self) -> Vec<(&str, Comparison, String)> {
        let mut conditions = Vec::new();
        for RowFilter { column, test } in &self.filters {
            let mut add = |comparison, value: Option<String>| {
                conditions.extend(value.map(|value| (column.as_str(), comparison, value)));
            };
            match test {
                RowTest::Is(value) => add(Comparison::Equal, Some(value.clone())),
                RowTest::IsNot(value) => add(Comparison::NotEqual, Some(value.clone())),
                RowTest::Between { min, max } => {
                    add(Comparison::GreaterOrEqual, min.map(|min| min.to_string()));
                    add(Comparison::LessOrEqual, max.map(|max| max.to_string()));
                }
            }
        }
        conditions
    }

    /// The command-line words that ask for the same. Only a fit has groups and weights.
    pub fn flags(&self, is_fit: bool) -> Vec<String> {
        let mut flags = Vec::new();
        let mut add = |flag: &str, value: &str| flags.extend([flag.into(), value.into()]);
        for (column, comparison, value) in self.conditions() {
            add("--where", &format!("{column}{}{value}", comparison.symbol()));
        }
        if let Some(column) = self.group_by.as_ref().filter(|_| is_fit) {
            add("--group-by", column);
        }
        match self.weighting.as_ref().filter(|_| is_fit) {
            Some(Weighting::Weight(column)) => add("--weight", column),
            Some(Weighting::Sigma(column)) => add("--sigma", column),
            None => {}
        }
        flags
    }
}
