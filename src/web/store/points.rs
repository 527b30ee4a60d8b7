//! Points and results, as the page holds them.

use std::sync::Arc;

use web_sys::Blob;

use super::by_ptr::ByPtr;
use crate::web::model::protocol::{Fits, Report, RowData};
use crate::web::model::state::{Edits, Origin, Query};
use cocircle_detect::hough::AccumulatorImage;
use cocircle_detect::{DetectedCircle, PointSet, Subset, bounding_cap};
use cocircle_geometry::{Circle, GroupFit, Point, Region};
use cocircle_io::import::Names;

/// The points of the source.
pub struct SourcePoints {
    pub points: PointSet,
    pub names: Names,
    pub report: Report,
    pub rows: RowData,
    /// The file that they were read from.
    pub blob: Option<Blob>,
    /// The circles that a generated scene was made from.
    pub planted: Vec<Circle>,
    pub extent: Circle,
}

impl SourcePoints {
    pub fn of_points(points: PointSet) -> Self {
        let extent = bounding_cap(&points);
        Self {
            points,
            names: Names::default(),
            report: Report::default(),
            rows: RowData::default(),
            blob: None,
            planted: Vec::new(),
            extent,
        }
    }
}

/// The points after the user's edits. Members are indices into these.
pub struct EditedPoints {
    pub loaded: ByPtr<SourcePoints>,
    pub edits: Edits,
    pub points: PointSet,
}

impl EditedPoints {
    pub fn origin(&self, index: usize) -> Origin {
        self.edits.origin(index, self.loaded.points.len())
    }

    /// The point's own name; empty where it has none.
    pub fn name(&self, index: usize) -> &str {
        match self.origin(index) {
            Origin::Loaded(index) => self.loaded.names.get(index),
            Origin::Added(_) => "",
        }
    }

    pub fn title(&self, index: usize) -> String {
        match self.name(index) {
            "" => format!("Point {}", index + 1),
            name => name.into(),
        }
    }
}

/// A result, with all that it is the result of.
pub struct DisplayedResult {
    pub edited: ByPtr<EditedPoints>,
    pub region: Option<Region>,
    pub subset: Option<Arc<Subset>>,
    pub query: Query,
    /// For a fit, each group with the circle that it supports.
    pub circles: Vec<DetectedCircle>,
    pub fits: Option<Fits>,
    pub notes: Vec<String>,
    pub image: Option<ByPtr<AccumulatorImage>>,
    pub status: Status,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// From a coarser search.
    Preview,
    /// More circles may follow.
    Streaming,
    Exact,
}

impl DisplayedResult {
    pub fn members(&self, circle: usize) -> impl Iterator<Item = Point> {
        let members = self.circles.get(circle).map_or(&[][..], |found| &found.members);
        members.iter().map(|&index| self.edited.points[index as usize])
    }

    /// The group that a circle of a fit is of.
    pub fn group(&self, circle: usize) -> Option<&GroupFit> {
        self.fits.as_ref()?.with_circles().nth(circle)
    }

    /// How many points took part.
    pub fn voters(&self) -> usize {
        self.subset.as_ref().map_or(self.edited.points.len(), |subset| subset.inside().len())
    }

    /// The point that votes in this turn, from 0.
    pub fn voter(&self, turn: usize) -> Option<Point> {
        let index = match &self.subset {
            Some(subset) => *subset.inside().get(turn)? as usize,
            None => turn,
        };
        self.edited.points.get(index).copied()
    }
}
