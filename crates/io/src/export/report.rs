//! The result of a search or of a fit, on its way to any format.

use std::io::{self, Write};

use cocircle_detect::DetectedCircle;
use cocircle_geometry::{GroupFit, Point, Space};

use super::figure::Plotted;
use super::fits::{Fits, write_fits};
use super::results::{Format, Results, write};
use super::rows::{Rows, csv, fits_csv};
use crate::import::Names;

/// What was found or fitted.
pub enum Findings {
    /// By a search.
    Circles(Vec<DetectedCircle>),
    /// By a fit.
    Groups(Vec<GroupFit>),
}

impl Findings {
    /// The members of each circle or group in turn.
    pub fn members(&self) -> Box<dyn Iterator<Item = &u32> + '_> {
        match self {
            Self::Circles(circles) => Box::new(circles.iter().flat_map(|circle| &circle.members)),
            Self::Groups(groups) => Box::new(groups.iter().flat_map(|group| &group.members)),
        }
    }
}

/// Findings with the points that they are about.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    /// All the points, also those that took no part.
    pub points: &'a [Point],
    /// Where each is drawn: at its place, if it is a tangent.
    pub places: &'a [Point],
    /// Their names.
    pub names: &'a Names,
    /// Their members index `points`.
    pub findings: &'a Findings,
    /// What the import and the search assumed, in the front end's words.
    pub notes: &'a [String],
    /// What the points are.
    pub space: Space,
}

impl<'a> Report<'a> {
    /// Writes it in a format that needs no rows.
    pub fn write(self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let Self { points, places, names, notes, space, .. } = self;
        match self.findings {
            Findings::Circles(circles) => {
                write(out, format, &Results { points, places, names, circles, notes, space })
            }
            Findings::Groups(groups) => {
                write_fits(out, format, &Fits { points, places, names, groups, notes, space })
            }
        }
    }

    /// Writes `rows`, each with its circle.
    pub fn write_csv(self, out: &mut dyn Write, rows: Rows) -> io::Result<()> {
        match self.findings {
            Findings::Circles(circles) => csv(out, rows, circles, self.space),
            Findings::Groups(groups) => fits_csv(out, rows, groups, self.space),
        }
    }

    /// Its circles as a figure shows them.
    pub fn plotted(self) -> Vec<Plotted<'a>> {
        match self.findings {
            Findings::Circles(circles) => {
                circles.iter().map(|found| Plotted::of_found(found, self.space)).collect()
            }
            Findings::Groups(groups) => {
                groups.iter().filter_map(|group| Plotted::of_group(group, self.space)).collect()
            }
        }
    }
}
