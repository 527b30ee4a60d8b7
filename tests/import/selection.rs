//! Rows chosen by conditions, columns as groups and weights, and tables of directions.

use cocircle::io::{Condition, Dataset, Layout, ReadError, ReadErrorKind, ReadOptions, Selection};

const FILE: &str = "name;lat;lon;mag;kind;id
A;10,5;20,5;6,5;OCl;635860218726658176
B;11,5;21,5;10; OCl ;635860218726658177
C;12,5;22,5;;ocl;3
D;13,5;23,5;n/a;;4
E;14,5;24,5;-1,0;a=b;5";

fn read(text: &str) -> Dataset {
    Dataset::from_bytes(text, &ReadOptions::default()).unwrap()
}

fn select(conditions: &str) -> Result<Selection, ReadError> {
    read(FILE).select(&Vec::from_iter(conditions.split('&').map(|text| text.parse().unwrap())))
}

#[test]
fn numbers_compare_as_numbers_and_text_exactly() {
    for (conditions, kept, without_value) in [
        ("mag=6.5", &[0][..], 1),
        ("mag == 6,50", &[0], 1),
        ("mag>6.5", &[1], 2),
        ("mag>=6.5", &[0, 1], 2),
        ("mag<0", &[4], 2),
        ("MAG<=-1", &[4], 2),
        ("4>0&mag<7", &[0], 2),
        ("kind=OCl", &[0, 1], 1),
        ("kind!=OCl", &[2, 3, 4], 0),
        ("kind=", &[3], 0),
        ("kind=a=b", &[4], 1),
        ("kind=OCl&mag>7", &[1], 1),
        ("id=635860218726658177", &[1], 0),
    ] {
        let selection = select(conditions).unwrap();
        assert_eq!(
            (selection.indices(), selection.without_value()),
            (kept, without_value),
            "{conditions}"
        );
    }
}

#[test]
fn refusal_says_what_the_file_has_instead() {
    for (conditions, kind, words) in [
        ("depth>1", ReadErrorKind::NotFound, r#""name", "lat", "lon", "mag", "kind", "id""#),
        ("kind>1", ReadErrorKind::InvalidValue, "holds no numbers"),
        ("kind=OCL", ReadErrorKind::NoMatch, r#"holds "OCl", "ocl""#),
        ("mag>10", ReadErrorKind::NoMatch, "numbers from -1 to 10"),
        ("mag>7&mag<7", ReadErrorKind::NoMatch, "mag>7 and mag<7 at once"),
    ] {
        let error = select(conditions).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{conditions}: {error}");
    }
    for text in ["", "mag", "=5", "mag<", "mag>high", "mag<NaN", "mag<>5"] {
        assert!(text.parse::<Condition>().is_err(), "{text}");
    }
}

#[test]
fn stored_condition_keeps_its_form_and_is_checked() {
    let stored = r#"{"column":"mag","comparison":">=","value":"6.5"}"#;
    let condition: Condition = serde_json::from_str(stored).unwrap();
    assert_eq!(condition.to_string(), "mag>=6.5");
    assert_eq!(serde_json::to_string(&condition).unwrap(), stored);
    assert!(serde_json::from_str::<Condition>(&stored.replace("6.5", "high")).is_err());
}

#[test]
fn groups_keep_the_order_of_the_file() {
    assert_eq!(read(FILE).groups("kind").unwrap().names(), ["OCl", "ocl", "", "a=b"]);
}

#[test]
fn weight_that_is_not_above_zero_is_refused_with_its_line() {
    let dataset = read(FILE);
    assert_eq!(dataset.positive_numbers("mag", &[0, 1]).unwrap()[..2], [6.5, 10.0]);
    for (point, words) in
        [(2, "line 4: mag is blank"), (3, r#"line 5: mag is "n/a""#), (4, "line 6")]
    {
        let error = dataset.positive_numbers("mag", &[0, point]).unwrap_err();
        assert!(error.to_string().starts_with(words), "{error}");
    }
    assert!(read("lat,lon,w\n1,2,0").positive_numbers("w", &[0]).is_err());
}

#[test]
fn dec_beside_inc_is_a_direction_unless_the_table_has_a_place() {
    for text in
        ["dec,inc\n350,-40", "Inclination,Declination\n-40,350", "dec_tc,k,inc_tc\n350,9,-40"]
    {
        let dataset = read(text);
        let point = dataset.points()[0];
        assert_eq!([point.lat(), point.lon()].map(f64::round), [-40.0, -10.0], "{text}");
        assert_eq!((dataset.options().layout, dataset.notes()), (Some(Layout::DecInc), &[][..]));
    }
    assert_eq!(read("ra,dec,inc\n50,20,60").options().layout, Some(Layout::RaDec));

    let sites = "lat,lon,dec,inc\n47,-88,290,40";
    assert_eq!(read(sites).options().layout, Some(Layout::LatLon));
    let mut by_columns = ReadOptions::default();
    by_columns.columns = Some(vec!["dec".into(), "inc".into()]);
    let mut by_layout = ReadOptions::default();
    by_layout.layout = Some(Layout::DecInc);
    for options in [by_columns, by_layout] {
        assert_eq!(Dataset::from_bytes(sites, &options).unwrap().points()[0].lat().round(), 40.0);
    }
}
