//! `cocircle._native`: [`cocircle::command`] for Python. `python/cocircle` gives it its public face.

use std::fmt::Display;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use cocircle::command::{self, Command, Source};
use cocircle::io::Column;
use cocircle::photo::Photo;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// Looking for Ctrl-C takes the GIL, so it is done no more often than this.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// Arrays come as their bytes, which needs neither NumPy's C API nor a newer Python.
#[derive(FromPyObject)]
enum Data {
    File(PyBackedBytes),
    LatLon(PyBackedBytes, PyBackedBytes),
    /// With the width and the channels.
    Pixels(PyBackedBytes, usize, usize),
    /// Each has a heading, cells, a unit and a UCD.
    Columns(Vec<(String, Cells, String, String)>),
}

#[derive(FromPyObject)]
enum Cells {
    Numbers(PyBackedBytes),
    Text(Vec<String>),
}

fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

fn floats(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&float| f64::from_ne_bytes(float)).collect()
}

impl Data {
    fn into_source(self) -> PyResult<Source> {
        let column = |(heading, cells, unit, ucd): (String, Cells, String, String)| {
            let column = match cells {
                Cells::Numbers(bytes) => Column::numbers(heading, floats(&bytes)),
                Cells::Text(cells) => Column::text(heading, cells),
            };
            column.unit(unit).ucd(ucd)
        };
        Ok(match self {
            Self::File(bytes) => Source::Bytes(bytes.to_vec()),
            Self::LatLon(lats, lons) => Source::LatLon(floats(&lats), floats(&lons)),
            Self::Pixels(samples, width, channels) => Source::Photo(
                Photo::from_pixels(&samples, width, channels).map_err(value_error)?.into(),
            ),
            Self::Columns(columns) => Source::Columns(columns.into_iter().map(column).collect()),
        })
    }
}

#[pyclass(frozen, module = "cocircle._native")]
struct Outcome {
    outcome: command::Outcome,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Outcome {
    fn write(&self, py: Python, format: &str) -> PyResult<Vec<u8>> {
        let output = format.parse().map_err(value_error)?;
        let mut bytes = Vec::new();
        py.detach(|| self.outcome.write_as(&mut bytes, output)).map_err(value_error)?;
        Ok(bytes)
    }

    /// As 32-bit integers.
    fn labels(&self) -> Vec<u8> {
        self.outcome.labels().into_iter().flatten().flat_map(i32::to_ne_bytes).collect()
    }

    /// The row of each point, as 32-bit integers.
    fn rows(&self) -> Vec<u8> {
        let rows = self.outcome.dataset().and_then(|dataset| dataset.row_indices());
        rows.into_iter().flat_map(|(rows, _)| rows).flat_map(u32::to_ne_bytes).collect()
    }
}

/// `data` stands in for the first of `arguments`.
#[pyfunction]
fn run(
    py: Python,
    name: &str,
    arguments: Vec<String>,
    options: &str,
    data: Option<Data>,
) -> PyResult<Outcome> {
    py.detach(|| {
        let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
        let mut command = Command::with_options(name, &arguments, options).map_err(value_error)?;
        if let Some((data, name)) = data.zip(arguments.first()) {
            command = command.supply(name, data.into_source()?);
        }
        let mut warnings = Vec::new();
        let mut signal = Ok(());
        let mut checked_at = Instant::now();
        let outcome = command.run(|event| {
            warnings.extend(event.warning());
            if signal.is_ok() && checked_at.elapsed() > SIGNAL_INTERVAL {
                signal = Python::attach(|py| py.check_signals());
                checked_at = Instant::now();
            }
            if signal.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        signal?;
        Ok(Outcome { outcome: outcome.map_err(value_error)?, warnings })
    })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Outcome, run};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
