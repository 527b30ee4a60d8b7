//! The formats of catalogues, in files that `scripts/catalogues.py` had astropy, GDAL and ObsPy write.

use std::fs;

use cocircle::io::{Dataset, ReadOptions};
use cocircle::{Coordinates, Frame};
use cocircle_io::import::{ImportErrorKind, Importer, MAX_BYTES};

use crate::common::*;

fn file(name: &str) -> Vec<u8> {
    fs::read(input(&format!("../catalogues/{name}"))).unwrap()
}

fn open(name: &str) -> Dataset {
    let path = input(&format!("../catalogues/{name}"));
    Dataset::from_path(path, &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn replaced(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let at = bytes.windows(old.len()).position(|it| it == old.as_bytes()).expect(old);
    [&bytes[..at], new.as_bytes(), &bytes[at + old.len()..]].concat()
}

const SKY: [&str; 9] = [
    "extensions.fits",
    "scaled.fits.gz",
    "ascii.fits",
    "tabledata.vot",
    "binary.vot",
    "binary2.vot",
    "masked.tbl",
    "degrees.mrt",
    "hours.ecsv",
];
const NAMED_PLACES: [&str; 5] =
    ["heights.shp", "zipped.shp.zip", "sheet.ods", "second_sheet.xls", "wkb.csv"];
const OTHER_PLACES: [&str; 3] = ["lines.shp.zip", "events.xml", "stations.xml"];

#[test]
fn generated_points_come_back_equal() {
    let text = String::from_utf8(file("points.csv")).unwrap();
    let rows = Vec::from_iter(text.lines().skip(1).map(|line| Vec::from_iter(line.split(','))));
    let places =
        Vec::from_iter(rows.iter().map(|row| (row[1].parse().unwrap(), row[2].parse().unwrap())));
    for name in SKY.iter().chain(&NAMED_PLACES).chain(&OTHER_PLACES) {
        let dataset = open(name);
        assert!(is_at(dataset.points(), &places, 1e-9), "{name}: {}", dataset.summary());
        assert_eq!(dataset.notes().len(), usize::from(*name == "lines.shp.zip"), "{name}");
        assert_eq!(dataset.coordinates() != Coordinates::LatLon, SKY.contains(name), "{name}");
        if !OTHER_PLACES.contains(name) {
            assert!((0..rows.len()).all(|index| dataset.name(index) == rows[index][0]), "{name}");
        }
    }
    assert_eq!(open("scaled.fits.gz").coordinates(), Coordinates::Sky(Some(Frame::Galactic)));
    assert_eq!(open("stations.xml").name(3), "XX.S3");
}

#[test]
fn masked_values_are_blank_and_others_are_numbers() {
    for name in [
        "extensions.fits",
        "tabledata.vot",
        "binary.vot",
        "binary2.vot",
        "masked.tbl",
        "hours.ecsv",
    ] {
        let dataset = open(name);
        assert_eq!(
            [4, 5, 6].map(|row| dataset.number(row, 1)),
            [Some(4.0), None, Some(6.0)],
            "{name}"
        );
    }
    let events = open("events.xml");
    let magnitude = events.headings().iter().position(|heading| heading == "magnitude").unwrap();
    assert_eq!(events.number(5, magnitude), Some(1.25));
}

#[test]
fn binary_file_cut_at_any_length_is_refused_or_whole() {
    let own = ["extensions.fits", "ascii.fits", "scaled.fits.gz", "binary2.vot", "heights.shp"];
    let more = ["zipped.shp.zip", "sheet.ods", "second_sheet.xls"];
    for name in own.into_iter().chain(more) {
        let bytes = file(name);
        let whole = read(&bytes).unwrap().points;
        for length in 0..bytes.len() {
            // What is cut off may be no more than padding.
            if let Ok(dataset) = read(&bytes[..length]) {
                assert_eq!(dataset.points, whole, "{name} at {length}");
            }
        }
    }
    let [shp, dbf] = ["heights.shp", "heights.dbf"].map(file);
    // Its last byte only marks the end.
    for length in 0..dbf.len() - 1 {
        let archive = cocircle_io::import::bundle([("a.shp", &shp[..]), ("a.dbf", &dbf[..length])]);
        assert!(refusal(archive.unwrap()).contains(".dbf is cut short"), "{length}");
    }
}

#[test]
fn sizes_in_a_header_are_held_against_the_file() {
    let rows = |count: &str| format!("NAXIS2  = {count:>20}");
    for count in ["25000", "18446744073709551615", "-1"] {
        assert!(
            refusal(replaced(&file("ascii.fits"), &rows("24"), &rows(count))).contains("damaged")
        );
    }
    let wide =
        replaced(&file("binary.vot"), r#"arraysize="7""#, r#"arraysize="4000000000x4000000000""#);
    assert!(refusal(wide).contains("damaged"));
    let mut shp = file("heights.shp");
    // The first point becomes a multipoint that claims two thousand million.
    shp[104..112].copy_from_slice(&[0, 0, 0, 40, 8, 0, 0, 0]);
    shp[144..148].copy_from_slice(&i32::MAX.to_le_bytes());
    assert!(refusal(shp).contains("shape 1 is not valid"));
    assert!(
        refusal("geom\n0102000000FFFFFF7F00000000000024400000000000002440")
            .contains("no coordinate")
    );
}

fn ods(rows: &str) -> Vec<u8> {
    let xml =
        format!("<d><office:spreadsheet><table name='S'>{rows}</table></office:spreadsheet></d>");
    zipped(&[("content.xml", &xml)])
}

#[test]
fn repeats_in_a_spreadsheet_cost_nothing_while_blank_and_are_limited_when_filled() {
    let cell = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let row = |a, b| {
        format!(
            "<table-row>{}{}<table-cell number-columns-repeated='4000000000'/></table-row>",
            cell(a),
            cell(b)
        )
    };
    let blank = "<table-row number-rows-repeated='1000000000'><table-cell/></table-row>";
    all_give(
        &TWO,
        "",
        &[ods(&[&row("lat", "lon"), &row("64.15", "-21.95"), blank, &row("-18.15", "178.45")]
            .concat())],
    );
    let endless = format!("<table-row number-rows-repeated='4000000000'>{}</table-row>", cell("1"));
    assert_eq!(read(ods(&endless)).unwrap_err().kind, ImportErrorKind::TooLarge);
    let wide = "<table-row><table-cell number-columns-repeated='20000' value='1'/></table-row>";
    assert_eq!(read(ods(wide)).unwrap_err().kind, ImportErrorKind::TooManyCells);
}

#[test]
fn gzip_that_would_unpack_past_the_limit_is_refused() {
    let member = gzipped(vec![b'\n'; 1 << 20]);
    let bomb = member.repeat((MAX_BYTES >> 20) as usize + 1);
    assert_eq!(read(bomb).unwrap_err().kind, ImportErrorKind::TooLarge);
}

#[test]
fn refusals_name_the_true_cause() {
    let failed = r#"<VOTABLE><RESOURCE><INFO name="QUERY_STATUS" value="ERROR">No such table</INFO></RESOURCE></VOTABLE>"#;
    for (bytes, cause) in [
        (file("refused_image.fits"), "without a table"),
        (file("refused_mercator.shp.zip"), "Web_Mercator"),
        (file("heights.shx"), "open the .shp"),
        (file("heights.dbf"), "open the .shp"),
        (failed.into(), "No such table"),
        (gzipped(gzipped("lat,lon\n1,2")), "gzipped twice"),
        ("DATA_TYPE BULLETIN IMS1.0:short\nISC Bulletin\n1.5 2.5".into(), "ISF"),
    ] {
        let message = refusal(bytes);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn what_a_file_leaves_open_or_leaves_out_is_noted() {
    assert!(notes(&read(file("heights.shp")).unwrap().report)[0].contains("without its .prj"));
    let overflow = r#"<INFO name="QUERY_STATUS" value="OVERFLOW"/></RESOURCE>"#;
    let cut = read(replaced(&file("tabledata.vot"), "</RESOURCE>", overflow)).unwrap();
    assert!(notes(&cut.report)[0].contains("limit of rows"));
    let old =
        replaced(&file("tabledata.vot"), "<TABLE", r#"<COOSYS ID="s" system="eq_FK4"/><TABLE"#);
    let old = String::from_utf8(old).unwrap().replace("<FIELD ", r#"<FIELD ref="s" "#);
    assert_eq!(read(old).unwrap().report.coordinates, Coordinates::Sky(None));
}

#[test]
fn excel_xml_keeps_its_columns_across_skipped_and_merged_cells() {
    let cell =
        |attribute: &str, text: &str| format!("<Cell {attribute}><Data>{text}</Data></Cell>");
    let rows = [
        ["name", "depth", "lat", "lon"].map(|text| cell("", text)).concat(),
        [cell("", "a <b"), cell("ss:Index='3'", "64.15"), cell("", "-21.95")].concat(),
        [cell("ss:MergeAcross='1'", "c"), cell("", "-18.15"), cell("", "178.45")].concat(),
    ];
    let rows = rows.map(|row| format!("<Row>{row}</Row>")).concat();
    let xml =
        format!("<Workbook><Worksheet ss:Name='S'><Table>{rows}</Table></Worksheet></Workbook>");
    all_give(&TWO, "", &[&xml]);
    assert_eq!(names(&read(xml).unwrap()), ["a <b", "c"]);
}

#[test]
fn light_importer_reads_text_and_asks_for_the_other_formats() {
    let read = |bytes| Importer::LIGHT.read(bytes, &ReadOptions::default(), &mut |_| ());
    assert_eq!(read(gzipped(file("wkb.csv"))).unwrap().points.len(), 24);
    for name in SKY.iter().chain(&NAMED_PLACES[..4]).chain(&OTHER_PLACES) {
        assert_eq!(read(file(name)).unwrap_err().kind, ImportErrorKind::NeedsAllFormats, "{name}");
    }
}
