//! `cocircle fit`: its flags, its JSON and its exports.

use serde_json::{Value, json};

use crate::{answer, transcript};

const CHAINS: &str = "fit tests/golden/chains.csv";

fn keys(object: &Value) -> String {
    Vec::from_iter(object.as_object().unwrap().keys().cloned()).join(" ")
}

#[test]
fn json_has_an_entry_for_every_group_and_an_axis_only_on_request() {
    let own = answer(&format!("{CHAINS} --group-by chain"), "");
    assert_eq!(keys(&own), "version points notes fits");
    assert_eq!(keys(&own["fits"][0]), "group points great small p_small prefer wander");
    assert_eq!(own["fits"][2], json!({"group": "Pitcairn", "points": 1}));
    assert!(own["notes"][0].as_str().unwrap().starts_with("group \"Pitcairn\""));

    let shared = answer(&format!("{CHAINS} --group-by chain --shared-axis"), "");
    assert_eq!(keys(&shared["axis"]), "lat lon sigma_major_deg sigma_minor_deg sigma_bearing_deg");
    assert!(shared["fits"].as_array().unwrap().iter().all(|fit| fit["radius_deg"].is_f64()));
}

#[test]
fn sigma_and_weight_columns_give_the_same_circle() {
    let rows = "lat,lon,s,w\n1,0,1,1\n-1,40,0.5,4\n2,80,0.25,16\n0,120,1,1\n-3,170,0.5,4\n";
    let pole = |flags| answer(&format!("fit -{flags}"), rows)["fits"][0]["great"]["lat"].clone();
    assert_eq!(pole(" --sigma s"), pole(" --weight w"));
    assert_ne!(pole(" --sigma s"), pole(""));
}

#[test]
fn csv_has_each_row_with_its_residual_from_the_preferred_circle() {
    let (_, text, _) = transcript(&format!("{CHAINS} --group-by chain --format csv"), "");
    let rows = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split(','))));
    assert_eq!(rows[0][6..], ["circle", "residual_deg", "along_deg", "residual_km"]);
    assert_eq!(rows[12][6..], [""; 4]);
    let squares: f64 = rows[1..=6].iter().map(|row| row[7].parse::<f64>().unwrap().powi(2)).sum();
    let hawaii = &answer(&format!("{CHAINS} --group-by chain"), "")["fits"][0];
    let rms = hawaii[hawaii["prefer"].as_str().unwrap()]["rms_deg"].as_f64().unwrap();
    assert!(((squares / 6.0).sqrt() - rms).abs() < 1e-9);
}

#[test]
fn directions_have_their_own_words_and_no_km() {
    let rows = "dec,inc\n10,1\n50,30\n100,41\n150,29\n190,0\n";
    let (_, table, _) = transcript("fit -", rows);
    assert!(
        table.contains("Dec 279.3°, Inc 48.8°") && !table.contains("km") && !table.contains("RA"),
        "{table}"
    );
}

#[test]
fn refusals_name_their_cause() {
    for (flags, expected, cause) in [
        ("--shared-axis", 2, "--group-by"),
        ("--weight age --sigma error", 2, "cannot be used with"),
        ("--weight age", 1, "line 2: age is \"0\""),
        ("--sigma error", 1, "line 12: error is blank"),
        ("--group-by ridge", 1, "choose among \"name\", \"chain\""),
        ("--group-by name", 1, "none of the 12 groups"),
        ("--group-by name --shared-axis", 1, "no shared axis"),
        ("--where chain=Pitcairn", 1, "got 1 of the 12"),
    ] {
        let (status, out, err) = transcript(&format!("{CHAINS} {flags}"), "");
        assert!(status == expected && out.is_empty() && err.contains(cause), "{flags}: {err}");
    }
}

#[test]
fn points_that_are_no_circle_are_sent_to_detect() {
    let (status, _, err) = transcript("fit www/samples/airports.csv", "");
    assert!(status == 0 && err.contains("hardly make a circle") && err.contains("detect --auto"));
}
