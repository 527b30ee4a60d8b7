//! Whoever performs the tasks.

use std::ops::Range;

use super::{Done, Found, Stopped, Task};

/// Hands that hold the same points and share nothing else.
#[expect(async_fn_in_trait, reason = "the page's crew is not Send, and no caller needs it to be")]
pub trait Crew {
    /// How many points there are. With `hands`, it sets the size of tasks and never a result.
    fn points(&self) -> usize;

    /// How many tasks can run at once.
    fn hands(&self) -> usize;

    /// The longest that a task should take, since work is cancelled only between tasks.
    fn slice_milliseconds(&self) -> f64 {
        20.0
    }

    /// The outcomes, in the order of the tasks.
    async fn run(&self, tasks: Vec<Task>) -> Result<Vec<Done>, Stopped>;

    fn tell(&self, event: Event);
}

/// How a search is going.
pub enum Event<'a> {
    /// The next tasks take the search from this fraction of the whole to that.
    Next(Range<f64>),
    /// The first, full sweep has ended.
    Swept,
    /// A circle is known, and more may follow.
    Found(&'a Found),
}
