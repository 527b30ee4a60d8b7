//! The ways a command can fail, and their exit statuses.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::output::note;

#[derive(Debug)]
pub enum Failure {
    /// The data are at fault: status 1.
    Input(String),
    /// The file gave no points, and these readings might: status 1.
    Unread { cause: String, candidates: Vec<String> },
    /// The arguments are at fault: status 2.
    Usage(String),
    /// The result could not be written.
    Output(io::Error),
}

impl Failure {
    pub fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn usage(cause: impl Display) -> Self {
        Self::Usage(cause.to_string())
    }

    /// Tells the user, unless the reader has merely closed the pipe.
    pub fn report(self) -> ExitCode {
        let (cause, status) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (format!("cannot write the result: {error}"), 1),
            Self::Input(cause) => (cause, 1),
            Self::Unread { cause, candidates } => {
                note("error", &cause);
                candidates.iter().for_each(|candidate| note("candidate", candidate));
                return ExitCode::FAILURE;
            }
            Self::Usage(cause) => (cause, 2),
        };
        note("error", &cause);
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
