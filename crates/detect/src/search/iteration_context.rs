//! What a method is given to propose one circle.

use std::ops::Range;

use crate::executor::{Executor, SearchEvent};
use crate::result::DetectedCircle;

pub(super) struct IterationContext<'a, E> {
    pub executor: &'a E,
    /// The circles so far, whose members are removed.
    pub found: &'a [DetectedCircle],
    /// This circle's part of the whole search's progress.
    pub span: Range<f64>,
}

impl<E: Executor> IterationContext<'_, E> {
    /// The next tasks take this circle's work from one fraction to another.
    pub fn report_next(&self, fractions: Range<f64>) {
        let Range { start, end } = self.span;
        let overall = |fraction: f64| (start + (end - start) * fraction).min(end);
        self.executor
            .report(SearchEvent::Progress(overall(fractions.start)..overall(fractions.end)));
    }

    /// So much of this circle's work is done.
    pub fn report_done(&self, fraction: f64) {
        self.report_next(fraction..fraction);
    }
}
