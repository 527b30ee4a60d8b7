//! The answer of `detect` and of `fit`, which are written in the same formats.

use std::io::{self, Write};

use cocircle::io::{Dataset, Export};
use cocircle::{Body, Circle};

use crate::command::failure::Failure;
use crate::command::figure::FigureFlags;
use crate::command::formats::Output;
use crate::command::input::Loaded;
use crate::command::outcome::{Answer, lacks};
use crate::command::project::Project;
use crate::command::wording::Wording;

/// Circles that were found or fitted.
pub trait Circles: Send + Sync {
    fn write_table(&self, out: &mut dyn Write, wording: Wording) -> io::Result<()>;

    fn export<'a>(&'a self, dataset: &'a Dataset) -> Export<'a>;

    fn first(&self) -> Option<Circle>;

    /// Those of each circle or group.
    fn members(&self) -> Vec<&[u32]>;
}

pub struct Report<C> {
    pub loaded: Loaded,
    pub result: C,
    pub body: Body,
    pub notes: Vec<String>,
    pub figure: FigureFlags,
    pub project: Project,
}

impl<C: Circles> Answer for Report<C> {
    fn write(&self, out: &mut dyn Write, output: Output) -> Result<(), Failure> {
        let Self { loaded, result, body, notes, figure, project } = self;
        match output {
            Output::Table => result.write_table(out, Wording::new(&loaded.dataset, *body))?,
            Output::Project => project.write(out, loaded, result.first())?,
            _ => {
                let format = output.export().ok_or_else(|| lacks(output))?;
                let export = result.export(&loaded.dataset).body(*body).notes(notes.clone());
                figure.apply(export).write(out, format)?;
            }
        }
        Ok(())
    }

    fn dataset(&self) -> Option<&Dataset> {
        Some(&self.loaded.dataset)
    }

    fn members(&self) -> Vec<&[u32]> {
        self.result.members()
    }
}
