//! Bytes in, points out, with notes on every guess.

mod lookup;
mod polygon;

pub use lookup::named;
pub use polygon::{PolygonError, is_region, read_region};
mod dataset;
mod error;
mod names;
mod number;
mod options;
mod report;
mod stations;
mod table;

pub use dataset::Dataset;
pub use error::{ImportError, Problem};
pub use names::Names;
pub use options::{Layout, ReadOptions, Separator, Units};
pub use report::{Reading, Report, Skipped};
pub use stations::{Stations, StationsError, read_stations};

/// The largest file, also once unzipped.
pub const MAX_BYTES: u64 = 512 << 20;
pub const MAX_POINTS: usize = 5_000_000;
const MAX_CELLS: usize = 150_000_000;
/// How deeply JSON and XML may nest.
const MAX_DEPTH: usize = 64;
/// How many skipped rows are listed; all are counted.
const MAX_LISTED: usize = 10_000;

/// Refuses a file by its size, before it is read.
pub fn check_size(bytes: u64) -> Result<(), ImportError> {
    if bytes > MAX_BYTES { Err(Problem::TooLarge.into()) } else { Ok(()) }
}

/// Reads a file. `progress` is told the share that is done.
pub fn read(
    bytes: Vec<u8>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Dataset, ImportError> {
    let dataset = read_text(&String::from_utf8_lossy(&bytes), options);
    progress(1.0);
    dataset
}

/// Reads comma-separated text with the headings lat and lon.
pub fn read_text(text: &str, _: &ReadOptions) -> Result<Dataset, ImportError> {
    let mut table = table::Table::default();
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    for (line, record) in (1..).zip(reader.records()) {
        table.push_row(
            line,
            table::Kind::Data,
            &record.map_err(|error| Problem::damaged("CSV", error))?,
        )?;
    }
    let headings: Vec<String> =
        table.rows().next().ok_or(Problem::Empty)?.cells().map(String::from).collect();
    let find = |starts: &[&str]| {
        headings.iter().position(|heading| starts.iter().any(|start| heading.starts_with(start)))
    };
    let (lat, lon) = find(&["lat"])
        .zip(find(&["lon", "lng"]))
        .ok_or_else(|| Problem::NoCoordinates(headings.join(", ")))?;
    let name = find(&["name", "city"]).unwrap_or(usize::MAX);
    let (mut points, mut rows, mut report) = (Vec::new(), Vec::new(), Report::default());
    for (index, row) in table.rows().enumerate().skip(1) {
        let position = number::plain(row.cell(lat)).zip(number::plain(row.cell(lon)));
        match position.and_then(|(lat, lon)| crate::Point::from_lat_lon(lat, lon).ok()) {
            Some(point) => {
                points.push(point);
                rows.push(index as u32);
            }
            None => report.skip(row.line, || "no usable position".into()),
        }
    }
    report.reading.headings = headings;
    let names = rows.iter().map(|&row| table.row(row as usize).cell(name)).collect();
    Ok(Dataset {
        points,
        names,
        report,
        table,
        rows,
        columns: vec![lat, lon],
        mark: number::DecimalMark::Point,
    })
}
