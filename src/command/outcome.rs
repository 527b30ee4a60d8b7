//! What a command found.

use std::io::{BufWriter, Write};

use cocircle::io::Dataset;

use crate::command::failure::{CommandError, Failure};
use crate::command::formats::Output;

/// The result of a [`Command`](super::Command), which has an example.
pub struct Outcome {
    answer: Box<dyn Answer>,
    asked: Output,
}

/// What each command's result can do.
pub trait Answer: Send + Sync {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure>;

    fn dataset(&self) -> Option<&Dataset> {
        None
    }

    /// Those of each circle or group.
    fn members(&self) -> Vec<&[u32]> {
        Vec::new()
    }
}

/// The refusal of a format that a result does not have.
pub fn lacks(output: Output) -> Failure {
    Failure::usage(format!("this result cannot be written as {}", output.name()))
}

impl Outcome {
    pub(super) fn new(answer: impl Answer + 'static, asked: impl Into<Output>) -> Self {
        Self { answer: Box::new(answer), asked: asked.into() }
    }

    /// Writes what the command writes to standard output. `out` needs no buffer of its own.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), CommandError> {
        self.write_as(out, self.asked)
    }

    /// Writes it in another format. That fails for a format that this command does not have.
    pub fn write_as(&self, out: &mut dyn Write, output: Output) -> Result<(), CommandError> {
        let mut out = BufWriter::new(out);
        self.answer.write(&mut out, output)?;
        Ok(out.flush().map_err(Failure::Output)?)
    }

    /// The points that were read.
    pub fn dataset(&self) -> Option<&Dataset> {
        self.answer.dataset()
    }

    /// For each [row](Dataset::row_indices) of the input, the index of its circle or group, or −1.
    pub fn labels(&self) -> Option<Vec<i32>> {
        let (rows, count) = self.dataset()?.row_indices()?;
        let mut labels = vec![-1; count];
        for (label, members) in self.answer.members().into_iter().enumerate().rev() {
            for &member in members {
                labels[rows[member as usize] as usize] = label as i32;
            }
        }
        Some(labels)
    }
}
