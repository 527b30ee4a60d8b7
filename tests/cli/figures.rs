//! `--format svg`.

use std::collections::BTreeSet;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::transcript;

/// The figure of a command line, which must be well-formed and hold only finite numbers.
fn figure(line: &str, input: &str) -> String {
    let (status, svg, message) = transcript(&format!("{line} --format svg"), input);
    assert_eq!(status, 0, "{message}");
    let mut reader = Reader::from_str(&svg);
    while reader.read_event().unwrap() != Event::Eof {}
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{line}");
    svg
}

/// What is in the group with this id, which holds no other.
fn group<'a>(svg: &'a str, id: &str) -> &'a str {
    let (_, rest) = svg.split_once(&format!(r#"<g id="{id}""#)).unwrap_or_default();
    rest.split("</g>").next().unwrap()
}

fn attributes<'a>(markup: &'a str, name: &str) -> Vec<&'a str> {
    markup.split(&format!(r#" {name}=""#)).skip(1).map(|it| it.split('"').next().unwrap()).collect()
}

#[test]
fn every_projection_has_a_graticule_a_legend_and_its_name() {
    for (projection, name) in [
        ("globe", "Orthographic"),
        ("stereonet", "Equal-area net"),
        ("equal-angle", "Equal-angle net"),
        ("equal-area", "Hammer"),
        ("lon-lat", "Equirectangular"),
    ] {
        let svg = figure(
            &format!("detect www/samples/bedding.csv --dtheta 10 --projection {projection}"),
            "",
        );
        assert!(group(&svg, "graticule").matches("<path").count() > 8, "{projection}");
        assert!(group(&svg, "labels").matches("<text").count() > 5, "{projection}");
        assert_eq!(group(&svg, "legend").matches("A fold axis at trend").count(), 2);
        assert!(svg.contains(name) && !svg.contains("scale-bar") && !svg.contains("coasts"));
    }
}

#[test]
fn net_puts_lines_where_schmidt_does_and_upward_ones_open() {
    let svg = figure("fit -", "dec,inc\n0,90\n90,0\n90,30\n270,-30");
    let members = group(&svg, "members-1");
    let x = Vec::from_iter(attributes(members, "cx").iter().map(|it| it.parse::<f64>().unwrap()));
    let shares = [2, 3].map(|index| (x[index] - x[0]) / (x[1] - x[0]));
    assert!(
        (shares[0] - 0.5f64.sqrt()).abs() < 1e-4
            && (shares[1] + shares[0]).abs() < 1e-4
            && x[1] > x[0]
    );
    assert_eq!(members.matches(r##"fill="#fff""##).count(), 1);
}

#[test]
fn region_has_a_scale_bar_and_the_world_its_coasts() {
    let crater = "lat,lon\n35.0324,-111.0225\n35.027,-111.016\n35.0216,-111.0225\n35.027,-111.029";
    let svg = figure("fit -", crater);
    assert!(group(&svg, "scale-bar").contains(">200 m<") && !svg.contains("coasts"));
    let svg = figure("detect www/samples/airports.csv", "");
    assert!(svg.contains(r#"id="coasts""#) && !svg.contains("scale-bar"));
}

#[test]
fn no_two_circles_have_one_line_and_names_stay_text() {
    let rows = (0..30).flat_map(|group| {
        (0..3).map(move |nth| format!("\n{},{},<b>&{group}", 20 * nth, 12 * group))
    });
    let svg = figure("fit - --group-by site", &format!("lat,lon,site{}", String::from_iter(rows)));
    let pattern =
        |number| attributes(group(&svg, &format!("circle-{number}")), "stroke-dasharray").pop();
    assert_eq!(BTreeSet::from_iter((1..=30).map(pattern)).len(), 30);
    assert!(svg.contains("&lt;b&gt;&amp;29: 3 points") && !svg.contains("<b>"));
}

#[test]
fn degenerate_points_give_a_figure() {
    for rows in [
        "90,0",
        "0,180\n0,-180",
        "-90,0\n90,0\n0,0",
        "10,10\n10,10\n10,10",
        "89.9,0\n89.9,120\n89.9,240",
    ] {
        for projection in ["globe", "stereonet", "equal-area", "lon-lat"] {
            let svg = figure(
                &format!("detect - --dtheta 5 --projection {projection}"),
                &format!("lat,lon\n{rows}"),
            );
            assert!(svg.contains("members-1"));
        }
    }
}
