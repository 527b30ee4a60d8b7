//! What the page, its photo program and that program's worker tell one another.

use serde::{Deserialize, Serialize};

use super::state::PhotoControls;
use cocircle_photo::{Findings, Raster, Settings};

/// The width and height of a heatmap's picture: a pixel for each cell down to 0.25°.
pub const HEAT_SIZE: [usize; 2] = [1440, 720];

/// From the page to the photo program, as JSON.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PhotoProps {
    pub controls: PhotoControls,
    /// What the names of exports start with.
    pub stem: String,
    /// How much thicker everything is drawn.
    pub scale: f64,
}

/// To the worker, which holds one photo.
#[derive(Serialize, Deserialize)]
pub enum PhotoRequest {
    /// It comes with the file.
    Open,
    Analyse(Settings),
    /// Of the last analysis.
    Export(PhotoExport),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum PhotoExport {
    Json,
    Csv,
    Png,
}

/// From the worker. Large arrays come beside it, and never enter the page's own memory.
#[derive(Serialize, Deserialize)]
pub enum PhotoResponse {
    /// With the picture as RGB, and the edge points as four floats each.
    Opened {
        raster: Raster,
        edge_points: usize,
    },
    Refused(String),
    /// With the heatmaps of the edge points' votes and of the lines'.
    Analysed(Box<Tally>),
    /// With the file.
    Exported(PhotoExport),
}

/// An analysis, and what it took.
#[derive(Serialize, Deserialize)]
pub struct Tally {
    pub settings: Settings,
    pub findings: Findings,
    pub votes: u64,
    /// The votes of the fullest cell of each heatmap.
    pub peaks: [f32; 2],
    pub milliseconds: f64,
}
