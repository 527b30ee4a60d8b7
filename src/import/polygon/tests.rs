use super::*;

fn polygon(rings: &str) -> String {
    format!(r#"{{"coordinates": [{rings}], "type": "Polygon"}}"#)
}

/// Checks points given as (lon, lat), like the rings.
#[track_caller]
fn check(geojson: &str, inside: &[(f64, f64)], outside: &[(f64, f64)]) {
    let region = read_region(geojson.as_bytes()).unwrap();
    for (points, expected) in [(inside, true), (outside, false)] {
        for &(lon, lat) in points {
            let point = Point::from_lat_lon(lat, lon).unwrap();
            assert_eq!(region.contains(point), expected, "lon {lon}, lat {lat}");
        }
    }
}

#[test]
fn polygon_across_the_date_line_is_the_same_cut_or_whole() {
    let cut = r#"{"type": "MultiPolygon", "coordinates": [
        [[[170,40],[180,40],[180,50],[170,50],[170,40]]],
        [[[-170,40],[-170,50],[-180,50],[-180,40],[-170,40]]]]}"#;
    let whole = polygon("[[170,40],[-170,40],[-170,50],[170,50],[170,40]]");
    let jumping = polygon(
        "[[170,40],[180,40],[-180,40],[-170,40],[-170,50],[-180,50],[180,50],[170,50],[170,40]]",
    );
    for geojson in [cut, &whole, &jumping] {
        let inside = [(175.0, 45.0), (180.0, 45.0), (-180.0, 45.0), (-175.0, 45.0)];
        check(geojson, &inside, &[(0.0, 45.0), (180.0, 55.0)]);
    }
}

#[test]
fn cap_holds_its_pole_however_it_is_closed() {
    for ring in [
        "[[-180,-70],[180,-70],[180,-90],[-180,-90],[-180,-70]]",
        "[[-180,-70],[0,-70],[180,-70],[180,-90],[0,-90],[-180,-90],[-180,-70]]",
        "[[0,-90],[0,-70],[360,-70],[360,-90],[0,-90]]",
        "[[-180,-70],[-90,-70],[0,-70],[90,-70],[180,-70],[-180,-70]]",
    ] {
        let inside = [(0.0, -90.0), (180.0, -80.0), (33.0, -80.0), (0.0, -71.0)];
        check(&polygon(ring), &inside, &[(0.0, -69.0), (180.0, -69.0), (0.0, 90.0)]);
    }
}

#[test]
fn ring_along_the_border_of_the_map_holds_what_the_map_shows() {
    let band = polygon("[[-180,-60],[180,-60],[180,60],[-180,60],[-180,-60]]");
    check(&band, &[(0.0, 0.0), (180.0, 59.0)], &[(0.0, 61.0), (90.0, -61.0)]);
    let north = polygon("[[-180,0],[-180,90],[180,90],[180,0],[-180,0]]");
    check(&north, &[(5.0, 1.0)], &[(5.0, -1.0)]);
    let east = polygon("[[0,-90],[0,90],[180,90],[180,-90],[0,-90]]");
    check(&east, &[(5.0, 1.0)], &[(-5.0, 1.0)]);
    let sea = polygon("[[-180,-90],[180,-90],[180,90],[-180,90]], [[0,0],[9,0],[9,9],[0,9]]");
    check(&sea, &[(50.0, 1.0), (-179.0, -80.0)], &[(5.0, 5.0)]);
}

#[test]
fn polygons_are_found_in_features_and_collections() {
    let shape = polygon("[[0,0,7],[9,0,7],[9,9,7],[0,0,7]]");
    let nested = format!(
        "\u{feff}{{\"type\": \"FeatureCollection\", \"features\": [
            {{\"type\": \"Feature\", \"geometry\": null}},
            {{\"type\": \"Feature\", \"geometry\":
                {{\"type\": \"GeometryCollection\", \"geometries\": [{shape}]}}}}]}}"
    );
    check(&nested, &[(6.0, 2.0)], &[(2.0, 6.0)]);
    assert!(is_region(nested.as_bytes()));
    let with_point = nested.replace("null", r#"{"type": "Point", "coordinates": [1, 2]}"#);
    assert!(!is_region(with_point.as_bytes()));
    assert!(!is_region(b"name,lat,lon\n\"Polygon\",1,2"));
}

#[test]
fn refusals_name_the_cause() {
    let refusal = |text: &str| read_region(text.as_bytes()).unwrap_err().to_string();
    assert!(refusal("lat,lon").contains("not GeoJSON"));
    assert!(refusal(r#"{"type": "Point", "coordinates": [1, 2]}"#).contains("no Polygon"));
    assert!(refusal(&polygon("[0,0],[1,1]")).contains("polygon 1: its coordinates"));
    assert!(refusal(&polygon("[[0,0],[9,0],[9,100]]")).contains("latitude 100"));
    assert!(refusal(&polygon("[]")).contains("three different corners"));
}
