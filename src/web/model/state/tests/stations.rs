//! Stations with and without a reading.

use super::*;
use cocircle_geometry::spheroid::{Spheroid, Surface};
use cocircle_geometry::{Body, Measurement, Observation};
use cocircle_io::import;

const EARTH: Surface = Surface::Sphere(Body::Earth);

fn with_one_waiting() -> Vec<Station> {
    let waiting = Station { position: place(5.0, 6.0), reading: OptionalReading::BearingDeg(None) };
    [vec![waiting], Measure::default().stations].concat()
}

#[test]
fn stations_and_readings_keep_their_stored_form() {
    let stored = r#"{"station":{"lat":1.0,"lon":2.0},"reading":{"bearing_deg":3.0}}"#;
    let station = Station::from(Observation::new(place(1.0, 2.0), Measurement::BearingDeg(3.0)));
    assert_eq!(serde_json::to_string(&station).unwrap(), stored);
    assert_eq!(serde_json::from_str::<Station>(stored).unwrap(), station);

    let readings = [
        (r#"{"distance_km":1.5}"#, OptionalReading::DistanceKm(Some(1.5))),
        (r#"{"distance_deg":2.5}"#, OptionalReading::DistanceDeg(Some(2.5))),
        (r#"{"bearing_deg":null}"#, OptionalReading::BearingDeg(None)),
    ];
    for (stored, reading) in readings {
        assert_eq!(serde_json::to_string(&reading).unwrap(), stored);
        assert_eq!(serde_json::from_str::<OptionalReading>(stored).unwrap(), reading);
    }
}

#[test]
fn a_station_with_no_reading_leaves_the_fix_as_it_was() {
    let fix = fix_from(&Measure::default().stations, EARTH).unwrap();
    assert_eq!(fix_from(&with_one_waiting(), EARTH), Ok(fix));
}

#[test]
fn an_error_names_the_station_by_its_place_in_the_list() {
    let mut stations = with_one_waiting();
    stations[2].reading = Measurement::DistanceKm(1e20).into();
    assert!(fix_from(&stations, EARTH).unwrap_err().to_string().starts_with("observation 3: "));
}

#[test]
fn a_station_still_waits_after_a_link_and_is_left_out_of_its_table() {
    let measure = Measure { stations: with_one_waiting(), ..Measure::default() };
    let csv = stations_csv(&measure.stations);
    let state = State { measure, ..State::default() };
    assert_eq!(State::from_fragment(&state.to_fragment()), Some(Ok(state)));

    let table = import::read(csv, &Default::default(), &mut |_| {}).unwrap();
    let read = import::read_stations(&table).unwrap();
    assert_eq!(
        Vec::from_iter(read.notes.iter().map(ToString::to_string)),
        ["line 2 has no reading and is left out"]
    );
    let stations = Vec::from_iter(read.observations.into_iter().map(Station::from));
    assert_eq!(stations, Measure::default().stations);
}

#[test]
fn the_work_on_a_fix_is_bounded_and_suffices_for_a_full_list_on_wgs84() {
    let truth = place(20.0, 30.0).point();
    let measured = |surface: Surface, count: usize| {
        let mut random = SeededRng::new(1);
        Vec::from_iter((0..count).map(|_| {
            let station = random.point();
            let arc = surface.distance_and_bearing(station, truth).0.radians();
            let km = arc * surface.km_per_radian().unwrap() * random.uniform(0.999, 1.0);
            Station::from(Observation::new(station.into(), Measurement::DistanceKm(km)))
        }))
    };
    let error = |surface, count| fix_from(&measured(surface, count), surface).err();
    let disc = Surface::Spheroid(Spheroid::new(100.0, 1.0).unwrap());
    assert_eq!(error(Surface::Spheroid(Spheroid::WGS84), MAX_OBSERVATIONS), None);
    assert_eq!(error(disc, 24), None);
    assert_eq!(error(disc, MAX_OBSERVATIONS), Some(StationsError::TooSlow));
    assert_eq!(error(EARTH, MAX_OBSERVATIONS + 1), Some(StationsError::TooMany));
}
