//! Circles as JSON, GeoJSON, KML and CSV. Writers make many small writes, so give them a buffer.

mod csv;
mod feature;
mod fits;
mod geojson;
mod kml;
mod outline;
mod region;
mod results;
mod rows;

pub use csv::CsvWriter;
pub use feature::{Feature, Geometry};
pub use fits::{Fits, write_fits};
pub use geojson::geojson;
pub use kml::kml;
pub use region::drawn_region;
pub use results::{Format, Results, write};
pub use rows::{Rows, csv, fits_csv};
