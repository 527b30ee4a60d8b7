//! Natural Earth's coasts at 1:110 million.

use glam::DVec2;

/// As `scripts/samples.py` writes them: longitudes and latitudes in hundredths of a degree, with
/// `i16::MIN` twice after each line.
const COASTS: &[u8] = include_bytes!("coasts.bin");

/// Each line's longitudes and latitudes, in degrees.
pub fn coasts() -> Vec<Vec<DVec2>> {
    let value = |bytes: &[u8]| i16::from_le_bytes([bytes[0], bytes[1]]);
    let corners = Vec::from_iter(COASTS.chunks_exact(4).map(|it| [value(it), value(&it[2..])]));
    let degrees = |&[lon, lat]: &[i16; 2]| DVec2::new(lon.into(), lat.into()) / 100.0;
    let lines = corners.split(|&[lon, _]| lon == i16::MIN);
    lines.map(|line| line.iter().map(degrees).collect()).collect()
}
