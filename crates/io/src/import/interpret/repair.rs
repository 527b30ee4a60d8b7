//! Rewrites a table until each row has its position in the same columns.

use crate::import::infer::{self, ColumnCandidate, HeaderSource, HeaderedTable};
use crate::import::raw_table::RawTable;
use crate::import::score::Confidence;
use crate::import::summary::quoted_columns;
use crate::import::{ImportErrorKind, ReadOptions, Separator};

impl RawTable {
    pub(super) fn repair(
        &mut self,
        header: &mut HeaderSource,
        options: &ReadOptions,
    ) -> Result<(), ImportErrorKind> {
        match *header {
            HeaderSource::Row(index) => {
                if let Some(merged) = infer::merge_tables(&self.table, index, options)? {
                    self.table = merged.table;
                    self.notes.extend(merged.notes);
                    self.remarks.extend(merged.remarks);
                    *header = HeaderSource::Row(0);
                }
            }
            HeaderSource::Keys(_) if !self.is_map && self.declarations.is_empty() => {
                self.fill_blank_positions(header, options)?;
            }
            HeaderSource::None if self.guessed.separator == Some(Separator::Space) => {
                let joined = infer::join_sky_fields(&self.table)?;
                self.table = infer::join_words(joined.as_ref().unwrap_or(&self.table))?;
            }
            _ => {}
        }
        self.join_cut_cells(header, options)
    }

    /// Headings lead even where the cells under them do not read yet.
    fn leading_candidate(
        &self,
        headered: &HeaderedTable,
        options: &ReadOptions,
    ) -> Option<ColumnCandidate> {
        let candidates = self.candidates(headered, options).unwrap_or_default();
        let headed = candidates.iter().find(|it| it.confidence > Confidence::Notation);
        headed.or(candidates.first()).cloned()
    }

    fn fill_blank_positions(
        &mut self,
        header: &HeaderSource,
        options: &ReadOptions,
    ) -> Result<(), ImportErrorKind> {
        let headered = self.headered(header);
        let Some(candidate) = self.leading_candidate(&headered, options) else { return Ok(()) };
        if let Some((table, sources)) = infer::fill_blank_positions(&headered, &candidate)? {
            let remark =
                format!("blank positions filled from {}", quoted_columns(&headered, &sources));
            self.table = table;
            self.remarks.push(remark);
        }
        Ok(())
    }

    /// Joins cells that an unquoted separator has cut in two.
    fn join_cut_cells(
        &mut self,
        header: &HeaderSource,
        options: &ReadOptions,
    ) -> Result<(), ImportErrorKind> {
        let Some(separator) = self.guessed.separator else { return Ok(()) };
        let headered = self.headered(header);
        let Some(candidate) = self.leading_candidate(&headered, options) else { return Ok(()) };
        if let Some((table, note)) = infer::overlong_rows(&headered, &candidate, separator)? {
            self.table = table;
            self.notes.extend(note);
        }
        Ok(())
    }
}
