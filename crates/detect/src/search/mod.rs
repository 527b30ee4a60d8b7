//! The one search loop: propose a circle, evaluate it, remove its members, and again.

mod any_radius;
mod auto;
mod consensus;
mod iteration_context;
mod proposer;
mod ring_peaks;
#[cfg(test)]
mod tests;
mod voting;

use cocircle_geometry::sorted_by;
use iteration_context::IterationContext;
use proposer::Proposer;
pub use voting::{accumulator_image, best_count, estimated_sweep_ms, voters_of};

use crate::executor::{Cancelled, Executor, SearchEvent, run_one};
use crate::hough::AccumulatorWindow;
use crate::note::SearchNote;
use crate::options::{Method, SearchOptions};
use crate::result::{DetectedCircle, OptimalityBound, SearchResult};
use crate::task::{Task, expect_output};

/// Finds circles among the executor's points, each among those that the earlier ones left. On a
/// grid, the result also holds `window` of the accumulator.
pub async fn search(
    executor: &impl Executor,
    options: &SearchOptions,
    window: Option<AccumulatorWindow>,
) -> Result<SearchResult, Cancelled> {
    let mut proposer = Proposer::new(executor, options, window).await?;
    let head_start = proposer.first_circle_cost() - 1.0;
    let progress_at = |circles: usize| match circles {
        0 => 0.0,
        _ => (circles as f64 + head_start) / (options.max_circles() as f64 + head_start),
    };
    let mut result = SearchResult::default();
    while result.circles.len() < options.max_circles() {
        let number = result.circles.len() + 1;
        let span = progress_at(number - 1)..progress_at(number);
        let context = IterationContext { executor, found: &result.circles, span };
        let Some(proposal) = proposer.propose(&context, &mut result.notes).await? else { break };
        context.report_done(1.0);
        let circle = *expect_output!(Evaluate, run_one(executor, Task::Evaluate(proposal)).await?);
        if circle.members.is_empty() {
            break;
        }
        result.notes.extend(open_proof(number, &circle));
        result
            .notes
            .extend(circle.sliced_width.map(|width| SearchNote::Slice { circle: number, width }));
        executor.report(SearchEvent::Circle(&circle));
        result.circles.push(circle);
    }

    let circles = result.circles.len();
    result.notes.extend(proposer.rounding_note().filter(|_| circles > 0));
    if circles < options.max_circles() {
        result.notes.extend(proposer.shortfall_note(circles));
    }
    if let Method::Automatic { .. } = options.method() {
        // Taking a circle's points away can leave a later one stronger than it.
        result.circles =
            sorted_by(&result.circles, |circle| circle.significance.log10_false_alarms);
    }
    result.accumulator = proposer.into_accumulator();
    executor.report(SearchEvent::Progress(1.0..1.0));
    Ok(result)
}

fn open_proof(number: usize, circle: &DetectedCircle) -> Option<SearchNote> {
    let OptimalityBound { upper_bound, stop_reason: reason } = circle.optimality?;
    let members = circle.members.len() as u32;
    debug_assert!(upper_bound >= members, "{members} points are above the bound of {upper_bound}");
    (upper_bound > members).then_some(SearchNote::OpenProof {
        circle: number,
        reason,
        members,
        upper_bound,
    })
}
