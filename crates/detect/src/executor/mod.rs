//! Whoever performs the tasks: the calling thread, rayon's threads, or the page's workers.

mod interface;
mod local;

pub(crate) use interface::run_one;
pub use interface::{Cancelled, Executor, SearchEvent};
pub use local::{LocalExecutor, Observer, Progress};
