//! The page's side of its Web Workers.

mod executor;
mod file_request;
mod handle;
mod workers;

pub use executor::WorkerExecutor;
pub use file_request::{cancel_file_request, run_file_request};
pub use handle::{WorkerHandle, program};
pub use workers::{apply_edits, cancel, load, set_searching, start};
