//! The ways a command can fail, and their exit statuses.

use std::fmt::{self, Display};
use std::io;
use std::process::ExitCode;

use crate::command::output::note;

/// Why a [`Command`](super::Command) gave no outcome. Its text is the command's own message.
///
/// ```
/// let error = cocircle::command::Command::parse(["detect", "towns.csv", "--radius", "30"]).err().unwrap();
/// assert!(error.to_string().contains("30deg"));
/// ```
#[derive(Debug)]
pub struct CommandError(Failure);

#[derive(Debug)]
pub enum Failure {
    /// The data are at fault: status 1.
    Input(String),
    /// The file gave no points, and these readings might: status 1.
    Unread {
        cause: String,
        candidates: Vec<String>,
    },
    /// The arguments are at fault: status 2.
    Usage(String),
    /// They cannot be parsed, or ask for help.
    Words(clap::Error),
    /// The result could not be written.
    Output(io::Error),
    Cancelled,
}

impl Failure {
    pub fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn usage(cause: impl Display) -> Self {
        Self::Usage(cause.to_string())
    }
}

impl CommandError {
    /// Whether the observer stopped the search.
    pub fn is_cancelled(&self) -> bool {
        matches!(self.0, Failure::Cancelled)
    }

    /// Tells the user at the terminal, unless the reader has merely closed the pipe, and gives the
    /// command's exit status. For `--help` and `--version` that is the text they ask for, and 0.
    pub fn report(&self) -> ExitCode {
        match &self.0 {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Failure::Words(error) => {
                _ = error.print();
                return ExitCode::from(error.exit_code() as u8);
            }
            _ => note("error", &self.to_string()),
        }
        ExitCode::from(if matches!(self.0, Failure::Usage(_)) { 2 } else { 1 })
    }
}

impl Display for CommandError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Failure::Input(cause) | Failure::Usage(cause) => out.write_str(cause),
            Failure::Unread { cause, candidates } => {
                out.write_str(cause)?;
                candidates.iter().try_for_each(|candidate| write!(out, "\ncandidate: {candidate}"))
            }
            Failure::Words(error) => {
                // The advice on `--help` and `--` is for a shell.
                let text = error.to_string();
                let is_for_shell = |line: &&str| {
                    line.starts_with("Usage:") || line.starts_with("For more information")
                };
                let lines = text
                    .trim_start_matches("error: ")
                    .lines()
                    .take_while(|line| !is_for_shell(line));
                let lines = lines
                    .map(str::trim)
                    .filter(|line| !line.is_empty() && !line.starts_with("tip: to pass"));
                out.write_str(&Vec::from_iter(lines).join("\n"))
            }
            Failure::Output(error) => write!(out, "cannot write the result: {error}"),
            Failure::Cancelled => out.write_str("the search was cancelled"),
        }
    }
}

impl std::error::Error for CommandError {}

impl From<Failure> for CommandError {
    fn from(failure: Failure) -> Self {
        Self(failure)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
