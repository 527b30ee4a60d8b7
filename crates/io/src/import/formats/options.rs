//! What a format is told: the user's choices that concern it, and whom to ask where there are none.

use crate::import::quoting::{excerpt, listed};
use crate::import::score::Scorer;
use crate::import::{ImportErrorKind, Separator};

#[derive(Clone)]
pub struct FormatOptions<'a> {
    pub sheet: Option<String>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    /// Decides among the tables that other separators or sheets would give.
    pub scorer: &'a dyn Scorer,
}

/// The sheet that `wanted` means: a name, or else a number from 1.
pub fn find_sheet(sheets: &[String], wanted: &str) -> Result<usize, ImportErrorKind> {
    let numbered =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
    (sheets.iter().position(|sheet| sheet == wanted))
        .or_else(|| sheets.iter().position(|sheet| sheet.to_lowercase() == wanted.to_lowercase()))
        .or_else(numbered)
        .ok_or_else(|| ImportErrorKind::NotFound {
            kind: "sheet".into(),
            wanted: wanted.into(),
            present: listed(sheets.iter().map(|sheet| excerpt(sheet))),
        })
}
