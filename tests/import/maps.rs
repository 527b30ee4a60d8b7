//! The fields, links and reference systems of GeoJSON, KML, KMZ and GPX.

use cocircle_io::import::Dataset;

use crate::common::*;

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(input(name)).unwrap()
}

/// The first point's filled fields after its coordinates, each as `heading=value`.
fn fields(dataset: &Dataset) -> Vec<String> {
    let cells = (2..dataset.headings().len()).map(|column| (column, dataset.cell(0, column)));
    let filled = cells.filter(|(_, cell)| !cell.is_empty());
    filled.map(|(column, cell)| format!("{}={cell}", dataset.headings()[column])).collect()
}

fn placemark(fields: &str) -> String {
    format!(
        "<kml><Placemark>{fields}<Point><coordinates>1,2</coordinates></Point></Placemark></kml>"
    )
}

fn feature(members: &str) -> String {
    format!(r#"{{"type":"Feature",{members},"geometry":{{"type":"Point","coordinates":[1,2]}}}}"#)
}

#[test]
fn id_among_the_properties_outranks_that_of_the_feature() {
    let dataset = read(sample("feature-id.geojson")).unwrap();
    assert_eq!(names(&dataset), ["ST-A", "ST-B", "ST-C", "ST-D"]);
    assert_eq!(
        fields(&dataset),
        ["id=ST-A", "property.lat=0.0", "property.lon=0.0", "feature.id=0"]
    );
    for (members, name) in [
        (r#""id":"layer.1","properties":{"id":17}"#, "17"),
        (r#""id":3,"properties":{"id":null}"#, ""),
        (r#""id":12345678901234567890,"properties":null"#, "12345678901234567890"),
    ] {
        assert_eq!(names(&read(feature(members)).unwrap()), [name], "{members}");
    }
}

#[test]
fn foreign_members_and_colliding_keys_keep_their_values() {
    let dataset = read(feature(r#""title":"T","properties":{"a.b":1,"a":{"b":2}}"#)).unwrap();
    assert_eq!(fields(&dataset), ["a.b=2", "other.a.b=1", "feature.title=T"]);
}

#[test]
fn name_of_a_placemark_outranks_its_data() {
    let dataset = read(sample("data-named-name.kml")).unwrap();
    assert_eq!(fields(&dataset), ["name=Real", "property.lat=99"]);
    assert_eq!(names(&dataset), ["Real"]);
    assert!(is_at(&dataset.points, &[(2.0, 1.0)], 1e-9));

    let data = r#"<ExtendedData><SchemaData><SimpleData name="name">B</SimpleData>
        <SimpleData name="depth">7</SimpleData></SchemaData><c:site>9</c:site></ExtendedData>"#;
    for file in [format!("<name>A</name>{data}"), format!("{data}<name>A</name>")] {
        let dataset = read(placemark(&file)).unwrap();
        assert_eq!(fields(&dataset), ["name=A", "depth=7", "property.site=9", "property.name=B"]);
    }
    assert_eq!(names(&read(placemark(&format!("<name/>{data}"))).unwrap()), ["B"]);
}

#[test]
fn text_with_markup_is_kept_whole() {
    let dataset = read(sample("markup-in-description.kml")).unwrap();
    assert_eq!(fields(&dataset), ["name=A", "description=one two three"]);
    for (written, text) in [
        ("a<br/>b<table><tr><td>c</td><td><i>d</i>e</td></tr></table>", "a b c de"),
        ("a <![CDATA[<b>&amp;</b>]]> &lt;&#233;&nbsp;<!-- no -->z", "a <b>&amp;</b> <é&nbsp;z"),
        ("at <Point><coordinates>5,6</coordinates></Point>", "at 5,6"),
    ] {
        let dataset = read(placemark(&format!("<description>{written}</description>"))).unwrap();
        assert_eq!(fields(&dataset), [format!("description={text}")]);
        assert_eq!(dataset.points.len(), 1);
    }
}

#[test]
fn waypoint_keeps_its_links_and_extensions() {
    let dataset = read(
        r#"<gpx><wpt lat="1" lon="2"><link href="a.jpg"><text>Photo</text></link>
        <name>A <b>1</b></name><extensions><g:cache><g:name>B</g:name></g:cache></extensions>
        </wpt></gpx>"#,
    )
    .unwrap();
    assert_eq!(
        fields(&dataset),
        ["name=A 1", "link.href=a.jpg", "link.text=Photo", "cache.name=B"]
    );
    let track = r#"<gpx><trk><name>T</name><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>"#;
    assert_eq!(fields(&read(track).unwrap()), ["track=T"]);
}

fn link(address: &str) -> String {
    format!("<NetworkLink><Link><href>{address}</href></Link></NetworkLink>")
}

#[test]
fn links_within_a_kmz_are_followed_once_and_in_order() {
    let dataset = read(sample("written-by-gdal.kmz")).unwrap();
    assert_eq!(names(&dataset), ["a", "b", "c", "d"]);
    let places = [(-18.15, 178.45), (64.1, -21.9), (48.85, 2.35), (10.0, 10.0)];
    assert!(is_at(&dataset.points, &places, 1e-9) && dataset.report.notes.is_empty());

    let file = |name: &str, links: &[&str]| {
        let links: String = links.iter().map(|address| link(address)).collect();
        placemark(&format!("<name>{name}</name>")).replace("</kml>", &(links + "</kml>"))
    };
    let archive = zipped(&[
        ("c.kml", &file("C", &[])),
        ("x/b 1.kml", &file("B", &["../doc.kml", "d.kml"])),
        ("x/d.kml", &file("D", &[])),
        ("doc.kml", &file("A", &["./x/b%201.kml", "c.kml", "c.kml"])),
    ]);
    let dataset = read(&archive).unwrap();
    assert_eq!(names(&dataset), ["A", "B", "D", "C"]);
    assert_eq!(read_with(&archive, &dataset.report.preview.guessed).unwrap().names, dataset.names);
}

#[test]
fn link_that_leaves_the_file_is_named() {
    let outside = link("more.kml");
    assert!(refusal(format!("<kml>{outside}</kml>")).contains("only links to \"more.kml\""));
    let mixed = placemark("").replace("</kml>", &format!("{outside}</kml>"));
    all_give(&[(2.0, 1.0)], "\"more.kml\" were not followed", &[zipped(&[("doc.kml", &mixed)])]);
}

fn named_crs(name: &str) -> String {
    format!(r#""crs":{{"type":"name","properties":{{"name":{name:?}}}}}"#)
}

#[test]
fn systems_that_agree_with_wgs84_are_accepted_in_any_spelling() {
    let names = [
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "urn:ogc:def:crs:OGC::CRS84",
        "http://www.opengis.net/def/crs/OGC/0/CRS84h",
        "CRS:84",
        "WGS 84",
        "epsg:4326",
        "EPSG:4326+5773",
        "+init=epsg:4326",
        "urn:x-ogc:def:crs:EPSG:6.6:4326",
        "http://www.opengis.net/def/crs/EPSG/0/4979",
        "urn:ogc:def:crs:EPSG::4269",
        "urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5730",
        "+proj=longlat +datum=WGS84 +no_defs",
        r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984"]]"#,
    ];
    let others = [
        r#""crs":null"#,
        r#""crs":"EPSG:4326""#,
        r#""crs":{"type":"EPSG","properties":{"code":4326}}"#,
        r#""properties":{"crs":"EPSG:32633"}"#,
        r#""source":{"crs":"EPSG:32633"}"#,
    ];
    let members = names.map(named_crs).into_iter().chain(others.map(String::from));
    all_give(&[(2.0, 1.0)], "", &members.map(|member| feature(&member)).collect::<Vec<_>>());
}

#[test]
fn other_systems_are_refused_by_name_wherever_they_stand() {
    assert!(refusal(sample("other-crs.geojson")).contains("urn:ogc:def:crs:EPSG::4805"));
    for name in [
        "EPSG:4267",
        "EPSG:43260",
        "WGS 84 / UTM zone 33N",
        "+proj=longlat +datum=WGS84 +pm=paris",
        r#"PROJCS["WGS 84",GEOGCS["WGS 84",AUTHORITY["EPSG","4326"]]]"#,
    ] {
        assert!(refusal(feature(&named_crs(name))).contains(name), "{name}");
    }
    let crs = named_crs("EPSG:4807");
    let plain = feature(r#""id":1"#);
    let point = format!(r#"{{"type":"Point","coordinates":[1,2],{crs}}}"#);
    for file in [
        format!(r#"{{"type":"FeatureCollection","features":[{plain}],{crs}}}"#),
        format!(r#"{{"data":{{"type":"FeatureCollection",{crs},"features":[{plain}]}}}}"#),
        format!("[{plain},{}]", feature(&crs)),
        format!("{plain}\n{}", feature(&crs)),
        format!(r#"{{"type":"Feature","geometry":{point}}}"#),
        format!(r#"{{"type":"GeometryCollection","geometries":[{point}]}}"#),
        format!("name\tgeom\nA\t{point}"),
        "name,geom\nA,SRID=4807;POINT (1 2)".into(),
    ] {
        assert!(refusal(&file).contains("EPSG:4807"), "{file}");
    }
}
