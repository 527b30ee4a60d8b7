//! The stations of a fix. One counts only once it has a reading.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use cocircle_geometry::spheroid::Surface;
use cocircle_geometry::{Angle, Fix, FixError, LatLon, Measurement, Observation, Point};
use cocircle_io::export::CsvWriter;

/// The page's thread solves the fix, so it takes no more observations than this.
pub const MAX_OBSERVATIONS: usize = 2000;
/// Nor more work, as `Surface::fix_within` counts it. It is enough for `MAX_OBSERVATIONS` that
/// agree on WGS84.
const MAX_WORK: u64 = 1_000_000;

/// Stored like an `Observation`, with `null` for a number that is still to come.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Station {
    #[serde(rename = "station")]
    pub position: LatLon,
    pub reading: OptionalReading,
}

/// A kind of reading, and its value once the user has given one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum OptionalReading {
    DistanceKm(Option<f64>),
    DistanceDeg(Option<f64>),
    BearingDeg(Option<f64>),
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum StationsError {
    #[error(transparent)]
    Fix(FixError),
    #[error("the page takes {MAX_OBSERVATIONS} observations at most; cocircle fix takes more")]
    TooMany,
    #[error(
        "on this spheroid these observations would take the page too long; use the sphere, or \
         save the stations and run cocircle fix"
    )]
    TooSlow,
}

impl OptionalReading {
    pub fn value(self) -> Option<f64> {
        let (Self::DistanceKm(value) | Self::DistanceDeg(value) | Self::BearingDeg(value)) = self;
        value
    }

    /// The same kind of reading with another value.
    pub fn with(self, value: Option<f64>) -> Self {
        match self {
            Self::DistanceKm(_) => Self::DistanceKm(value),
            Self::DistanceDeg(_) => Self::DistanceDeg(value),
            Self::BearingDeg(_) => Self::BearingDeg(value),
        }
    }

    pub fn is_bearing(self) -> bool {
        matches!(self, Self::BearingDeg(_))
    }
}

impl From<Measurement> for OptionalReading {
    fn from(reading: Measurement) -> Self {
        match reading {
            Measurement::DistanceKm(km) => Self::DistanceKm(Some(km)),
            Measurement::DistanceDeg(degrees) => Self::DistanceDeg(Some(degrees)),
            Measurement::BearingDeg(degrees) => Self::BearingDeg(Some(degrees)),
            _ => unreachable!("the page and the importer make no other kind of measurement"),
        }
    }
}

impl From<Observation> for Station {
    fn from(Observation { station, reading, .. }: Observation) -> Self {
        Self { position: station, reading: reading.into() }
    }
}

impl Station {
    pub fn is_waiting(&self) -> bool {
        self.reading.value().is_none()
    }

    /// `None` while it waits for its reading.
    pub fn observation(&self) -> Option<Observation> {
        let reading = match self.reading {
            OptionalReading::DistanceKm(km) => Measurement::DistanceKm(km?),
            OptionalReading::DistanceDeg(degrees) => Measurement::DistanceDeg(degrees?),
            OptionalReading::BearingDeg(degrees) => Measurement::BearingDeg(degrees?),
        };
        Some(Observation::new(self.position, reading))
    }

    /// The point at `distance` and `bearing`, with the reading in place of the one that it gives.
    /// A reading that is out of range stops at its limit, from where it can be dragged back.
    pub fn point_on_line(&self, surface: Surface, distance: Angle, bearing: Angle) -> Point {
        let arc = |radians: f64| Angle::from_radians(radians.clamp(0.0, PI));
        let (distance, bearing) = match self.observation().map(|it| it.reading) {
            Some(Measurement::DistanceKm(km)) => {
                (surface.km_per_radian().map_or(distance, |radius| arc(km / radius)), bearing)
            }
            Some(Measurement::DistanceDeg(degrees)) => (arc(degrees.to_radians()), bearing),
            Some(Measurement::BearingDeg(degrees)) => {
                (distance, Angle::from_degrees(degrees.clamp(-360.0, 360.0)))
            }
            _ => (distance, bearing),
        };
        surface.destination(self.position.point(), bearing, distance)
    }
}

/// The fix from those stations that have a reading. An error counts all stations, as the list does.
pub fn fix_from(stations: &[Station], surface: Surface) -> Result<Fix, StationsError> {
    let observations = Vec::from_iter(stations.iter().filter_map(Station::observation));
    if observations.len() > MAX_OBSERVATIONS {
        return Err(StationsError::TooMany);
    }
    let fix = surface.fix_within(&observations, MAX_WORK).ok_or(StationsError::TooSlow)?;
    fix.map_err(|mut error| {
        let mut counted = (0..stations.len()).filter(|&index| !stations[index].is_waiting());
        error.observation = error.observation.and_then(|index| counted.nth(index));
        StationsError::Fix(error)
    })
}

/// The table that `cocircle fix` reads. A station that waits has a row with no reading.
pub fn stations_csv(stations: &[Station]) -> Vec<u8> {
    CsvWriter::to_vec(|csv| {
        csv.row(&["lat", "lon", "distance_km", "distance_deg", "bearing_deg"])?;
        for Station { position, reading } in stations {
            csv.number(position.lat())?;
            csv.number(position.lon())?;
            let cells = match *reading {
                OptionalReading::DistanceKm(km) => [km, None, None],
                OptionalReading::DistanceDeg(degrees) => [None, degrees, None],
                OptionalReading::BearingDeg(degrees) => [None, None, degrees],
            };
            for cell in cells {
                match cell {
                    Some(number) => csv.number(number)?,
                    None => csv.blank()?,
                }
            }
            csv.end_row()?;
        }
        Ok(())
    })
}
