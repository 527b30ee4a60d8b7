//! The command line, for a program to call with its own data.
//!
//! The `cocircle` command and the packages for Python and JavaScript are all this module, so their
//! options, messages and results cannot differ. It uses only what the rest of this library offers.
//!
//! ```
//! use std::ops::ControlFlow;
//! use cocircle::command::{Command, Output, Source};
//!
//! let towns = Source::LatLon(vec![-0.18, 0.03, 69.65, -0.09, -0.02], vec![-78.47, -51.07, 18.96, 34.77, 109.34]);
//! let command = Command::with_options("detect", &["towns"], r#"{"tolerance": "50km", "circles": 1}"#)?;
//! let equator = command.supply("towns", towns).run(|_| ControlFlow::Continue(()))?;
//! assert_eq!(equator.labels(), Some(vec![0, 0, -1, 0, 0]));
//! equator.write_as(&mut std::io::stdout(), Output::Table)?;
//! # Ok::<(), cocircle::command::CommandError>(())
//! ```

mod arguments;
mod choice;
mod circles;
mod columns;
mod context;
mod detect;
mod failure;
mod figure;
mod fit;
mod fits;
mod formats;
mod grid;
mod input;
mod invocation;
mod measure;
mod options;
mod outcome;
mod output;
mod photo;
mod points;
mod project;
mod read_flags;
mod report;
mod through;
mod wording;

pub use context::{Event, Source};
pub use failure::CommandError;
pub use formats::Output;
pub use invocation::Command;
pub use outcome::Outcome;
