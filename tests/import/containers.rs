//! JSON, GeoJSON, KML, GPX, workbooks and archives.

use crate::common::*;

#[test]
fn json_records_are_found_in_any_usual_shape() {
    all_give(
        &TWO,
        "",
        &[
            r#"{"meta":{"n":2},"result":{"items":[{"lat":"64.15","lng":"-21.95"},{"lng":178.45,"lat":-18.15}]}}"#,
            r#"[{"geo":{"lat":64.15,"lon":-21.95},"z":NaN},{"geo":{"lat":-18.15,"lon":178.45}}]"#,
            r#"[{"at":{"type":"Point","coordinates":[-21.95,64.15]}},{"at":{"coordinates":[178.45,-18.15]}}]"#,
            r#"[{"latlng":[64.15,-21.95]},{"latlng":[-18.15,178.45]}]"#,
            "// Towns\n[[64.15,-21.95], // a \"note\n[-18.15,178.45]]",
            r#"[[64.15,-21.95],[-18.15,178.45]]"#,
            r#"[["lon","lat"],[-21.95,64.15],[178.45,-18.15]]"#,
            r#"{"lat":[64.15,-18.15],"lon":[-21.95,178.45]}"#,
            r#"{"lat":{"0":64.15,"1":-18.15},"lon":{"0":-21.95,"1":178.45}}"#,
            r#"{"columns":["lon","lat"],"index":[0,1],"data":[[-21.95,64.15],[178.45,-18.15]]}"#,
            r#"{"A":{"lat":64.15,"lon":-21.95},"B":{"lat":-18.15,"lon":178.45}}"#,
            r#"{"A":[64.15,-21.95],"B":[-18.15,178.45]}"#,
            r#"{"features":[{"geometry":{"x":-21.95,"y":64.15}},{"geometry":{"x":178.45,"y":-18.15}}]}"#,
            "{\n\"lat\":64.15,\"lon\":-21.95}\n{\n\"lat\":-18.15,\"lon\":178.45}",
            "\u{1e}{\"type\":\"Point\",\"coordinates\":[-21.95,64.15]}\n\u{1e}{\"type\":\"Point\",\"coordinates\":[178.45,-18.15]}",
            r#"[{"type":"Feature","properties":{"lat":1,"lon":2},"geometry":{"type":"GeometryCollection","geometries":[
            {"type":"Point","coordinates":[-21.95,64.15,9]},{"coordinates":[[178.45,-18.15]],"type":"MultiPoint"}]}}]"#,
        ],
    );
}

#[test]
fn broken_record_is_skipped_but_a_broken_document_is_refused() {
    let dataset =
        read("{\"lat\":1,\"lon\":2}\n{\"lat\":3,\n{}\n{\"lat\":null,\"lon\":6}\n").unwrap();
    let lines: Vec<u32> = dataset.report.skipped.iter().map(|row| row.line).collect();
    assert_eq!((dataset.points.len(), lines), (1, vec![2, 3, 4]));
    assert!(refusal("[{\"lat\":1,\"lon\":2},\n{\"lat\":3").contains("line 2"));
    assert!(
        refusal("<kml><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>")
            .contains("damaged")
    );
    assert!(refusal("<!DOCTYPE html><html><body>Not found").contains("web page"));
    assert!(refusal(&zipped(&[("a.csv", "lat,lon\n1,2")])[..50]).contains("damaged"));
}

const TRACK: &str = r#"<trk><name>T</name><trkseg><trkpt lat="64.15" lon="-21.95"/><trkpt lat="-18.15" lon="178.45"/></trkseg></trk>"#;

#[test]
fn lines_and_polygons_give_their_vertices_once() {
    let placemark = |shape: &str| format!("<kml><Placemark>{shape}</Placemark></kml>");
    all_give(&TWO, "vertices", &[
        r#"{"type":"LineString","coordinates":[[-21.95,64.15],[178.45,-18.15]]}"#.into(),
        r#"{"type":"MultiPolygon","coordinates":[[[[-21.95,64.15],[178.45,-18.15],[-21.95,64.15]]]]}"#.into(),
        placemark("<LinearRing><coordinates>-21.95, 64.15\n178.45,-18.15,0 -21.95,64.15</coordinates></LinearRing>"),
        placemark("<gx:Track><gx:coord>-21.95 64.15 0</gx:coord><gx:coord>178.45 -18.15 0</gx:coord></gx:Track>"),
        format!("<gpx>{TRACK}</gpx>"),
    ]);
}

#[test]
fn points_come_before_a_track_unless_it_is_asked_for() {
    let file =
        format!(r#"<gpx><wpt lat="1" lon="2"><name>A &amp; &#66;</name></wpt>{TRACK}</gpx>"#);
    all_give(&[(1.0, 2.0)], "left out", &[&file]);
    assert_eq!(names(&read(&file).unwrap()), ["A & B"]);
    let part = |sheet: &str| {
        read_with(&file, &options_with(|it| it.sheet = Some(sheet.into()))).unwrap().points
    };
    assert!(is_at(&part("vertices"), &TWO, 1e-9));
    assert_eq!(part("all").len(), 3);
}

#[test]
fn zipped_table_is_read_and_its_neighbours_are_offered() {
    let archive =
        zipped(&[("readme.txt", "Hello"), ("a.csv", "lat,lon\n1,2"), ("b.csv", "lat,lon\n3,4")]);
    all_give(&[(1.0, 2.0)], "only \"a.csv\"", &[&archive]);
    let second = read_with(&archive, &options_with(|it| it.sheet = Some("b.csv".into()))).unwrap();
    assert!(is_at(&second.points, &[(3.0, 4.0)], 1e-9));
    assert_eq!(second.report.preview.sheets, ["a.csv", "b.csv", "readme.txt"]);
}

fn text(place: &str, text: &str) -> String {
    format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
}

#[test]
fn workbook_date_is_no_coordinate_but_a_time_is_what_was_typed() {
    let rows = format!(
        r#"<row>{}{}</row><row><c r="A2" s="2"><v>0.25</v></c><c r="B2" s="2"><v>2.6875</v></c></row>
        <row><c r="A3"><v>5</v></c><c r="B3" s="1"><v>45</v></c></row>"#,
        text("A1", "RA"),
        text("B1", "Dec")
    );
    let options = options_with(|it| it.units = Some(cocircle_io::import::Units::Hours));
    let dataset = read_with(workbook(&rows), &options).unwrap();
    assert!(is_at(&dataset.points, &[(64.5, 90.0)], 1e-9));
    assert!(dataset.report.skipped[0].reason.contains("looks like a date"));
}

#[test]
fn cells_in_the_far_corner_of_a_sheet_make_no_huge_table() {
    let rows = format!(
        r#"<row>{}{}</row><row><c r="A1048576"><v>1</v></c><c r="XFD1048576"><v>2</v></c></row>"#,
        text("A1", "lat"),
        text("XFD1", "lon")
    );
    let dataset = read(workbook(&rows)).unwrap();
    assert!(is_at(&dataset.points, &[(1.0, 2.0)], 1e-9));
    assert_eq!((dataset.line(0), dataset.headings().len()), (1_048_576, 65));
}
