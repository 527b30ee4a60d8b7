//! The flags that choose among the points of a file.

use std::path::PathBuf;

use clap::ValueEnum;
use cocircle::io::{self, Condition, Dataset, Selection};
use cocircle::{Edges, Region, SearchNote};

use crate::command::context::{Context, Source, file_name, mismatch};
use crate::command::failure::Failure;

const HEADING: &str = "Choosing points";

#[derive(clap::Args)]
pub struct WhereFlag {
    /// Only these rows; also !=, <, <=, > and >=. Repeated, all must hold
    #[arg(long = "where", value_name = "COLUMN=VALUE", help_heading = HEADING)]
    pub conditions: Vec<Condition>,
}

#[derive(clap::Args)]
pub struct RegionFlags {
    /// Only points inside this GeoJSON polygon
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    within: Option<PathBuf>,
    /// Take the other side of --within
    #[arg(long, requires = "within", help_heading = HEADING)]
    invert: bool,
    /// How --within joins its corners [default: flat]
    #[arg(long, value_enum, requires = "within", help_heading = HEADING)]
    edges: Option<EdgesFlag>,
}

#[derive(Clone, Copy, ValueEnum)]
enum EdgesFlag {
    /// Straight in longitude and latitude, as GeoJSON has it
    Flat,
    /// Great-circle arcs
    Geodesic,
}

impl WhereFlag {
    /// The rows that the flags keep, if any was given. It tells how many they are.
    pub fn select(
        &self,
        dataset: &Dataset,
        context: &mut Context,
    ) -> Result<Option<Selection>, Failure> {
        if self.conditions.is_empty() {
            return Ok(None);
        }
        let selection = dataset
            .select(&self.conditions)
            .map_err(|error| Failure::input(format!("--where: {error}")))?;
        context.tell("note", &selection.to_string());
        Ok(Some(selection))
    }
}

impl RegionFlags {
    pub fn read(&self, context: &mut Context) -> Result<Option<Region>, Failure> {
        let Some(path) = &self.within else { return Ok(None) };
        let edges = match self.edges {
            Some(EdgesFlag::Geodesic) => Edges::Geodesic,
            Some(EdgesFlag::Flat) | None => Edges::Flat,
        };
        let Source::Bytes(bytes) = context.source(path)? else {
            return Err(mismatch(path, "GeoJSON"));
        };
        let region = io::read_region(&bytes, edges)
            .map_err(|error| Failure::input(format!("{}: {error}", file_name(path))))?;
        Ok(Some(if self.invert { region.inverted() } else { region }))
    }
}

/// The flag that would change what a note on the region tells of.
pub fn way_out(note: &SearchNote) -> &'static str {
    match note {
        SearchNote::EdgesMatter { edges: Edges::Flat, .. } => " (--edges geodesic)",
        SearchNote::EdgesMatter { .. } => " (--edges flat)",
        _ => "",
    }
}
