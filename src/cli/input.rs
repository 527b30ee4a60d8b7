//! The file of points, and what is said about reading it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use cocircle::io::{Candidate, Dataset, MAX_BYTES, ReadError, ReadErrorKind, check_size};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::Failure;
use crate::output::note;
use crate::read_flags::{ReadFlags, spell};

/// Smaller files are read before a bar could be seen.
const MIN_BYTES_FOR_A_BAR: usize = 16 << 20;
const MAX_SKIPPED_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Input {
    /// A table, workbook, map or catalogue, such as CSV, xlsx, GeoJSON, a shapefile or FITS; - is standard input
    file: PathBuf,
    #[command(flatten)]
    flags: ReadFlags,
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file as messages name it.
pub fn file_name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error| Failure::input(format!("cannot read {}: {error}", file_name(path)));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        check_size(size)
            .map_err(|error| Failure::input(format!("{}: {error}", file_name(path))))?;
        bytes.reserve_exact(size as usize);
        Box::new(file)
    };
    // A pipe has no size, so read one byte too many and let the importer refuse it.
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

/// The dataset's notes, with the flags that they lead to.
pub fn notes(dataset: &Dataset) -> impl Iterator<Item = String> {
    dataset.notes().iter().map(|note| note.to_string_with(spell))
}

impl Input {
    pub fn has_azimuths(&self) -> bool {
        self.flags.azimuth.is_some()
    }

    /// Reads the points, and writes how, the notes and the first skipped rows to standard error.
    pub fn load(&self) -> Result<Dataset, Failure> {
        let bytes = read_file(&self.file)?;
        let bar = if bytes.len() < MIN_BYTES_FOR_A_BAR {
            ProgressBar::hidden()
        } else {
            ProgressBar::new(100)
        };
        if let Ok(style) = ProgressStyle::with_template("reading {wide_bar} {percent}%") {
            bar.set_style(style);
        }
        let progress = |fraction: f64| bar.set_position((fraction * 100.0) as u64);
        let has_side_files = self.file.extension().is_some_and(|it| it.eq_ignore_ascii_case("shp"));
        let result = if has_side_files {
            drop(bytes);
            Dataset::from_path(&self.file, &self.flags.options())
        } else {
            Dataset::from_bytes_with(bytes, &self.flags.options(), progress)
        };
        bar.finish_and_clear();
        let dataset = result.map_err(|error| self.failure(&error))?;
        note("read", dataset.summary());
        for text in notes(&dataset) {
            note("note", &text);
        }
        for row in dataset.skipped().iter().take(MAX_SKIPPED_SHOWN) {
            note("skipped", &format!("line {}: {}", row.line(), row.reason_with(spell)));
        }
        if dataset.skipped_count() > MAX_SKIPPED_SHOWN {
            let more = dataset.skipped_count() - MAX_SKIPPED_SHOWN;
            note("skipped", &format!("{more} more; `cocircle points --format json` lists them"));
        }
        Ok(dataset)
    }

    fn is_named_as_photo(&self) -> bool {
        let ending = self.file.extension().unwrap_or_default();
        ["jpg", "jpeg", "png", "webp"].iter().any(|photo| ending.eq_ignore_ascii_case(photo))
    }

    fn failure(&self, error: &ReadError) -> Failure {
        let message = format!("{}: {error}", file_name(&self.file));
        let message = match error.kind() {
            ReadErrorKind::InvalidOptions => return Failure::Usage(message),
            ReadErrorKind::NoCoordinates => format!("{message} with --columns LAT,LON"),
            ReadErrorKind::NoPositions => format!("{message} (--columns, --layout, --units)"),
            ReadErrorKind::Unsupported if self.is_named_as_photo() => {
                format!("{message}; `cocircle photo` takes a 360° photo")
            }
            _ => message,
        };
        Failure::Unread {
            cause: message,
            candidates: error.candidates().iter().map(offer).collect(),
        }
    }
}

/// The flags of a reading, what it means, and where it puts the first point.
fn offer(candidate: &Candidate) -> String {
    let first = candidate.sample().first();
    let first = first.map(|it| format!(" (the first at {:.2}, {:.2})", it.lat(), it.lon()));
    format!("{}: {candidate}{}", spell(candidate.options()), first.unwrap_or_default())
}
