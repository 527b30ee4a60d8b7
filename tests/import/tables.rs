//! Headings and layouts of delimited text.

use crate::common::*;

fn under(headings: &str) -> String {
    format!("{headings}\n64.15;-21.95\n-18.15;178.45\n")
}

#[test]
fn headings_are_known_in_many_spellings_and_languages() {
    let headings = [
        "decimalLatitude;decimalLongitude",
        "GPSLatitude;GPSLongitude",
        "LATDD;LONDD",
        "sitelatitude;sitelongitude",
        "Lat.;Long.",
        "Latitude(s);Longitude(s)",
        "lats;lons",
        "lat_v2;lon_v2",
        "Latitude (WGS84);Longitude (WGS84)",
        "lat_dec;lon_dec",
        "Latitud;Longitud",
        "Latitudine;Longitudine",
        "Breedtegraad;Lengtegraad",
        "Geogr. Breite;Geogr. Länge",
        "Szerokość geograficzna;Długość geograficzna",
        "Широта;Долгота",
        "纬度;经度",
        "緯度;経度",
        "위도;경도",
        "Enlem;Boylam",
        "POINT_Y;POINT_X",
        "ycoord;xcoord",
        "geo:lat;geo:long",
        "φ;λ",
        "North;East",
        "Lat (N/S);Lon (E/W)",
        "Lat (+N, -S);Lon (+E, -W)",
        "Latitude;Longitude (west negative)",
        "\"Lat\n(deg)\";\"Lon\n(deg)\"",
        "latitude;longitude\ndegrees_north;degrees_east",
        "lat;lon\n[°];[°]",
        "# lat;lon",
        "#lat;lon",
        "\u{a0}lat\u{a0};lon\u{200b}",
        "Latitude;Longitude of the sites\nlat;lon",
    ];
    all_give(&TWO, "", &headings.map(under));
    assert!(headings.iter().all(|headings| !read(under(headings)).unwrap().report.is_sky()));
}

#[test]
fn sky_catalogues_are_read_as_the_sky() {
    let files = [
        "#RESOURCE=yCat\n#Column\tRAJ2000\t(A10)\n\nHIP\te_RAJ2000\tRAJ2000\tDEJ2000\tpmRA\n \tmas\t\"h:m:s\"\t\"d:m:s\"\tmas/yr\n---\t---\t-----\t-----\t---\n1\t2\t22 32 12.0\t+64 09 00\t3\n2\t2\t11 53 48.0\t-18 09 00\t3\n",
        "#|identifier|typ|coord1 (ICRS,J2000/2000)|Mag V\n-|----|---|---|---\n1|a Cen|*|22 32 12.0 +64 09 00|1.2\n2|b Cen|*|11 53 48.0 -18 09 00|~\n=====\n",
        "RAh,RAm,RAs,DE-,DEd,DEm,DEs\n22,32,12,+,64,9,0\n11,53,48,-,18,9,0",
        "_RAJ2000,_DEJ2000\n338.05,64.15\n178.45,-18.15",
        "RAdeg DEdeg\n338.05 64.15\n178.45 -18.15",
        "R.A.,Decl.\n22h32.2m,+64°09′\n11h53.8m,−18°09′",
        "Right Ascension,Declination\n338:03:00,64:09:00\n178:27:00,-18:09:00",
        "l,b\n338.05,64.15\n178.45,-18.15",
        "glon,glat\n338.05,64.15\n178.45,-18.15",
        "A,22h32m12s,+64d09m00s\nB,11h53m48s,-18d09m00s",
    ];
    all_give(&TWO, "", &files);
    assert!(files.iter().all(|file| read(file).unwrap().report.is_sky()));
}

#[test]
fn tables_of_many_shapes_give_the_same_points() {
    all_give(
        &TWO,
        "",
        &[
            "| name | lat | lon |\n|---|---:|---:|\n| A | 64.15 | -21.95 |\n| B | -18.15 | 178.45 |",
            "\"lat\" \"lon\"\n\"1\" 64.15 -21.95\n\"2\" -18.15 178.45",
            "name lat lon\nNew York 64.15 -21.95\nRoute 66 -18.15 178.45",
            "name lat (deg) lon (deg)\nA 64.15 -21.95\nB -18.15 178.45",
            "lat lon name\n64.15 -21.95 New York\n-18.15 178.45 Suva",
            "# Longitude and latitude\n# lon lat z\n-21.95 64.15 3\n> segment\n178.45 -18.15 4",
            "name     code   lat     lon    z\nA        X     64.15  -21.95   1\nB             -18.15  178.45   2",
            "name,lat,lon\nA,64.15,-21.95\nname,lat,lon\nB,-18.15,178.45\n\u{1a}",
            "name,lat,lon\nWashington, D.C.,64.15,-21.95\nRoute 66, 2,-18.15,178.45",
            "name,lat,lon\nA,64.15,-21.95,extra\nB,-18.15,178.45,,,",
            "name,lat,lon\nA,64.15,-21.95,15\nB,-18.15,178.45,3",
            "name,lat,lon,height\nA,64.15,-21.95\nB,-18.15,178.45,3",
            "name,lat,lon\n\"Unclosed,64.15,-21.95\n\"B, b\",-18.15,178.45",
            "name,lat,lon\n\"Unclosed,64.15,-21.95\n12\",-18.15,178.45",
            "name,lat,lon\n\"Two\nlines\",64.15,-21.95\n\"Big\" Ben,-18.15,178.45",
            "name,lat,lon\n#1 Well,64.15,-21.95\n#N/A,-18.15,178.45",
            "colour,lat,lon\n#ff0000,64.15,-21.95\n#abcdef,-18.15,178.45",
            "#,lat,lon\n1,64.15,-21.95\n2,-18.15,178.45",
            "lat_min,lat_max,lat_error,lat,lon_min,lon_max,lon\n1.5,2.5,3,64.15,4.5,5.5,-21.95\n1.5,2.5,3,-18.15,4.5,5.5,178.45",
            "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n64,8,60,N,21,57,0,W\n18,9,0,S,178,27,0,E",
            "lat_deg,lat_min,lon_deg,lon_min\n64,9.0,-21,57.0\n-18,9.0,178,27.0",
            "Latitude,,,Longitude,,\ndeg,min,sec,deg,min,sec\n64,9,0,-21,57,0\n-18,9,0,178,27,0",
            "lat,lon,GPSLatitudeRef,GPSLongitudeRef\n64.15,21.95,N,W\n18.15,178.45,S,E",
            "lat,size,lon\n64.15,S,-21.95\n-18.15,S,178.45",
            "64,9,0,N,21,57,0,W\n18,9,0,S,178,27,0,E",
            "64.15 N 21.95 W\n18.15 S 178.45 E",
            "64°09'N 21°57'W\n18°09'S 178°27'E",
            "hely,a,b\nA,21.95W,64.15N\nB,178.45E,18.15S",
            "-21,95\t64,15\n178,45\t-18,15",
            "```csv\nlat,lon\n６４．１５,-21.95\n-18.15,178.45\n```",
            "lat\u{a0}\u{a0}lon\u{a0}z\n64.15\u{a0}-21.95 1\n-18.15 178.45 2",
            "┌───┬───┬───┐\n│ name │ lat │ lon │\n├───┼───┼───┤\n│ A a │ 64.15 │ -21.95 │\n│ B │ -18.15 │ 178.45 │\n└───┴───┴───┘",
            "# Towns\n\nReykjavík: 64.15, -21.95\nSuva: -18.15, 178.45",
            "(64.15, -21.95),\n(-18.15, 178.45),",
            "time,lat,NS,lon,EW\n1,6409.000,N,02157.000,W\n2,1809.000,S,17827.000,E",
            "name,location\nA,\"1 Main St\nTown\n(64.15, -21.95)\"\nB,\"2 High St\n(-18.15, 178.45)\"",
            "0,1\n64.15,-21.95\n-18.15,178.45",
            "V1,V2\n64.15,-21.95\n-18.15,178.45",
            "New York 64.15 -21.95\nSuva -18.15 178.45",
            "X,Y,lat,lon\n454138,7113690,64.15,-21.95\n699316,5710163,-18.15,178.45",
            "\"name,lat,lon\"\n\"A,64.15,-21.95\"\n\"B,-18.15,178.45\"",
        ],
    );
}

#[test]
fn first_position_is_not_taken_for_a_heading() {
    let rows = [
        "A;POINT (-21.95 64.15)\nB;POINT (178.45 -18.15)",
        "A;Lat: 64.15, Lon: -21.95\nB;Lat: -18.15, Lon: 178.45",
    ];
    all_give(&TWO, "", &rows);
    all_give(&TWO, "", &rows.map(|rows| format!("name;where\n{rows}")));
}

#[test]
fn each_assumption_gets_a_note() {
    all_give(
        &TWO,
        "joined up",
        &[
            "name,lat,lon\nA,64,15,-21,95\nB,-18,15,178,45",
            "name lat lon\nA 64.15 N 21.95 W\nB 18.15 S 178.45 E",
            "name ra dec\nA 22 32 12.0 +64 09 00\nB 11 53 48.0 -18 09 00",
        ],
    );
    all_give(
        &TWO,
        "assumed to be latitude",
        &["1,64.15,-21.95\n2,-18.15,178.45", "64.15 -21.95 3.5\n-18.15 178.45 4.5"],
    );
    all_give(
        &TWO,
        "could be chosen",
        &["from_lat,from_lon,to_lat,to_lon\n64.15,-21.95,1,2\n-18.15,178.45,3,4"],
    );
    all_give(&TWO, "assumed to hold", &[under("INTPTLAT;INTPTLONG")]);
    all_give(&TWO, "to be the latitude", &[under("theta;phi")]);
    all_give(&[(38.9, -77.0)], "negative throughout", &["Lat (N),Lon (W)\n38.9,-77.0"]);
    all_give(&[(2.0, 5.5), (3.0, 6.5)], "could be in hours", &["ra,dec\n5.5,2\n6.5,3"]);
    all_give(
        &[(0.0, 0.0), (0.0, 0.0), (1.0, 2.0)],
        "missing position",
        &["lat,lon\n0,0\n0,0\n1,2"],
    );
    all_give(
        &[(0.5, 1.5), (0.1, 2.5), (-0.9, -3.1)],
        "radians",
        &["lat,lon\n0.5,1.5\n0.1,2.5\n-0.9,-3.1"],
    );
    all_give(&[(47.1, 8.5), (47.2, 8.6)], "not vectors", &["x,y,z\n8.5,47.1,0\n8.6,47.2,0"]);
}

#[test]
fn doubtful_rows_are_skipped_and_listed() {
    let rows =
        ["C,64,15,-21.95", "C,1.5,2.5,3.5", "#C,1.5,2.5", "Average,23.0,78.25", "C", "C,1.5"];
    for row in rows {
        let dataset =
            read(format!("name,lat,lon\n\"A\r\na\",64.15,-21.95\nB,-18.15,178.45\n{row}")).unwrap();
        assert!(is_at(&dataset.points, &TWO, 1e-9), "{row}");
        assert_eq!((dataset.report.skipped_count, dataset.report.skipped[0].line), (1, 5), "{row}");
        assert_eq!((dataset.line(0), dataset.line(1)), (2, 4));
    }
}

#[test]
fn metres_are_refused_under_any_heading() {
    let files = [
        "Easting,Northing\n454138,7113690",
        "lat,lon\n7113690.5,454138.2",
        "x;y\n454 138;7 113 690\n454 139;7 113 691",
        "x,y,z\n500000,6360000,12\n500100,6360100,14\n500300,6360050,11",
        "x,y,z\n1000,5000,300\n1010,5020,302\n1050,5010,290",
        "x,y\n10,20\n500,30\n40,700\n50,60\n70,80",
        "x (m),y (m)\n10,20\n30,40",
        "lat,NS,lon,EW\n7113690,N,454138,E\n5710163,N,699316,E",
        "454138 7113690\n699316 5710163",
        "wkt\nPOINT (454138 7113690)",
        r#"{"type":"Point","coordinates":[-2442640,9387100]}"#,
    ];
    for file in files {
        assert!(refusal(file).contains("projected coordinates (metres)"), "{file}");
    }
}

#[test]
fn numbers_that_merely_fit_the_range_are_not_coordinates() {
    for file in [
        "item,price,rating\nA,12.5,4.5\nB,30.25,3.5",
        "late,longest\n1.5,2.5",
        "Tea: 12,50\nCake: 3,20",
        "flat,along\n1.5,2.5",
        "Dear all,\nsee you at 12.30.\n",
    ] {
        assert!(refusal(file).contains("no coordinate columns"), "{file}");
    }
}

#[test]
fn best_column_of_text_names_the_points() {
    let files = [
        "id,country,volcano_name,lat,lon\n1,Japan,Abu,1,2",
        "time,lat,lon,type,place\n2017-09-08T04:49:21Z,1,2,mww,Abu",
        "date,lat,lon,remark\n2017-09-08T04:49:21Z,1,2,Abu",
        "Abu,1.5,2.5",
        "Abu: 34.5° N, 131.6° E",
    ];
    for file in files {
        assert_eq!(names(&read(file).unwrap()), ["Abu"], "{file}");
    }
    assert_eq!(names(&read("lat,lon,height\n1,2,3").unwrap()), [""]);
}

#[test]
fn text_is_decoded_with_or_without_a_mark() {
    let text = "name,lat,lon\nZürich,1,2\nSão,3,4";
    let wide = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let utf32 =
        format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    let mixed = b"name,lat,lon\nZ\xc3\xbcrich,1,2\nS\xe3o,3,4".to_vec();
    for bytes in [wide(u16::to_le_bytes), wide(u16::to_be_bytes), utf32, mixed] {
        assert_eq!(names(&read(bytes).unwrap()), ["Zürich", "São"]);
    }
    all_give(&[(1.0, 2.0)], "Windows-1252", &[b"name,lat,lon\n\xcc\xee\xf1\xea\xe2\xe0,1,2"]);
}

#[test]
fn code_page_is_known_by_its_word_for_latitude() {
    for (label, headings, name) in [
        ("windows-1251", "Название;Широта;Долгота", "Москва"),
        ("windows-1253", "Όνομα;Πλάτος;Μήκος", "Αθήνα"),
        ("gbk", "名称;纬度;经度", "北京"),
        ("big5", "名稱;緯度;經度", "臺北"),
        ("shift_jis", "名前;緯度;経度", "東京"),
        ("euc-kr", "이름;위도;경도", "서울"),
    ] {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let dataset = read(encoding.encode(&format!("{headings}\n{name};64,15;-21,95")).0).unwrap();
        assert!(is_at(&dataset.points, &TWO[..1], 1e-9), "{label}");
        assert_eq!(names(&dataset), [name]);
    }
}
