//! Coordinates that are too large for degrees: scaled, run together, or projected.

use super::Coordinate::{Lat, Lon};
use super::MappingResolver;
use crate::import::infer::words::{Role, Unit, normalize};
use crate::import::notation::{Packing, angle, is_missing_code, number};
use crate::import::note::Note;
use crate::import::quoting::excerpt;
use crate::import::score::Confidence;
use crate::import::{ImportErrorKind, Units};

/// Half the equator, which no map projection in use passes by much.
const MAX_METRES: f64 = 2.1e7;
/// Below this, numbers are no likelier to be metres than anything else.
const MIN_METRES: f64 = 1e4;
/// With fewer rows, metres have minutes and seconds below 60 by chance.
const MIN_PACKED_ROWS: usize = 10;

impl MappingResolver<'_> {
    /// Sets the packing that the user or the headings give.
    pub(super) fn packing(&mut self) {
        let given = self.options.units.and_then(Packing::of);
        for coordinate in &mut self.mapping.coordinates {
            let headed = self.headered.parsed_headers[coordinate.column].per_degree;
            coordinate.packing = given.or(headed.map(Packing::PerDegree));
        }
    }

    /// The columns, each with its first value.
    pub(super) fn described_values(&self) -> String {
        let mut columns = Vec::from_iter(self.mapping.coordinates.iter().map(|it| it.column));
        columns.sort_unstable();
        let described = columns.iter().map(|&column| {
            let example = self.headered.cells(column).next().unwrap_or_default();
            format!("\"{}\" ({})", excerpt(&self.headered.label(column)), excerpt(example))
        });
        format!("the values of {}", described.collect::<Vec<_>>().join(" and "))
    }

    /// Refuses what are no degrees by their true cause. Degrees times 10⁷ are read where nothing
    /// else could be so large.
    pub(super) fn refuse_other_numbers(&mut self) -> Result<(), ImportErrorKind> {
        let [lat, lon] = self.stats;
        let is_bare = self.mapping.coordinates.iter().all(|it| it.packing.is_none());
        let is_grouped = |angle| {
            self.headered.mostly(self.column(angle), |cell| {
                number(cell, self.mapping.mark)
                    .is_some_and(|it| it.abs() > MIN_METRES && !is_missing_code(it))
            })
        };
        let in_thousands = is_bare && !self.is_lettered() && (is_grouped(Lat) || is_grouped(Lon));
        let is_huge = lat.is_most(lat.past_turn) || lon.is_most(lon.past_turn) || in_thousands;
        // Part of a site grid may fall within the range of degrees. That part is no position.
        let is_grid = self.header(Lat).role == Some(Role::Y);
        let outliers = lat.past_turn + lon.past_turn + lat.past_pole.min(lon.past_pole);
        let in_metres =
            is_bare && matches!(self.header(Lat).unit, Some(Unit::Length | Unit::Minutes));
        let overflows = outliers > 1 && 10 * outliers > lat.count;
        let is_site_grid =
            is_grid && self.confidence != Confidence::Given && (in_metres || overflows);
        if !is_huge && !is_site_grid {
            return Ok(());
        }
        let is_named = matches!(self.header(Lat).role, Some(Role::Lat | Role::Dec));
        let fits =
            |packing| is_bare && self.fits(packing) && (is_named || lat.count >= MIN_PACKED_ROWS);
        let largest = lat.largest.max(lon.largest);
        let are_metres =
            is_grouped(Lat) && is_grouped(Lon) || lat.largest.min(lon.largest) > MIN_METRES;
        let is_scaled = largest > MAX_METRES && lat.fractional + lon.fractional == 0;
        // Garmin's devices count 2³¹ semicircles to 180°, under this heading.
        let is_garmin =
            normalize(&self.headered.headers[self.column(Lat)]).starts_with("position_");
        let cause = if is_scaled && is_garmin {
            "look like semicircles (degrees times 2³¹/180)"
        } else if is_scaled && is_named && fits(Packing::E7) && !self.fits(Packing::PerDegree(1e6))
        {
            self.read_as_e7();
            return Ok(());
        } else if fits(Packing::Ddmm) {
            "look like degrees and minutes run together (ddmm.mm)"
        } else if fits(Packing::Ddmmss) {
            "look like degrees, minutes and seconds run together (ddmmss)"
        } else if is_scaled && !is_grid {
            "look like degrees times a power of ten"
        } else if is_grid || are_metres {
            return Err(ImportErrorKind::Projected(self.described_values()));
        } else {
            "pass ±360 in most rows"
        };
        Err(ImportErrorKind::NotDegrees { values: self.described_values(), cause })
    }

    /// Whether every sampled row then lies on the sphere.
    fn fits(&self, packing: Packing) -> bool {
        let fits = |coordinate, limit: f64| {
            let angles =
                self.headered.cells(self.column(coordinate)).filter_map(|it| angle(it).ok());
            let mut angles = angles.filter(|angle| !is_missing_code(angle.value)).peekable();
            angles.peek().is_some()
                && angles.all(|angle| packing.unpack(angle).is_ok_and(|it| it.value.abs() <= limit))
        };
        fits(Lat, 90.0) && fits(Lon, 360.0)
    }

    fn read_as_e7(&mut self) {
        self.mapping.coordinates.iter_mut().for_each(|it| it.packing = Some(Packing::E7));
        self.packed_units = Some(Units::DegreesE7);
        self.notes.push(Note::E7Assumed);
        self.gather_stats();
    }
}
