//! Circles as JSON, GeoJSON, KML, CSV and SVG. Writers make many small writes, so give them a buffer.

mod csv;
mod feature;
mod figure;
mod fits;
mod geojson;
mod kml;
mod outline;
mod region;
mod report;
mod results;
mod rows;
mod words;
mod xml;

pub use csv::CsvWriter;
pub use feature::{Feature, Geometry};
pub use figure::{CircleStyle, Figure, Plotted, first_projection, svg, thumbnail, view_in_words};
pub use geojson::geojson;
pub use kml::kml;
pub use region::drawn_region;
pub use report::{Findings, Report};
pub use results::{Format, Results, write};
pub use rows::{Rows, csv};
