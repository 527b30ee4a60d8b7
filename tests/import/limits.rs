//! What is too large, too deep or too long to list.

use cocircle_io::import::{self, ImportErrorKind, MAX_BYTES, MAX_POINTS};

use crate::common::*;

#[test]
fn size_is_refused_just_past_the_limit() {
    assert_eq!(import::check_size(MAX_BYTES), Ok(()));
    assert!(import::check_size(MAX_BYTES + 1).unwrap_err().to_string().contains("512 MiB"));
}

#[test]
fn one_point_too_many_is_refused() {
    let file = format!("lat,lon\n{}", "1,2\n".repeat(MAX_POINTS + 1));
    assert_eq!(read(file).unwrap_err().kind, ImportErrorKind::TooManyPoints);
}

#[test]
fn archive_that_would_unzip_past_the_limit_is_refused() {
    for mut archive in [zipped(&[("doc.kml", "<kml/>")]), workbook("")] {
        let entry = archive.windows(4).rposition(|four| four == b"PK\x01\x02").unwrap();
        // The directory's field for the size once unzipped.
        archive[entry + 24..entry + 28].copy_from_slice(&(MAX_BYTES as u32 + 1).to_le_bytes());
        assert_eq!(read(archive).unwrap_err().kind, ImportErrorKind::TooLarge);
    }
}

#[test]
fn deep_nesting_and_endless_rows_are_refused() {
    for file in [
        "[".repeat(100_000),
        r#"{"a":"#.repeat(100_000),
        format!("<kml>{}", "<Folder>".repeat(100_000)),
    ] {
        assert_eq!(read(file).unwrap_err().kind, ImportErrorKind::TooDeep(1));
    }
    assert!(refusal(format!("lat,lon\n1,2\n{}", "1,".repeat(20_000))).contains("16384 columns"));
}

#[test]
fn skipped_rows_are_all_counted_but_not_all_listed() {
    let report = read(format!("lat,lon\n1,2\n{}", "?,?\n".repeat(12_000))).unwrap().report;
    assert_eq!((report.skipped_count, report.skipped.len()), (12_000, 10_000));
    assert!(notes(&report)[0].contains("12000 rows"));
}

#[test]
fn progress_rises_to_one() {
    let file = format!("lat,lon\n{}", "12.345678,123.456789\n".repeat(200_000));
    let mut shares = Vec::new();
    import::read(file.into(), &Default::default(), &mut |share| shares.push(share)).unwrap();
    assert!(shares.is_sorted() && shares.len() > 3 && shares.last() == Some(&1.0), "{shares:?}");
}
