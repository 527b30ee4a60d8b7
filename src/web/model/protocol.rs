//! The messages between the page and its workers. A worker answers each request once, in order.

use serde::{Deserialize, Serialize};

use crate::web::model::read_flags::spell;
use crate::web::model::state::Edits;
use cocircle_detect::{DetectedCircle, PointSet, Subset, Task, TaskOutput};
use cocircle_geometry::{Body, Observation, Region};

use cocircle_io::import::{ImportReport, Names, Preview, ReadOptions};

/// What was read from a file or a sample.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parsed {
    pub points: PointSet,
    pub names: Names,
    pub report: Report,
}

/// An `ImportReport` in words, so that only the file worker's download holds the sentences.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub sky: bool,
    pub notes: Vec<String>,
    pub skipped: Vec<SkippedRow>,
    pub skipped_count: usize,
    pub preview: Preview,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SkippedRow {
    pub line: u32,
    pub reason: String,
}

impl From<ImportReport> for Report {
    fn from(ImportReport { sky, notes, skipped, skipped_count, preview }: ImportReport) -> Self {
        let notes = notes.iter().map(|note| note.to_string_with(&spell)).collect();
        let skipped = skipped
            .iter()
            .map(|row| SkippedRow { line: row.line, reason: row.reason_with(&spell) })
            .collect();
        Self { sky, notes, skipped, skipped_count, preview }
    }
}

/// To a worker that votes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    ReadSample(String),
    /// The points as they were loaded. They are sent once, and `ApplyEdits` follows.
    Load(PointSet),
    ApplyEdits {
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

/// To the file worker, which is started for each request, so that ending it cancels that. The
/// user's file travels beside the message.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileRequest {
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
    pub format: ExportFormat,
    pub points: ExportedPoints,
    pub edits: Edits,
    pub circles: Vec<DetectedCircle>,
    pub notes: Vec<String>,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum ExportFormat {
    /// The user's own rows, with their circles.
    Csv,
    GeoJson,
    Kml,
    Json,
}

impl ExportFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::GeoJson => "geojson",
            Self::Kml => "kml",
            Self::Json => "json",
        }
    }
}

/// Where an export finds the points as they were loaded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ExportedPoints {
    /// In the file beside the message, when it is read in this way.
    InFile(ReadOptions),
    /// Here, since there is no file.
    Given(PointSet),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileResponse {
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
        reading: Option<Box<Preview>>,
    },
}
