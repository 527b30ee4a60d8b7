//! Tables that a program holds in memory.

use std::fmt::Write;

use cocircle_geometry::Point;

use super::dataset::Rows;
use super::interpret::Interpretation;
use super::notation::DecimalMark;
use super::raw_table::{Declaration, RawTable};
use super::rows::closing_notes;
use super::score::Confidence;
use super::table::{RowKind, Table};
use super::{Dataset, ImportError, ImportErrorKind, ImportReport, MAX_POINTS, Names, ReadOptions};

/// One column of a table in memory.
///
/// ```
/// # mod cocircle { pub use cocircle_io::import as io; }
/// use cocircle::io::Column;
///
/// let stars = Column::text("star", vec!["Sirius".into(), "Vega".into()]);
/// let right_ascensions = Column::numbers("alpha", vec![6.7525, 18.6156]).unit("h").ucd("pos.eq.ra");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Column {
    heading: String,
    values: Values,
    declaration: Declaration,
}

#[derive(Clone, Debug)]
enum Values {
    Numbers(Vec<f64>),
    Text(Vec<String>),
}

impl Column {
    /// NaN is a blank cell. An empty heading is none.
    pub fn numbers(heading: impl Into<String>, numbers: Vec<f64>) -> Self {
        Self {
            heading: heading.into(),
            values: Values::Numbers(numbers),
            declaration: Declaration::default(),
        }
    }

    /// Text may hold numbers and angles in any notation that a file may.
    pub fn text(heading: impl Into<String>, cells: Vec<String>) -> Self {
        Self {
            heading: heading.into(),
            values: Values::Text(cells),
            declaration: Declaration::default(),
        }
    }

    /// Declares its unit as FITS or a VOTable would, such as `deg` or `rad`.
    pub fn unit(mut self, unit: impl Into<String>) -> Self {
        self.declaration.unit = unit.into();
        self
    }

    /// Declares its meaning by a Unified Content Descriptor, such as `pos.eq.ra`.
    pub fn ucd(mut self, ucd: impl Into<String>) -> Self {
        self.declaration.ucd = ucd.into();
        self
    }

    fn len(&self) -> usize {
        match &self.values {
            Values::Numbers(numbers) => numbers.len(),
            Values::Text(cells) => cells.len(),
        }
    }

    fn cell<'a>(&'a self, row: usize, buffer: &'a mut String) -> &'a str {
        match &self.values {
            Values::Text(cells) => cells[row].trim(),
            Values::Numbers(numbers) if numbers[row].is_nan() => "",
            Values::Numbers(numbers) => {
                buffer.clear();
                _ = write!(buffer, "{}", numbers[row]);
                buffer
            }
        }
    }
}

fn common_length<'a>(
    mut columns: impl Iterator<Item = (&'a str, usize)>,
) -> Result<usize, ImportErrorKind> {
    let (first, length) = columns.next().ok_or(ImportErrorKind::NoRows)?;
    match columns.find(|&(_, other)| other != length) {
        Some((heading, other)) => Err(ImportErrorKind::Lengths(format!(
            "\"{first}\" has {length} values and \"{heading}\" has {other}"
        ))),
        None if length > MAX_POINTS => Err(ImportErrorKind::TooManyPoints),
        None => Ok(length),
    }
}

/// Reads them as the table of a file is read. Row `i` is line `i + 1`.
pub fn read_columns(columns: &[Column], options: &ReadOptions) -> Result<Dataset, ImportError> {
    let length = common_length(columns.iter().map(|column| (&column.heading[..], column.len())))?;
    let mut table = Table::default();
    let mut buffer = String::new();
    for (row, line) in (0..length).zip(1..) {
        let mut is_blank = true;
        for column in columns {
            let cell = column.cell(row, &mut buffer);
            is_blank &= cell.is_empty();
            table.push(cell)?;
        }
        table.end_row(line, RowKind::Data)?;
        if is_blank {
            table.push_row(line, RowKind::Invalid, ["every cell is blank or NaN"])?;
        }
    }
    let described =
        columns.iter().map(|column| (column.heading.clone(), column.declaration.clone()));
    let mut raw = RawTable::declared(table, "columns in memory", described.collect());
    let mut options = options.clone();
    if columns.iter().all(|column| column.heading.is_empty()) {
        raw.keys = None;
        options.header_line = Some(0);
    }
    let Interpretation { dataset, doubt } = raw.interpret(&options, &mut |_| {})?;
    doubt.map_or(Ok(Dataset { numbered_rows: Some(length), ..dataset }), Err)
}

/// Takes them as degrees, with no guess and no cells. Row `i` is line `i + 1`.
pub fn read_lat_lon(lats: &[f64], lons: &[f64]) -> Result<Dataset, ImportError> {
    let length = common_length([("lat", lats.len()), ("lon", lons.len())].into_iter())?;
    let mut report = ImportReport::default();
    let mut points = Vec::with_capacity(length);
    let mut lines = Vec::with_capacity(length);
    for ((&lat, &lon), line) in lats.iter().zip(lons).zip(1..) {
        match Point::from_lat_lon(lat, lon) {
            Ok(point) => {
                points.push(point);
                lines.push(line);
            }
            Err(_) if lat.is_nan() || lon.is_nan() => {
                report.skip(line, || "its position is NaN".into());
            }
            Err(error) => report.skip(line, || error.to_string()),
        }
    }
    closing_notes(&points, &mut report)?;
    report.preview.summary = format!(
        "{} from latitudes and longitudes in degrees.",
        cocircle_geometry::counted(points.len(), "point")
    );
    Ok(Dataset {
        points,
        kind: Default::default(),
        names: Names::default(),
        report,
        rows: Rows::Freed { lines },
        first_row: 0,
        numbered_rows: Some(length),
        columns: Vec::new(),
        mark: DecimalMark::Point,
        confidence: Confidence::Headings,
    })
}
