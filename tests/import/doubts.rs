//! Headings and rows that could mean two things.

use std::process::Command;

use crate::common::*;

fn under(headings: &str) -> String {
    format!("{headings}\n64.15,-21.95\n-18.15,178.45\n")
}

fn two_pairs(headings: &str) -> String {
    format!("{headings}\n64.15,-21.95,1.5,2.5\n-18.15,178.45,3.5,4.5\n")
}

#[test]
fn letter_that_both_coordinates_share_is_no_hemisphere_and_no_unit() {
    let headings = [
        "SLat,SLon",
        "S_LAT,S_LONG",
        "s latitude,s longitude",
        "WLat,WLon",
        "HLat,HLon",
        "Lat_S,Lon_S",
        "lat_w,lon_w",
        "lat_h,lon_h",
        "South Lat,South Lon",
    ];
    all_give(&TWO, "", &headings.map(under));
}

#[test]
fn letter_of_one_coordinate_is_a_hemisphere_with_a_note_and_a_way_out() {
    let file = "SLat,WLon\n18.15,21.95";
    all_give(&[(-18.15, -21.95)], "--lat-positive north", &[file]);
    all_give(&[(18.15, -21.95)], "--positive east", &["NLat,WLon\n18.15,21.95"]);
    let options = options_with(|it| it.south_positive = Some(false));
    assert!(is_at(&read_with(file, &options).unwrap().points, &[(18.15, -21.95)], 1e-9));
}

#[test]
fn edges_of_a_box_and_ends_of_a_line_keep_their_signs_and_stay_on_earth() {
    for (headings, columns) in [
        ("SLat,WLon,NLat,ELon", ["SLat", "WLon"]),
        ("south_lat,west_lon,north_lat,east_lon", ["south_lat", "west_lon"]),
        ("ELat,ELon,SLat,SLon", ["ELat", "ELon"]),
    ] {
        let columns = Some(columns.map(String::from).into());
        let options = options_with(|it| it.columns = columns);
        let dataset = read_with(two_pairs(headings), &options).unwrap();
        assert!(is_at(&dataset.points, &TWO, 1e-9) && !dataset.report.is_sky(), "{headings}");
    }
}

#[test]
fn every_other_pair_is_named_with_the_flag_that_chooses_it() {
    for (headings, flag) in [
        ("SLat,SLon,PLat,PLon", "--columns PLat,PLon"),
        ("PLat,PLon,SLat,SLon", "--columns SLat,SLon"),
        ("slat,slon,plat,plon", "--columns plat,plon"),
        ("lat,lon,vgplat,vgplon", "--columns vgplat,vgplon"),
        ("lat,lon,pole lat,pole lon", "--columns 3,4"),
        ("lat,lon,ra,dec", "--columns ra,dec"),
    ] {
        all_give(&TWO, flag, &[two_pairs(headings)]);
    }
    let three = "a_lat,a_lon,b_lat,b_lon,end_lat,end_lon\n1,2,3,4,5,6";
    all_give(&[(1.0, 2.0)], "--columns b_lat,b_lon", &[three]);
    all_give(&[(1.0, 2.0)], "--columns end_lat,end_lon", &[three]);
    let galactic = "GLON,GLAT,RA_ICRS,DE_ICRS\n1.5,2.5,338.05,64.15\n3.5,4.5,178.45,-18.15";
    all_give(&TWO, "--columns GLAT,GLON", &[galactic]);
}

#[test]
fn each_angle_has_the_unit_of_its_own_heading() {
    let file = |headings: &str, row: fn(f64, f64) -> [f64; 2]| {
        let rows = TWO.map(|(lat, lon)| row(lat, lon)).map(|[a, b]| format!("{a},{b}"));
        format!("{headings}\n{}", rows.join("\n"))
    };
    let files = [
        file("lat_rad,lon_deg", |lat, lon| [lat.to_radians(), lon]),
        file("lat (°),lon (rad)", |lat, lon| [lat, lon.to_radians()]),
        file("lat,lon\nrad,deg", |lat, lon| [lat.to_radians(), lon]),
        file("ra_h,dec_rad", |lat, lon| [lon.rem_euclid(360.0) / 15.0, lat.to_radians()]),
        file("ra_rad,dec_deg", |lat, lon| [lon.to_radians(), lat]),
        file("theta_deg,phi_rad", |lat, lon| [90.0 - lat, lon.to_radians()]),
    ];
    all_give(&TWO, "", &files);
    for file in files {
        let first = read(&file).unwrap();
        assert_eq!(read_with(&file, &first.report.preview.guessed).unwrap().points, first.points);
    }
}

#[test]
fn text_may_start_as_a_binary_format_does() {
    let file = |name| format!("{name},64.15,-21.95\nB,-18.15,178.45");
    all_give(&TWO, "", &["PAR1", "GIF89a", "SIMPLE  = T"].map(file));
    assert!(refusal(b"PAR1\x15\x04\x15\x10\0\0PAR1").contains("Parquet"));
    assert!(refusal(file("{\\rtf1")).contains("rich-text"));
    let options = options_with(|it| it.encoding = Some("utf-8".into()));
    assert!(is_at(&read_with(file("{\\rtf1"), &options).unwrap().points, &TWO, 1e-9));
}

#[test]
fn last_row_is_a_total_only_if_it_follows_from_the_rest() {
    let count = |last: &str, keep_totals| {
        let file = format!("name,lat,lon,n\nA,10.5,20.5,4\nB,12.5,24.5,5\nC,20.5,42.5,7\n{last}");
        let options = options_with(|it| it.keep_totals = keep_totals);
        let dataset = read_with(file, &options).unwrap();
        assert_eq!(dataset.points.len() + dataset.report.skipped_count, 4, "{last}");
        assert!(keep_totals.is_some() || !dataset.report.notes.is_empty(), "{last}");
        dataset.points.len()
    };
    for last in
        ["Mean,14.5,29.2", "Median,12.5,24.5", "Total,43.5,87.5", "Total,0,0,16", "Sum:,1,2"]
    {
        assert_eq!((count(last, None), count(last, Some(true))), (3, 4), "{last}");
    }
    for last in ["Mean,45.88,6.39,3", "Total,11.25,39.75,9"] {
        assert_eq!((count(last, None), count(last, Some(false))), (4, 3), "{last}");
    }
}

#[test]
fn total_may_include_rows_without_a_position() {
    let dataset =
        read("name,lat,lon,n\nA,10.5,20.5,4\nB,,,5\nC,20.5,42.5,7\nTotal,0,0,16").unwrap();
    assert_eq!(names(&dataset), ["A", "C"]);
}

#[test]
fn word_that_starts_rows_from_the_top_marks_no_total() {
    let file = "eclipse,lat,lon\nTotal,10,20\nAnnular,30,40\nTotal,20,30";
    all_give(&[(10.0, 20.0), (30.0, 40.0), (20.0, 30.0)], "", &[file]);
}

#[test]
fn columns_are_never_offered_in_place_of_themselves() {
    let notes = notes(&read("x,y,z\n8.5,47.1,0\n8.6,47.2,0").unwrap().report);
    assert!(notes.len() == 1 && notes[0].contains("not vectors"), "{notes:?}");
}

#[test]
fn table_without_headings_is_said_to_be_read_by_its_range() {
    let summary = read("114.0\t40.0\n334.0\t60.0\n73.0\t55.0").unwrap().report.preview.summary;
    for fact in ["no headings", "latitude from column 2", "assumed from the range", "degrees"] {
        assert!(summary.contains(fact), "{summary}");
    }
}

#[test]
fn commands_say_once_how_they_read_the_file() {
    for command in ["points", "detect"] {
        for format in ["table", "json"] {
            let output = Command::new(env!("CARGO_BIN_EXE_cocircle"))
                .args([command, "--format", format])
                .arg(input("sep_comma.csv"))
                .output()
                .unwrap();
            let messages = String::from_utf8(output.stderr).unwrap();
            assert_eq!(messages.matches("read: 12 points from").count(), 1, "{messages}");
        }
    }
}
