//! Files in and out through the public API alone.

use std::io::ErrorKind;

use cocircle::io::{Dataset, Export, Format, ReadErrorKind, ReadOptions, read_region};
use cocircle::{Angle, Edges, Search, SearchResult};

const TOWNS: &str = "# Near the equator
town,lat,lon,country
Quito,-0.18,-78.47,Ecuador
Atlantis,?,?,
Macapá,0.03,-51.07,Brazil
Kisumu,-0.09,34.77,Kenya";

fn read(text: &str) -> Dataset {
    Dataset::from_bytes(text, &ReadOptions::default()).unwrap()
}

fn search(dataset: &Dataset) -> SearchResult {
    let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(0.5));
    search.max_circles(1).find(dataset.points()).unwrap()
}

fn written(export: Export, format: Format) -> String {
    let mut out = Vec::new();
    export.write(&mut out, format).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn dataset_without_rows_keeps_lines_names_and_exports() {
    let whole = read(TOWNS);
    let light = whole.clone().without_rows().without_rows();
    let result = search(&whole);
    assert_eq!([0, 1, 2].map(|point| light.line(point)), [3, 5, 6]);
    assert!(light.headings().is_empty() && light.number(0, 1).is_none());
    for format in [Format::Json, Format::GeoJson, Format::Kml] {
        let [a, b] = [&whole, &light].map(|it| written(Export::new(it, &result), format));
        assert_eq!(a, b);
    }
    let again = read(&written(Export::new(&light, &result), Format::Csv));
    assert_eq!((again.points(), again.name(1)), (whole.points(), "Macapá"));
}

#[test]
fn plain_points_are_exported_with_their_positions() {
    let towns = read(TOWNS);
    let csv = written(Export::of_points(towns.points(), &search(&towns)), Format::Csv);
    let start = "\u{feff}lat,lon,circle,residual_deg,along_deg,residual_km\r\n-0.18,-78.47,1,";
    assert!(csv.starts_with(start), "{csv}");
}

#[test]
fn result_of_other_points_is_an_error() {
    let towns = read(TOWNS);
    let outcome =
        Export::of_points(&towns.points()[..2], &search(&towns)).write(Vec::new(), Format::Csv);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn cells_beyond_the_table_are_none() {
    let towns = read(TOWNS);
    assert_eq!([towns.cell(3, 0), towns.cell(0, 4)], [None, None]);
}

#[test]
fn errors_have_their_kinds() {
    let options = ReadOptions::default();
    let kind = |text| Dataset::from_bytes(text, &options).unwrap_err().kind();
    assert_eq!(kind(""), ReadErrorKind::Empty);
    assert_eq!(kind("%PDF-1.7"), ReadErrorKind::Unsupported);
    assert_eq!(kind("lat,lon\n100,100"), ReadErrorKind::NoPositions);
    let missing = Dataset::from_path("no such file", &options).unwrap_err();
    assert_eq!(missing.kind(), ReadErrorKind::Io(ErrorKind::NotFound));
    assert_eq!(read(TOWNS).stations().unwrap_err().kind(), ReadErrorKind::NotFound);

    let region = |text: &str| read_region(text.as_bytes(), Edges::Flat).unwrap_err().kind();
    assert_eq!(region("{}"), ReadErrorKind::Malformed);
    let deep = r#"{"type":"Feature","geometry":"#.repeat(1000) + "null" + &"}".repeat(1000);
    assert_eq!(region(&deep), ReadErrorKind::TooLarge);
}

#[test]
fn notes_name_no_flag_until_a_front_end_spells_one() {
    let dataset = read("SLat,lon\n10,20\n30,40");
    let note = &dataset.notes()[0];
    assert!(note.to_string().ends_with("so its signs were reversed"), "{note}");
    let spelled = note.to_string_with(|options| format!("{:?}", options.south_positive));
    assert!(spelled.ends_with("reversed; Some(false) keeps them"), "{spelled}");
}
