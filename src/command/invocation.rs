//! One call of the command.

use std::ffi::OsString;
use std::ops::ControlFlow;

use clap::Parser;

use crate::command::arguments::Arguments;
use crate::command::context::{Context, Event, Source, Supply};
use crate::command::failure::{CommandError, Failure};
use crate::command::options;
use crate::command::outcome::Outcome;

/// A command with its flags, ready to run.
///
/// ```
/// use std::ops::ControlFlow;
/// use cocircle::command::Command;
///
/// let milky_way = Command::parse(["fit", "www/samples/remnants.csv", "--format", "json"])?;
/// let mut json = Vec::new();
/// milky_way.run(|_| ControlFlow::Continue(()))?.write(&mut json)?;
/// assert!(json.starts_with(br#"{"version":1"#));
/// # Ok::<(), cocircle::command::CommandError>(())
/// ```
#[must_use]
pub struct Command {
    arguments: Arguments,
    supplies: Vec<Supply>,
    keeps_input: bool,
}

impl Command {
    /// From the words that follow `cocircle`. Its outcome may hold no more than `--format` needs.
    pub fn parse(
        words: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Self, CommandError> {
        let words = std::iter::once("cocircle".into()).chain(words.into_iter().map(Into::into));
        let arguments = Arguments::try_parse_from::<_, OsString>(words).map_err(Failure::Words)?;
        Ok(Self { arguments, supplies: Vec::new(), keeps_input: false })
    }

    /// From a command's name, its plain arguments, and a JSON object of its flags. Its outcome can be
    /// written in every format.
    ///
    /// A key is a flag's name, with hyphens, with underscores or in camel case. `true` sets a switch, and
    /// `null` leaves a flag out. A list gives the parts of a value, or repeats `where`. `within` may be
    /// the GeoJSON itself.
    pub fn with_options(
        name: &str,
        arguments: &[&str],
        options: &str,
    ) -> Result<Self, CommandError> {
        let (flags, region) = options::flags(options)?;
        let arguments = ["--"].iter().chain(arguments).map(ToString::to_string);
        let command = Self::parse([name.into()].into_iter().chain(flags).chain(arguments))?;
        Ok(Self { supplies: region.into_iter().collect(), keeps_input: true, ..command })
    }

    /// Takes `source` wherever the arguments name the file `name`.
    pub fn supply(mut self, name: &str, source: Source) -> Self {
        self.supplies.push((name.into(), source));
        self
    }

    /// Reads, and searches or measures. If `observer` breaks, a search is
    /// [cancelled](CommandError::is_cancelled). It runs on the calling thread.
    pub fn run(
        self,
        mut observer: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Outcome, CommandError> {
        Ok(self.arguments.run(&mut Context::new(self.supplies, self.keeps_input, &mut observer))?)
    }
}
