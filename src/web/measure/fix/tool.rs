//! Places stations and drags their lines on the globe.

use leptos::prelude::*;

use super::MOST_SHOWN;
use super::stations::distance;
use crate::sphere::{Angle, Observation, Point, Reading};
use crate::web::app::{App, Tool};
use crate::web::logic::{Glyph, Ink, Mark};
use crate::web::measure::fields::surface;
use crate::web::measure::outcome::Outcome;

#[derive(Clone, Copy)]
pub struct Fixing {
    pub app: App,
    pub outcome: Memo<Outcome>,
    pub adds_bearings: RwSignal<bool>,
    /// The station whose line was last taken hold of, and where.
    pub grip: RwSignal<Option<(usize, Point)>>,
}

impl Fixing {
    /// A point of the observation's line: where it was last held, or else away from the others.
    fn line_handle(&self, index: usize, Observation { station, reading }: Observation) -> Point {
        let (surface, station) = (surface(self.app), station.point());
        let held = self
            .grip
            .get()
            .filter(|&(held, _)| held == index)
            .map(|(_, at)| surface.distance_and_bearing(station, at));
        let stations = self
            .app
            .measure
            .read()
            .observations
            .iter()
            .take(MOST_SHOWN)
            .map(|it| it.station.point().vector())
            .sum();
        let outwards = Point::from_vector(stations)
            .map_or(Angle::ZERO, |middle| station.bearing(middle) + Angle::RIGHT * 2.0);
        let (reach, bearing) =
            held.unwrap_or((self.app.lens.read().visible().radius() / 7.0, outwards));
        match reading {
            Reading::DistanceKm(km) => surface.travel(
                station,
                bearing,
                Angle::from_radians(km / surface.km_per_radian().unwrap_or(f64::MAX)),
            ),
            Reading::DistanceDeg(degrees) => {
                surface.travel(station, bearing, Angle::from_degrees(degrees))
            }
            Reading::BearingDeg(degrees) => {
                surface.travel(station, Angle::from_degrees(degrees), reach)
            }
        }
    }

    /// What `station` would read for a position at `target`.
    fn reading(&self, station: Point, target: Point, is_bearing: bool) -> Reading {
        let (arc, bearing) = surface(self.app).distance_and_bearing(station, target);
        if is_bearing {
            Reading::BearingDeg((bearing.degrees().rem_euclid(360.0) * 1e4).round() / 1e4)
        } else {
            distance(arc, surface(self.app))
        }
    }
}

impl Tool for Fixing {
    fn marks(&self) -> Vec<Mark> {
        let on_lines = self.handles().into_iter().skip(1).step_by(2).enumerate();
        self.outcome
            .read()
            .drawing()
            .into_iter()
            .chain(
                on_lines.map(|(index, at)| Mark::spot(at, Glyph::Handle, Ink::Circle(index), "")),
            )
            .collect()
    }

    /// Each station, and then a point of its line.
    fn handles(&self) -> Vec<Point> {
        let shown =
            Vec::from_iter(self.app.measure.read().observations.iter().copied().take(MOST_SHOWN));
        shown
            .into_iter()
            .enumerate()
            .flat_map(|(index, it)| [it.station.point(), self.line_handle(index, it)])
            .collect()
    }

    fn drag(&self, handle: usize, to: Point) {
        let (index, mut observation) =
            (handle / 2, self.app.measure.read().observations[handle / 2]);
        if handle.is_multiple_of(2) {
            observation.station = to.into();
        } else {
            observation.reading = self.reading(
                observation.station.point(),
                to,
                matches!(observation.reading, Reading::BearingDeg(_)),
            );
            self.grip.set(Some((index, to)));
        }
        self.app.measure.write().observations[index] = observation;
    }

    /// The new station's line passes through the fix, or else through the middle of the view.
    fn click(&self, at: Point, handle: Option<usize>) -> bool {
        if handle.is_none() {
            let fix = surface(self.app)
                .fix(&self.app.measure.read().observations)
                .ok()
                .map(|fix| fix.solutions[0].position.point());
            let least = self.app.lens.read().visible().radius() / 20.0;
            let target = fix
                .into_iter()
                .chain([self.app.camera.get().center()])
                .find(|target| target.distance(at) > least);
            let reading = self.reading(
                at,
                target.unwrap_or(at.travel(Angle::ZERO, least * 4.0)),
                self.adds_bearings.get(),
            );
            self.app.measure.write().observations.push(Observation { station: at.into(), reading });
        }
        true
    }

    fn squash(&self) -> f64 {
        surface(self.app).squash()
    }
}
