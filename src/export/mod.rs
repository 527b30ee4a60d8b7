//! Circles as GeoJSON, KML and CSV.
