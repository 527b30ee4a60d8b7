use super::*;

fn polygon(rings: &str) -> String {
    format!(r#"{{"coordinates": [{rings}], "type": "Polygon"}}"#)
}

/// Checks points given as (lon, lat), like the rings.
#[track_caller]
fn check_with(edges: Edges, geojson: &str, inside: &[(f64, f64)], outside: &[(f64, f64)]) {
    let read = read_region(geojson.as_bytes(), edges).unwrap();
    let stored: Region = serde_json::from_str(&serde_json::to_string(&read).unwrap()).unwrap();
    for (points, expected) in [(inside, true), (outside, false)] {
        for &(lon, lat) in points {
            let point = Point::from_lat_lon(lat, lon).unwrap();
            let found = [&read, &stored].map(|region| region.contains(point));
            assert_eq!(found, [expected; 2], "{edges:?}: lon {lon}, lat {lat}");
        }
    }
}

/// For what both kinds of edge agree on.
#[track_caller]
fn check(geojson: &str, inside: &[(f64, f64)], outside: &[(f64, f64)]) {
    check_with(Edges::Flat, geojson, inside, outside);
    check_with(Edges::Geodesic, geojson, inside, outside);
}

#[test]
fn flat_edges_follow_parallels_and_geodesic_ones_bow_towards_the_pole() {
    let wide_box = polygon("[[-125,24],[-66,24],[-66,49],[-125,49],[-125,24]]");
    let [miami, calgary] = [(-80.19, 25.77), (-114.07, 51.05)];
    let on_edges = [(-100.0, 24.0), (-100.0, 49.0), (-125.0, 30.0), (-66.0, 49.0)];
    check_with(Edges::Flat, &wide_box, &[miami], &[calgary, (-100.0, 49.000_000_1)]);
    check_with(Edges::Flat, &wide_box, &on_edges, &[]);
    check_with(Edges::Geodesic, &wide_box, &[calgary], &[miami]);
}

#[test]
fn winding_decides_the_way_of_an_edge_over_180_degrees() {
    let [greenwich, date_line] = [[(0.0, 0.0)], [(180.0, 0.0)]];
    let tropics = polygon("[[-170,-23],[170,-23],[170,23],[-170,23],[-170,-23]]");
    check_with(Edges::Flat, &tropics, &greenwich, &date_line);
    check_with(Edges::Geodesic, &tropics, &date_line, &greenwich);
    check(&polygon("[[170,-23],[-170,-23],[-170,23],[170,23]]"), &date_line, &greenwich);
    check(&polygon("[[350,-23],[10,-23],[10,23],[350,23]]"), &greenwich, &date_line);
    check(&polygon("[[170,-23],[190,-23],[190,23],[170,23]]"), &date_line, &greenwich);
}

#[test]
fn uncut_ring_that_would_cross_itself_on_the_map_crosses_the_date_line_either_way_round() {
    let mut corners =
        ["[160,-20]", "[175,5]", "[-175,-10]", "[-160,20]", "[-175,30]", "[175,25]", "[150,22]"];
    for _ in 0..2 {
        check(&polygon(&format!("[{}]", corners.join(","))), &[(180.0, 10.0)], &[(0.0, 10.0)]);
        corners.reverse();
    }
}

#[test]
fn hole_across_the_date_line_is_a_hole() {
    let ring =
        polygon("[[160,0],[-160,0],[-160,40],[160,40]], [[175,10],[-175,10],[-175,20],[175,20]]");
    check(&ring, &[(170.0, 15.0), (-170.0, 15.0)], &[(180.0, 15.0), (0.0, 15.0)]);
}

#[test]
fn flat_region_holds_what_the_even_odd_rule_gives_on_the_map() {
    let mut random = cocircle_geometry::SeededRng::new(1);
    for _ in 0..200 {
        // Counter-clockwise around the map's middle, and often with an edge of more than 180°.
        let count = random.choose(&[4, 5, 9]);
        let corner = |i: u32| {
            let turn = (f64::from(i) + random.uniform(0.0, 0.9)) / f64::from(count);
            let ray = glam::DVec2::from_angle(turn * std::f64::consts::TAU);
            ray * glam::DVec2::new(179.0, 89.0) * random.uniform(0.3, 1.0)
        };
        let ring: Vec<_> = (0..count).map(corner).collect();
        let text = polygon(&serde_json::to_string(&ring).unwrap());
        let region = read_region(text.as_bytes(), Edges::Flat).unwrap();
        for point in (0..200).map(|_| random.point()) {
            let [x, y] = [point.lon(), point.lat()];
            let crossings = ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| {
                (a.y > y) != (b.y > y) && x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)
            });
            assert_eq!(region.contains(point), crossings.count() % 2 == 1, "{x},{y} in {text}");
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
    let refusal = |text: &str| read_region(text.as_bytes(), Edges::Flat).unwrap_err().to_string();
    assert!(refusal("lat,lon").contains("not GeoJSON"));
    assert!(refusal(r#"{"type": "Point", "coordinates": [1, 2]}"#).contains("no Polygon"));
    assert!(refusal(&polygon("[0,0],[1,1]")).contains("polygon 1: its coordinates"));
    assert!(refusal(&polygon("[[0,0],[9,0],[9,100]]")).contains("latitude 100"));
    let paris = r#"{"crs": {"type": "name", "properties": {"name": "EPSG:4807"}}, "type": "Polygon",
        "coordinates": [[[0,0],[9,0],[9,9]]]}"#;
    assert!(refusal(paris).contains("EPSG:4807"));
    assert!(refusal(&polygon("[]")).contains("three different corners"));
}
