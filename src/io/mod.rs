//! Reading points from files, and exporting circles.

mod dataset;
mod export;

pub use cocircle_io::import::{
    ImportError, Layout, MAX_BYTES, PolygonError, Problem, ReadOptions, Separator, Skipped,
    Stations, StationsError, Units, check_size, read_region,
};
pub use dataset::Dataset;
pub use export::{Export, Format, write_geodesic_circle};
