//! Reads the samples. They are plain tables of a name and a position, so the first picture need
//! not wait for the importer's download.

use crate::web::model::protocol::{Parsed, Report, RowData};
use cocircle_geometry::Point;

pub fn read(text: &str) -> Result<Parsed, Box<dyn std::error::Error>> {
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let sky = match Vec::from_iter(table.headers()?)[..] {
        ["name", "lat", "lon"] => false,
        ["name", "ra_deg", "dec_deg"] => true,
        _ => return Err("the server sent something else".into()),
    };
    let rows = table.records().collect::<Result<Vec<_>, _>>()?;
    let mut points = Vec::new();
    for row in &rows {
        let first = row[1].parse()?;
        let second = row[2].parse()?;
        points.push(if sky {
            Point::from_lat_lon(second, first)
        } else {
            Point::from_lat_lon(first, second)
        }?);
    }
    let names = rows.iter().map(|row| &row[0]).collect();
    let report = Report { sky, ..Report::default() };
    Ok(Parsed { points: points[..].into(), names, report, rows: RowData::default() })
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
            assert_eq!(quick.report.sky, full.report.sky);
        }
        assert!(super::read("<!doctype html>").is_err());
    }
}
