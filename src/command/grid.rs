//! The flags of the paper's grid.

use clap::ValueEnum;
use cocircle::{Angle, GridKind, Search, Voting};
use serde_json::{Value, json};

use crate::command::failure::Failure;

const GRID: &str = "The grid (not with --auto, --tolerance or --radius any)";

#[derive(clap::Args)]
pub struct GridFlags {
    /// Δθ, the height of a ring of cells [default: 0.5]
    #[arg(long, value_name = "DEG", help_heading = GRID)]
    dtheta: Option<f64>,
    /// ΔS, a cell's area in square degrees [default: Δθ²]
    #[arg(long, value_name = "DEG2", help_heading = GRID)]
    ds: Option<f64>,
    /// The quantization [default: equal-area]
    #[arg(long, value_enum, help_heading = GRID)]
    grid: Option<KindFlag>,
    /// Δφ, a cell's width on the uniform grid [default: Δθ]
    #[arg(long, value_name = "DEG", help_heading = GRID)]
    dphi: Option<f64>,
    /// Which cells a point votes for [default: crossed]
    #[arg(long, value_enum, help_heading = GRID)]
    voting: Option<VotingFlag>,
    /// Rank cells by votes per area
    #[arg(long, help_heading = GRID)]
    normalize_area: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum KindFlag {
    EqualArea,
    Uniform,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum VotingFlag {
    /// Every cell that the curve touches (Algorithm 3)
    Crossed,
    /// One sample a step, which leaves gaps (Algorithms 1 and 2)
    Sampled,
}

impl GridFlags {
    pub fn apply(&self, mut search: Search) -> Result<Search, Failure> {
        let is_uniform = self.grid == Some(KindFlag::Uniform);
        if is_uniform && self.ds.is_some() {
            return Err(Failure::usage(
                "--ds means nothing on the uniform grid, whose cells differ in area; give --dphi",
            ));
        }
        if !is_uniform && self.dphi.is_some() {
            return Err(Failure::usage(
                "--dphi means nothing on the equal-area grid, where each ring has its own; \
                 add --grid uniform",
            ));
        }
        if let Some(degrees) = self.dtheta {
            search = search.dtheta(Angle::from_degrees(degrees));
        }
        if let Some(area) = self.ds {
            search = search.ds(area);
        }
        if let Some(degrees) = self.dphi {
            search = search.dphi(Angle::from_degrees(degrees));
        }
        if is_uniform {
            search = search.grid(GridKind::Uniform);
        }
        if self.voting == Some(VotingFlag::Sampled) {
            search = search.voting(Voting::Sampled);
        }
        Ok(search.normalize_area(self.normalize_area))
    }

    /// The same settings, as the page's controls.
    pub fn controls(&self) -> Value {
        json!({
            "dtheta": self.dtheta,
            "ds": self.ds,
            "dphi": self.dphi,
            "uniform": self.grid == Some(KindFlag::Uniform),
            "voting": (self.voting == Some(VotingFlag::Sampled)).then_some(Voting::Sampled),
            "per_area": self.normalize_area,
        })
    }

    /// Refuses any of these flags, since `mode` has no grid.
    pub fn refuse(&self, mode: &str) -> Result<(), Failure> {
        let flags = [
            ("--dtheta", self.dtheta.is_some()),
            ("--ds", self.ds.is_some()),
            ("--grid", self.grid.is_some()),
            ("--dphi", self.dphi.is_some()),
            ("--voting", self.voting.is_some()),
            ("--normalize-area", self.normalize_area),
        ];
        match flags.into_iter().find(|(_, is_given)| *is_given) {
            Some((flag, _)) => Err(Failure::usage(format!(
                "{flag} means nothing with {mode}, which uses no grid; drop one of them"
            ))),
            None => Ok(()),
        }
    }
}
