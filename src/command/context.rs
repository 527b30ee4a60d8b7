//! Where a command gets its files, and whom it tells how it is going.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use cocircle::io::{Column, MAX_BYTES, check_size};
use cocircle::photo::Photo;

use crate::command::failure::Failure;
use crate::command::output::note;

/// What a program has in place of a file; see [`Command::supply`](super::Command::supply).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Source {
    /// The file's contents.
    Bytes(Vec<u8>),
    /// A table.
    Columns(Vec<Column>),
    /// Latitudes and longitudes in degrees: the columns `lat` and `lon`.
    LatLon(Vec<f64>, Vec<f64>),
    /// A photo.
    Photo(Box<Photo>),
}

/// What happens while a command [runs](super::Command::run).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// What the command writes to standard error.
    #[non_exhaustive]
    Message {
        /// The word before the colon, such as `read` or `note`.
        label: &'static str,
        /// The rest.
        text: &'a str,
    },
    /// A task has come so far.
    #[non_exhaustive]
    Progress {
        /// `reading` or `searching`.
        task: &'static str,
        /// From 0 to 1.
        fraction: f64,
    },
}

impl Event<'_> {
    /// Writes a message to standard error as the command does, with no control character that could
    /// steer the terminal.
    pub fn print(self) {
        if let Self::Message { label, text } = self {
            note(label, text);
        }
    }

    /// The text of a message which says that something was assumed, left out or left open.
    pub fn warning(self) -> Option<String> {
        match self {
            Self::Message { label: "note", text } => Some(text.into()),
            Self::Message { label: "skipped", text } => Some(format!("skipped {text}")),
            _ => None,
        }
    }
}

/// A file's name, and what stands in for it.
pub type Supply = (String, Source);

pub struct Context<'a> {
    supplies: Vec<Supply>,
    /// Whether the outcome must serve every format, and so keep the file and its rows.
    pub keeps_input: bool,
    observer: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
}

impl<'a> Context<'a> {
    pub fn new(
        supplies: Vec<Supply>,
        keeps_input: bool,
        observer: &'a mut dyn FnMut(Event) -> ControlFlow<()>,
    ) -> Self {
        Self { supplies, keeps_input, observer }
    }

    pub fn tell(&mut self, label: &'static str, text: &str) {
        _ = (self.observer)(Event::Message { label, text });
    }

    pub fn progress(&mut self, task: &'static str, fraction: f64) -> ControlFlow<()> {
        (self.observer)(Event::Progress { task, fraction })
    }

    /// What was supplied in the place of the file at `path`.
    pub fn supplied(&mut self, path: &Path) -> Option<Source> {
        let index = self.supplies.iter().position(|(name, _)| Path::new(name) == path)?;
        Some(self.supplies.swap_remove(index).1)
    }

    /// That, or else the file's bytes.
    pub fn source(&mut self, path: &Path) -> Result<Source, Failure> {
        self.supplied(path).map_or_else(|| read_file(path).map(Source::Bytes), Ok)
    }
}

/// The refusal of a source of the wrong kind, where `wanted` is needed.
pub fn mismatch(path: &Path, wanted: &str) -> Failure {
    Failure::input(format!("{}: this is not {wanted}", file_name(path)))
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file as messages name it.
pub fn file_name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::input(format!("cannot read {}: {error}", file_name(path)));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        check_size(size)
            .map_err(|error| Failure::input(format!("{}: {error}", file_name(path))))?;
        bytes.reserve_exact(size as usize);
        Box::new(file)
    };
    // A pipe has no size, so read one byte too many and let the importer refuse it.
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}
