//! What format 1 means, and how a later release's additions are told from damage.

use super::*;

/// Links leave these out, so a change to any of them changes what old links show.
#[test]
fn the_defaults_of_format_1_never_change() {
    let defaults = r#"{
        "source": {"sample": "airports"},
        "edits": {"added": [], "moved": [], "deleted": []},
        "region": null,
        "choices": {
            "radius_deg": 90, "radius_unit": "degrees", "any_radius": false, "dtheta": 0.5,
            "ds": null, "uniform": false, "dphi": null, "voting": "crossed", "per_area": false,
            "unvote": true, "gridless": false, "tolerance_deg": null, "circles": 2,
            "through": null, "body": "earth", "mode": "vote", "great_only": false,
            "shared_axis": false
        },
        "step": "result",
        "frame": null,
        "projection": "globe",
        "camera": {"lat": 38, "lon": -38, "zoom": 1},
        "plane": {"x": 0.5, "y": 0.5, "zoom": 1, "ragged": false},
        "layers": {
            "heat": true, "land": true, "circles": true, "curves": false, "fit": false,
            "crossings": false, "planted": false
        },
        "drawer": "plane",
        "tab": "explore",
        "lesson": 0,
        "measure": {
            "tool": "intersect",
            "spheroid": null,
            "circles": [
                {"center": {"lat": 40.7, "lon": -74}, "radius_deg": 30},
                {"center": {"lat": 38.7, "lon": -9.1}, "radius_deg": 28}
            ],
            "observations": [
                {"station": {"lat": 47.6, "lon": -52.7}, "reading": {"distance_km": 2270}},
                {"station": {"lat": 38.7, "lon": -9.1}, "reading": {"distance_km": 1870}},
                {"station": {"lat": 14.9, "lon": -23.5}, "reading": {"distance_km": 2510}}
            ],
            "line": [
                {"lat": 25.8, "lon": -80.2}, {"lat": 51.5, "lon": -0.1}, {"lat": 37.7, "lon": -25.7}
            ],
            "range": {"center": {"lat": 38, "lon": -38}, "radius_deg": 27}
        }
    }"#;
    assert_eq!(open(&serde_json::from_str(defaults).unwrap()), open(&json!({})));
    assert_eq!(open(&json!({})), Ok(State::default()));
    assert_eq!(SearchControls::USUAL_TOLERANCE_DEG, 0.25);
}

fn full_states() -> [Value; 2] {
    let mut options = cocircle_io::import::ReadOptions::default();
    options.layout = Some(cocircle_io::import::Layout::Xyz);
    let filters = vec![
        RowFilter { column: "kind".into(), test: RowTest::Is("a".into()) },
        RowFilter { column: "mag".into(), test: RowTest::Between { min: Some(1.0), max: None } },
    ];
    let weighting = Some(Weighting::Sigma("a95".into()));
    let rows = RowChoices { filters, group_by: Some("site".into()), weighting };
    let source = Source::File(UserFile { id: "1".into(), name: "a.csv".into(), options, rows });
    [json!(old_link()), json!(State { source, ..old_link() })]
}

#[test]
fn an_unknown_field_at_any_depth_is_from_a_later_release() {
    for state in full_states() {
        let objects = pointers(&state, Value::is_object);
        assert!(objects.len() > 30);
        for pointer in objects {
            for value in [json!(1), Value::Null] {
                let mut later = state.clone();
                later.pointer_mut(&pointer).unwrap()["weight"] = value;
                assert!(matches!(open(&later), Err(StoredError::Unknown(_))), "{pointer}");
            }
        }
    }
    let error = State::from_json(r#"{"version":1,"state":{},"notes":[]}"#).unwrap_err();
    assert!(error.to_string().contains(r#"newer Cocircle (this one does not know "notes")"#));
}

#[test]
fn an_unknown_variant_at_any_depth_is_from_a_later_release() {
    let station = json!({ "station": { "lat": 0, "lon": 0 }, "reading": { "later": 1 } });
    for state in [
        json!({ "tab": "later" }),
        json!({ "source": { "later": {} } }),
        json!({ "source": { "sample": "later" } }),
        json!({ "source": { "file": { "id": "", "name": "", "options": { "units": "later" } } } }),
        json!({ "choices": { "body": "later" } }),
        json!({ "measure": { "observations": [station] } }),
    ] {
        assert_eq!(open(&state), Err(StoredError::Unknown("\"later\"".into())), "{state}");
    }
}

#[test]
fn a_known_field_that_is_not_written_back_is_not_taken_for_an_unknown_one() {
    let mut state = json!(old_link());
    state["region"]["polygons"][0][0]["holds"] = Value::Null;
    assert_eq!(open(&state), Ok(old_link()));
}
