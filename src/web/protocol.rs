//! The messages between the page and its workers. A worker answers each request once, in order.

use std::sync::Arc;

use glam::DVec3;
use serde::{Deserialize, Serialize};

use super::state::Edits;
use cocircle_detect::{DetectedCircle, Subset, Task, TaskOutput, packed};
use cocircle_geometry::{Body, Observation, Point, Region};
use cocircle_io::export;
use cocircle_io::import::{Names, ReadOptions, Reading, Report};

/// Points in the form that travels as one buffer.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Vectors(#[serde(with = "packed")] Vec<[f64; 3]>);

impl Vectors {
    pub fn new(points: &[Point]) -> Self {
        Self(points.iter().map(|point| point.vector().to_array()).collect())
    }

    pub fn points(&self) -> Arc<[Point]> {
        self.0.iter().map(|&vector| Point::from_unit(DVec3::from_array(vector))).collect()
    }
}

/// What was read from a file or a sample.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parsed {
    pub points: Vectors,
    pub names: Names,
    pub report: Report,
}

/// To a worker that votes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    ReadSample(String),
    /// The points as they were loaded. They are sent once, and `Amend` follows.
    Load(Vectors),
    Amend {
        edits: Edits,
        region: Option<Region>,
    },
    Subset,
    Perform(Task),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The worker speaks first, since a message that comes before it listens is lost.
    Ready,
    Sample(Result<Box<Parsed>, String>),
    Taken,
    Subset(Option<Subset>),
    Performed(TaskOutput),
}

/// To the reader, which has a worker of its own, so that ending that worker cancels it. The
/// user's file travels beside the message.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Errand {
    /// Points, a region or a project, whichever the file holds.
    Open(ReadOptions),
    OpenStations,
    Export(Box<Export>),
    /// Writes a drawn region as GeoJSON.
    SaveRegion(Region),
    /// Packs this state, as JSON, with the file.
    SaveProject(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Export {
    /// `None` is the user's own rows as CSV.
    pub format: Option<export::Format>,
    /// How to read the file, or the points where there is no file.
    pub origin: Result<ReadOptions, Vectors>,
    pub edits: Edits,
    pub circles: Vec<DetectedCircle>,
    pub notes: Vec<String>,
    pub body: Body,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Delivery {
    Ready,
    Progress(f64),
    Points(Box<Parsed>),
    Region(Region),
    Stations {
        observations: Vec<Observation>,
        notes: Vec<String>,
    },
    Project {
        state: String,
        file: Option<serde_bytes::ByteBuf>,
    },
    File(#[serde(with = "serde_bytes")] Vec<u8>),
    /// With `reading`, other choices might read the file.
    Refused {
        cause: String,
        reading: Option<Box<Reading>>,
    },
}
