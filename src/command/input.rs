//! The file of points, and what is said about reading it.

use std::path::PathBuf;

use cocircle::io::{Candidate, Column, Dataset, ReadError, ReadErrorKind, ReadOptions};

use crate::command::context::{Context, Source, file_name, mismatch};
use crate::command::failure::Failure;
use crate::command::read_flags::{ReadFlags, spell};

const MAX_SKIPPED_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Input {
    /// A table, workbook, map or catalogue, such as CSV, xlsx, GeoJSON, a shapefile or FITS; - is standard input
    file: PathBuf,
    #[command(flatten)]
    flags: ReadFlags,
}

/// The points, and what a project would need to read them again.
pub struct Loaded {
    pub dataset: Dataset,
    pub origin: Origin,
}

pub enum Origin {
    /// A file's name and bytes, and the options that it was read with.
    File(String, Vec<u8>, Box<ReadOptions>),
    /// A table in memory, which the dataset holds.
    Memory,
    /// The file was not kept, or is several.
    Gone,
}

/// The dataset's notes, with the flags that they lead to.
pub fn notes(dataset: &Dataset) -> impl Iterator<Item = String> {
    dataset.notes().iter().map(|note| note.to_string_with(spell))
}

impl Input {
    pub fn has_azimuths(&self) -> bool {
        self.flags.azimuth.is_some()
    }

    /// Reads the points, and tells how, the notes and the first skipped rows. `needs_cells` says whether
    /// a flag names a column.
    pub fn load(&self, context: &mut Context, needs_cells: bool) -> Result<Loaded, Failure> {
        let options = self.flags.options();
        let has_side_files = self.file.extension().is_some_and(|it| it.eq_ignore_ascii_case("shp"));
        let source = if has_side_files {
            context.supplied(&self.file)
        } else {
            Some(context.source(&self.file)?)
        };
        let mut origin = if source.is_some() { Origin::Memory } else { Origin::Gone };
        let result = match source {
            None => Dataset::from_path(&self.file, &options),
            Some(Source::Bytes(bytes)) => {
                let name = self.file.file_name().unwrap_or_default().to_string_lossy().into();
                origin = if context.keeps_input {
                    Origin::File(name, bytes.clone(), options.clone().into())
                } else {
                    Origin::Gone
                };
                Dataset::from_bytes_with(bytes, &options, |done| {
                    _ = context.progress("reading", done);
                })
            }
            Some(Source::Columns(columns)) => Dataset::from_columns(&columns, &options),
            Some(Source::LatLon(lats, lons))
                if needs_cells || options != ReadOptions::default() =>
            {
                Dataset::from_columns(
                    &[Column::numbers("lat", lats), Column::numbers("lon", lons)],
                    &options,
                )
            }
            Some(Source::LatLon(lats, lons)) => Dataset::from_lat_lon(&lats, &lons),
            Some(_) => return Err(mismatch(&self.file, "a table")),
        };
        let dataset = result.map_err(|error| self.failure(&error))?;
        context.tell("read", dataset.summary());
        for text in notes(&dataset) {
            context.tell("note", &text);
        }
        for row in dataset.skipped().iter().take(MAX_SKIPPED_SHOWN) {
            context.tell("skipped", &format!("line {}: {}", row.line(), row.reason_with(spell)));
        }
        if dataset.skipped_count() > MAX_SKIPPED_SHOWN {
            let more = dataset.skipped_count() - MAX_SKIPPED_SHOWN;
            context.tell(
                "skipped",
                &format!("{more} more; `cocircle points --format json` lists them"),
            );
        }
        Ok(Loaded { dataset, origin })
    }

    fn is_named_as_photo(&self) -> bool {
        let ending = self.file.extension().unwrap_or_default();
        ["jpg", "jpeg", "png", "webp"].iter().any(|photo| ending.eq_ignore_ascii_case(photo))
    }

    fn failure(&self, error: &ReadError) -> Failure {
        let message = format!("{}: {error}", file_name(&self.file));
        let message = match error.kind() {
            ReadErrorKind::InvalidOptions => return Failure::Usage(message),
            ReadErrorKind::Io(_) => format!("cannot read {message}"),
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
