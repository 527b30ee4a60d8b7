//! Published files, as they were downloaded.

use crate::common::*;

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn real_files_are_read_whole() {
    let folder = std::path::PathBuf::from(std::env::var_os("COCIRCLE_REFERENCE_DATA").unwrap());
    let files = [
        ("worldcities-2019.csv", 12_959, "Malishevë", (42.4822, 20.7458)),
        (
            "airports-2019.csv",
            617,
            "Port Moresby Jacksons International Airport",
            (-9.44338, 147.22),
        ),
        ("paper-appendix-airports.csv", 90, "Prishtina International Airport", (42.5728, 21.0358)),
        ("gmt-sat_03.txt", 703, "", (-28.096, 334.661)),
        ("gmt-hotspots.txt", 55, "AFAR, EHTIOPIA", (12.0, 42.0)),
        ("geonames-JP.txt", 754, "Shingū", (33.73333, 135.98333)),
        ("volcano.csv", 958, "Abu", (34.5, 131.6)),
        ("usgs-quakes-2017.csv", 1197, "87km SW of Pijijiapan, Mexico", (15.0678, -93.715)),
    ];
    for (file, count, name, first) in files {
        let dataset = read(std::fs::read(folder.join(file)).unwrap()).unwrap();
        assert_eq!((dataset.points.len(), dataset.names.get(0)), (count, name), "{file}");
        assert!(is_at(&dataset.points[..1], &[first], 1e-5), "{file}");
    }
}

#[test]
#[ignore = "needs COCIRCLE_REFERENCE_DATA"]
fn sites_of_a_pole_table_stay_north_and_its_poles_are_offered() {
    let folder = std::path::PathBuf::from(std::env::var_os("COCIRCLE_REFERENCE_DATA").unwrap());
    let file = std::fs::read(folder.join("../tasks/keweenawan_pole_means.csv")).unwrap();
    let dataset = read(file).unwrap();
    assert!(is_at(&dataset.points[..1], &[(48.8, 272.34)], 1e-9));
    assert!(notes(&dataset.report)[0].contains("--columns PLat,PLon"));
}
