//! What a search asks of an executor.

use std::ops::Range;

use crate::result::DetectedCircle;
use crate::task::{Task, TaskOutput};

/// The search was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

/// Workers that hold the same points, and need share nothing else.
#[expect(
    async_fn_in_trait,
    reason = "the page's executor is not Send, and no caller needs it to be"
)]
pub trait Executor {
    /// How many points there are. With `workers`, it sets the size of tasks and never a result.
    fn point_count(&self) -> usize;

    /// How many tasks can run at once.
    fn workers(&self) -> usize;

    /// The longest that a task should take, since work is cancelled only between tasks.
    fn max_task_ms(&self) -> f64 {
        20.0
    }

    /// The outputs, in the order of the tasks.
    async fn run(&self, tasks: Vec<Task>) -> Result<Vec<TaskOutput>, Cancelled>;

    /// Hears how the search is going.
    fn report(&self, event: SearchEvent);
}

/// How a search is going.
pub enum SearchEvent<'a> {
    /// The next tasks take the search from this fraction of the whole to that.
    Progress(Range<f64>),
    /// The first, full sweep has ended.
    AccumulatorReady,
    /// A circle is known, and more may follow.
    Circle(&'a DetectedCircle),
}

pub(crate) async fn run_one(executor: &impl Executor, task: Task) -> Result<TaskOutput, Cancelled> {
    Ok(executor.run(vec![task]).await?.pop().expect("an executor answers each task"))
}
