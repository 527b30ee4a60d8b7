//! Files that are easily read as other points than they hold.

use cocircle::Coordinates;

use crate::common::*;

const FOUR: [(f64, f64); 4] =
    [(64.146, -21.942), (-18.141, 178.441), (35.676, 139.653), (-33.924, 18.424)];

/// `top`, and `row` for each of the four places, with `{i}`, `{lat}` and `{lon}` filled in.
fn table(top: &str, row: &str) -> String {
    rows(0..4, row, top)
}

fn rows(range: std::ops::Range<usize>, row: &str, top: &str) -> String {
    let line = |index: usize| {
        let (lat, lon) = FOUR[index];
        let row = row.replace("{i}", &(index + 1).to_string());
        row.replace("{lat}", &lat.to_string()).replace("{lon}", &lon.to_string()) + "\n"
    };
    top.to_string() + &String::from_iter(range.map(line))
}

#[test]
fn row_names_have_no_heading_but_a_last_column_may_lack_one_too() {
    all_give(
        &FOUR,
        "",
        &[
            table("\"depth\"\t\"lat\"\t\"lon\"\n", "\"{i}7\"\t3{i}.125\t{lat}\t{lon}"),
            table("\"name\",\"lat\",\"lon\"\n", "\"row {i}\",\"a, b\",{lat},{lon}"),
            table("mag lat lon\n", "{i}0 4.{i} {lat} {lon}"),
            table("mag lat lon\n", "site{i} 4.{i} {lat} {lon}"),
            table("z lat lon\n", "{i}0 4.{i}25 {lat} {lon}"),
            table("id lat lon\n", "{i} {lat} {lon} 4.{i}25"),
            table("Vulkan lat lon\n", "v{i}x {lat} {lon} 4.{i}"),
        ],
    );
}

#[test]
fn blank_cell_of_a_fixed_width_table_moves_no_other() {
    all_give(
        &FOUR,
        "",
        &[
            "site       err  lat      lon      z    note\n\
         Reykjavík       64.146   -21.942  3.0  not  seen\n\
         Suva       0.5  -18.141  178.441  4.0  ok\n\
         Tokyo           35.676   139.653  5.0  not  seen\n\
         Cape Town       -33.924  18.424   6.0  not  seen\n",
            "id  mb     lat      lon  km\n\
         a       64.146  -21.942  10\n\
         b      -18.141  178.441  20\n\
         c       35.676  139.653  30\n\
         d      -33.924   18.424  40\n",
            "id  ms  mb     lat     lon km note\n\
         a  4.5 4.1  64.146 -21.942 10 felt\n\
         b      4.2 -18.141 178.441 20 not felt\n\
         c  4.7 4.3  35.676 139.653 30 felt\n\
         d          -33.924  18.424 40 felt very little\n",
        ],
    );
}

#[test]
fn ditto_marks_quote_nothing() {
    all_give(
        &FOUR,
        "",
        &[
            table("region,lat,lon\n", "\",{lat},{lon}"),
            table("name;by;lat;lon\n", "p{i};\";{lat};{lon}"),
            table("by,date,z,lat,lon\n", "\",\",1{i},{lat},{lon}"),
            table("lat\tlon\tby\n", "{lat}\t{lon}\t\""),
            table("by lat lon date\n", "\" {lat} {lon} \""),
        ],
    );
}

#[test]
fn every_array_of_positions_is_read_and_no_other() {
    let array = |range, row| format!("[{}]", rows(range, row, "").trim().replace('\n', ","));
    let record = r#"{"lat": {lat}, "lon": {lon}}"#;
    let feature =
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [{lon}, {lat}]}}"#;
    let links = array(
        0..4,
        r#"{"source": {i}, "target": 1{i}, "weight": 0.5, "label": "the longest array of all"}"#,
    );
    let [first, rest] = [array(0..1, record), array(1..4, record)];
    let longer = array(1..4, r#"{"latitude": {lat}, "longitude": {lon}}"#);
    let layer = |range| {
        format!(r#"{{"type": "FeatureCollection", "features": {}}}"#, array(range, feature))
    };
    all_give(
        &FOUR,
        "",
        &[
            format!(r#"{{"count": 4, "data": {{"old": {first}, "none": [], "new": {rest}}}}}"#),
            format!(r#"{{"a": {first}, "links": {links}, "b": {longer}}}"#),
            format!(r#"{{"links": {links}, "nodes": {}}}"#, array(0..4, record)),
            format!(r#"[{{"day": 1, "stops": {first}}}, {{"day": 2, "stops": {rest}}}]"#),
            format!(r#"{{"wells": {}, "springs": {}}}"#, layer(0..2), layer(2..4)),
        ],
    );
}

#[test]
fn lists_of_numbers_join_only_their_like() {
    let lists = format!("[{}]", table("", "[{lat}, {lon}]").trim().replace('\n', ","));
    let others = r#""box": [[1.5, 2.5], [3.5, 4.5]], "edges": [[0, 1], [1, 2], [2, 3]]"#;
    let dataset = read(format!(r#"{{"a": {lists}, {others}, "b": {lists}}}"#)).unwrap();
    assert!(is_at(&dataset.points, &[FOUR, FOUR].concat(), 1e-9));
}

#[test]
fn position_comes_before_the_corners_of_a_box() {
    all_give(
        &FOUR,
        "",
        &[
            table("min_lat,max_lat,min_lon,max_lon,centre_lat,centre_lon\n", "1,2,3,4,{lat},{lon}"),
            table("minlat,minlon,maxlat,maxlon,site_lat,site_lon\n", "1,2,3,4,{lat},{lon}"),
            table(
                "North Latitude,South Latitude,East Longitude,West Longitude,WKT\n",
                "2,1,4,3,POINT ({lon} {lat})",
            ),
            table(
                "tab\tlocations\nlat_n\tlat_s\tlon_e\tlon_w\n2\t1\t4\t3\n>>>>>>>>>>\ntab\tsites\nsite\tlat\tlon\n",
                "s{i}\t{lat}\t{lon}",
            ),
        ],
    );
}

#[test]
fn table_below_the_first_is_read_by_its_own_headings_or_left_out() {
    let first = |count| rows(0..count, "p{i},{lat},{lon}", "name,lat,lon\n");
    all_give(
        &FOUR,
        "",
        &[
            first(2) + &rows(2..4, "{lon},{lat},p{i}", "longitude,latitude,name\n"),
            first(1) + &rows(1..4, "p{i},4.5,{lat},{lon}", "\nLater\nname,mag,lat,lon\n"),
            first(4) + "\nCalibration\nprobe,gain,offset\nA,1.5,2.5\nB,3.5,4.5\n",
            first(4) + "probe,gain,offset,drift\nA,1.5,2.5,0\n",
        ],
    );
    all_give(
        &FOUR,
        "another table starts on line 7",
        &[
            first(4) + "\nprobe,gain,offset\nA,1.5,2.5\n",
            first(4) + "\nstar,ra,dec\nA,1.5,2.5\n",
            first(4) + "\nbed,strike,dip\nA,15,25\n",
        ],
    );
    let commented = table("# lat lon\n", "{lat} {lon}");
    all_give(&FOUR, "another table", &[commented + "# depth speed\n30 4.5\n35 5.5\n"]);
    all_give(
        &FOUR,
        "",
        &[rows(0..2, "{lat} {lon}", "# lat lon\n") + &rows(2..4, "{lat} {lon}", "# next day\n")],
    );
    for bad in ["Atlantis,lost,sunk", "Atlantis,,", "\nAtlantis,unknown,unknown"] {
        let dataset = read(first(2) + bad + "\n" + &rows(2..4, "p{i},{lat},{lon}", "")).unwrap();
        assert!(is_at(&dataset.points, &FOUR, 1e-9) && dataset.report.skipped_count == 1, "{bad}");
    }
}

#[test]
fn codes_for_missing_values_are_no_evidence_of_a_swap_or_of_metres() {
    for gap in [
        "99.9,9.9",
        "-99.99,-999.99",
        "999,999",
        "-9999,-9999",
        "1e20,1e20",
        "-32768,-32768",
        "91,181",
    ] {
        let dataset =
            read(format!("lat,lon\n48.1,11.5\n{gap}\n{gap}\n52.5,13.4\n{gap}\n")).unwrap();
        assert!(is_at(&dataset.points, &[(48.1, 11.5), (52.5, 13.4)], 1e-9), "{gap}");
        assert_eq!(dataset.report.skipped_count, 3, "{gap}");
    }
}

#[test]
fn units_that_a_heading_or_a_header_declares_are_taken() {
    let scaled = |top: &str, factor: f64| {
        top.to_string()
            + &String::from_iter(
                FOUR.map(|(lat, lon)| format!("{:.0} {:.0}\n", lat * factor, lon * factor)),
            )
    };
    let ecsv = |unit: &str| {
        format!(
            "# %ECSV 1.0\n# ---\n# datatype:\n# - name: lat\n#   unit: {unit}\n# - {{name: lon, unit: {unit}}}\nlat lon\n"
        )
    };
    all_give(
        &FOUR,
        "",
        &[
            scaled("lat_e7 lng_e7\n", 1e7),
            scaled("latitudeE6 longitudeE6\n", 1e6),
            scaled("lat lon\nmas mas\n", 3.6e6),
            scaled(&ecsv("mas"), 3.6e6),
            scaled(&ecsv("1e-3 deg"), 1e3),
            table("evlo,evla\n", "{lon},{lat}"),
            table("STLA STLO STEL\n", "{lat} {lon} 10"),
        ],
    );
    all_give(&FOUR, "degrees times 10⁷", &[scaled("lat lon\n", 1e7)]);
    assert!(refusal(scaled(&ecsv("km"), 1.0)).contains("no coordinate columns"));
    let parts = read("RAh,RAm,RAs,DE-,DEd,DEm,DEs\n6,0,36,-,0,30,36").unwrap();
    assert!(is_at(&parts.points, &[(-0.51, 90.15)], 1e-9));
}

#[test]
fn list_of_stars_without_headings_is_on_the_sky() {
    for file in [
        "M1 05:34:31.9 +22:00:52\nSirius 06:45:08.9 -16:42:58",
        "M 1 05 34 31.9 +22 00 52 8.4\nSirius 06 45 08.9 -16 42 58 -1.5",
        "05:34:31.9,+22:00:52\n06:45:08.9,-16:42:58",
    ] {
        let dataset = read(file).unwrap();
        assert!(
            is_at(&dataset.points, &[(22.0144, 83.6329), (-16.7161, 101.2871)], 1e-3),
            "{file}"
        );
        assert_ne!(dataset.report.coordinates, Coordinates::LatLon);
    }
}

#[test]
fn gmt_segments_have_the_longitude_first_unless_headings_differ() {
    all_give(
        &[(48.1, 11.5), (52.5, 13.4)],
        "",
        &[
            "# Faults\n>\n11.5 48.1\n>\n13.4 52.5\n",
            ">-Z10\n11.5,48.1,7\n>-Z20\n13.4,52.5,8\n",
            "# @VGMT1.0 @GPOINT\n# FEATURE_DATA\n11.5 48.1\n13.4 52.5\n",
            "# lat lon\n> a\n48.1 11.5\n> b\n52.5 13.4\n",
        ],
    );
}

#[test]
fn receiver_log_gives_each_fix_once() {
    let log = "$GNRMC,120000,A,6409.000,N,02157.000,W,0.1,84.4,230394,,*1A\n\
        $GNGGA,120000,6409.000,N,02157.000,W,1,08,0.9,12.5,M,46.9,M,,*45\n\
        $GPGSV,2,1,08,01,40,083,46\n\
        $GNGGA,120001,1809.000,S,17827.000,E,1,08,0.9,12.5,M,46.9,M,,*45\n";
    all_give(&TWO, "", &[log]);
}
