//! Directions as people write them.

use cocircle::io::{Dataset, Layout, ReadOptions};
use cocircle::{Coordinates, Frame, PointKind};

fn read(text: &str, layout: Option<Layout>) -> Dataset {
    let mut options = ReadOptions::default();
    options.layout = layout;
    Dataset::from_bytes(text, &options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The trend and the plunge of each point, to a thousandth of a degree.
fn lines(dataset: &Dataset) -> Vec<[f64; 2]> {
    let angles = dataset.points().iter().map(|point| [point.lon().rem_euclid(360.0), point.lat()]);
    angles.map(|both| both.map(|degrees| (degrees * 1e3).round() / 1e3)).collect()
}

fn notes(dataset: &Dataset) -> String {
    dataset.notes().iter().map(|note| format!("{note}\n")).collect()
}

#[test]
fn every_way_to_write_two_planes_gives_their_poles() {
    for (text, layout) in [
        ("strike,dip\n30,45\n200,10", None),
        ("Outcrop 7\n\nDip (°);Strike (RHR)\n45,0;030\n10,0;200", None),
        ("Strike,Dip\nN30E,45SE\nN20E,10NW", None),
        ("strike,dip\nS 30° W,45° SE\nn20e,10 w", None),
        ("Strike\tDip\tDip Quad\n210\t45\tE\n20\t10\tW", None),
        ("strike,dip,dip direction\n210,45,SE\n20,10,NW", None),
        ("dipdir,dip\n120,45\n290,10", None),
        ("dip,dipAzimuth,strike\n45,120,210\n10,290,20", None),
        ("bed_dip,bed_dip_direction\n45,120\n10,290", None),
        ("easting,northing,strike,dip\n454138,7113690,30,45\n454238,7113790,200,10", None),
        ("site,strike/dip\nA,030/45\nB,200/10", None),
        ("site,Dip/Dip direction\nA,45/120\nB,10/290", None),
        ("N30E 45SE\nN20E 10NW", None),
        ("site,bedding\nA,N30E/45SE\nB,N20E/10NW", None),
        ("30 45\n200 10", Some(Layout::StrikeDip)),
        ("120/45\n290/10", Some(Layout::DipDirDip)),
        ("45/120\n10/290", Some(Layout::DipDirDip)),
        ("45,120\n10,290", Some(Layout::DipDirDip)),
        ("no,a,b\n1,120,45\n2,290,10", Some(Layout::DipDirDip)),
    ] {
        let planes = read(text, layout);
        assert_eq!(lines(&planes), [[300.0, 45.0], [110.0, 80.0]], "{text}");
        assert!(planes.kind() == PointKind::Axes && planes.coordinates().is_plane(), "{text}");
        assert!(notes(&planes).contains("planes were read by"), "{text}");
        assert_eq!(Dataset::from_bytes(text, planes.options()).unwrap().points(), planes.points());
    }
}

#[test]
fn lines_are_axes_and_magnetisations_are_not() {
    for (text, kind) in [
        ("trend,plunge\n120,35\n300,-5", PointKind::Axes),
        ("Plunge,Azimuth\n35,120\n-5,300", PointKind::Axes),
        ("trend and plunge\n35→120\n-5->300", PointKind::Axes),
        (
            "tab\tmeasurements\nspecimen\tdir_dec\tdir_inc\na\t120\t35\nb\t300\t-5",
            PointKind::Points,
        ),
    ] {
        let dataset = read(text, None);
        assert_eq!(
            (lines(&dataset), dataset.kind()),
            (vec![[120.0, 35.0], [300.0, -5.0]], kind),
            "{text}"
        );
    }
}

#[test]
fn dip_that_cannot_be_is_skipped_with_its_reason() {
    let dataset = read(
        "strike,dip\n10,20\n90,30E\n10,120\n10,-5\nN100E,5\n400,5\n90,90E\n10,30\n5,5\n6,6",
        None,
    );
    let reasons = Vec::from_iter(dataset.skipped().iter().map(|row| row.reason()));
    let expected = [
        "it cannot go down to the side that its letters name",
        "dip 120 is outside 0 to 90",
        "dip -5 is outside 0 to 90",
        "strike \"N100E\" cannot be read as a coordinate",
        "strike 400 is outside -360 to 360",
    ];
    assert_eq!(reasons, expected);
}

#[test]
fn place_comes_first_and_the_note_offers_the_directions() {
    let outcrops = "lat,lon,strike,dip\n43.3,-111.1,114,40";
    assert!(notes(&read(outcrops, None)).contains(r#""strike" and "dip" could be chosen"#));
    assert_eq!(lines(&read(outcrops, Some(Layout::StrikeDip))), [[24.0, 50.0]]);
    assert!(notes(&read("114 40\n334 60\n73 55", None)).contains("could be directions"));
    assert!(Dataset::from_bytes("azimuth,dip\n114,40", &ReadOptions::default()).is_err());
}

#[test]
fn headings_name_the_frame_of_the_sky() {
    for (headings, frame) in [
        ("RAJ2000,DEJ2000", Some(Frame::Equatorial)),
        ("GLON,GLAT", Some(Frame::Galactic)),
        ("l,b", Some(Frame::Galactic)),
        ("ecl_lon,ecl_lat", Some(Frame::Ecliptic)),
        ("RAB1950,DEB1950", None),
        ("SGL,SGB", None),
    ] {
        let dataset = read(&format!("{headings}\n100.5,20.5"), None);
        assert_eq!(dataset.coordinates(), Coordinates::Sky(frame), "{headings}");
    }
}
