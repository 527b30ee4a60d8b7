//! Reads the samples. They are plain tables of a name and a position, so the first picture need
//! not wait for the importer's download.

use crate::web::model::protocol::ParsedSample;
use cocircle_detect::PointSet;
use cocircle_geometry::{Coordinates, Frame, Point, PointKind};

pub fn read(text: &str) -> Result<ParsedSample, Box<dyn std::error::Error>> {
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let coordinates = match Vec::from_iter(table.headers()?)[..] {
        ["name", "lat", "lon"] => Coordinates::LatLon,
        ["name", "ra_deg", "dec_deg"] => Coordinates::Sky(Some(Frame::Equatorial)),
        ["name", "strike", "dip"] => Coordinates::StrikeDip,
        _ => return Err("the server sent something else".into()),
    };
    let rows = table.records().collect::<Result<Vec<_>, _>>()?;
    let mut points = Vec::new();
    for row in &rows {
        let first: f64 = row[1].parse()?;
        let second = row[2].parse()?;
        points.push(match coordinates {
            Coordinates::LatLon => Point::from_lat_lon(first, second),
            Coordinates::StrikeDip => Point::from_lat_lon(90.0 - second, (first + 270.0) % 360.0),
            _ => Point::from_lat_lon(second, first),
        }?);
    }
    let kind = if coordinates.is_plane() { PointKind::Axes } else { PointKind::Points };
    let points = PointSet::from(&points[..]).with_kind(kind);
    let names = rows.iter().map(|row| &row[0]).collect();
    Ok(ParsedSample { points, names, coordinates })
}

#[cfg(test)]
mod tests {
    use crate::web::model::state::Sample;
    use cocircle_io::import::{self, ReadOptions};

    #[test]
    fn every_sample_reads_as_the_importer_reads_it() {
        for sample in Sample::ALL {
            let text =
                std::fs::read_to_string(format!("www/samples/{}", sample.file_name())).unwrap();
            let quick = super::read(&text).unwrap();
            let full = import::read(text.into(), &ReadOptions::default(), &mut |_| {}).unwrap();
            assert!(*quick.points == *full.points && quick.names == full.names, "{sample:?}");
            assert_eq!(quick.coordinates, full.report.coordinates);
            assert_eq!(*quick.points.kind(), full.kind);
        }
        assert!(super::read("<!doctype html>").is_err());
    }
}
