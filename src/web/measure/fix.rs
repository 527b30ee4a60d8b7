//! A position from distances and bearings.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::fields::{
    from_detected, group, introduction, pen, position, surface, surface_flags, surface_switch,
};
use super::outcome::{Outcome, answer};
use crate::detect::Found;
use crate::sphere::{
    Angle, Body, LatLon, Observation, Point, Reading, Solution, arc_in_words, tidy,
};
use crate::spheroid::Surface;
use crate::web::app::{App, Tool};
use crate::web::browser::{blob_of, download};
use crate::web::globe::fly_to;
use crate::web::logic::{Camera, Glyph, Ink, Mark, Pen, words};
use crate::web::pool::run_errand;
use crate::web::protocol::{Delivery, Errand};
use crate::web::widgets::{
    Icon, Quantity, button, file_button, hint, icon_button, keyed, number_box, pick, row,
};

/// Further observations count, but are neither listed nor drawn.
const MOST_SHOWN: usize = 24;
/// The page's thread solves the fix, and must stay quick.
const MOST_OBSERVATIONS: usize = 2000;

#[derive(Clone, Copy)]
struct Fixing {
    app: App,
    outcome: Memo<Outcome>,
    adds_bearings: RwSignal<bool>,
    /// The station whose line was last taken hold of, and where.
    grip: RwSignal<Option<(usize, Point)>>,
}

pub fn panel(app: App) -> AnyView {
    let outcome =
        Memo::new(move |_| solve(&app.measure.read().observations, surface(app), app.body.get()));
    let tool =
        Fixing { app, outcome, adds_bearings: RwSignal::new(false), grip: RwSignal::new(None) };
    app.hold(tool);
    let kinds = move || {
        Vec::from_iter(
            app.measure.read().observations.iter().map(|it| std::mem::discriminant(&it.reading)),
        )
    };
    let stations = move |kinds: Vec<_>| {
        let unlisted = (kinds.len() > MOST_SHOWN)
            .then(|| hint(format!("{} more count too.", kinds.len() - MOST_SHOWN)));
        ((0..kinds.len().min(MOST_SHOWN)).map(|index| station(app, index)).collect_view(), unlisted)
            .into_any()
    };
    let text = "Click to add a station. Drag it, or the handle on its line. The fix is where the lines agree best.";
    (
        introduction("A position from distances and bearings", text),
        surface_switch(app),
        pick(
            "A click adds a",
            [(false, "Distance"), (true, "Bearing")],
            move || tool.adds_bearings.get(),
            move |it| tool.adds_bearings.set(it),
        )
        .named_segments(),
        answer(app, outcome, "fix", "Save stations gives you stations.csv."),
        keyed(kinds, stations),
        row((
            button("Add station", move || _ = tool.click(app.camera.get().center(), None)),
            file_button("Open stations", move |file| open_stations(app, file)),
            button("Save stations", move || {
                download(
                    "stations.csv",
                    &blob_of(stations_csv(&app.measure.read().observations).as_bytes()),
                );
            }),
            button("Clear", move || app.measure.write().observations.clear()),
            from_detected(app, move |found| take_members(app, found)),
        ))
        .attr("class", "row small"),
    )
        .into_any()
}

fn value_of(reading: &mut Reading) -> &mut f64 {
    let (Reading::DistanceKm(value) | Reading::DistanceDeg(value) | Reading::BearingDeg(value)) =
        reading;
    value
}

fn station(app: App, index: usize) -> AnyView {
    let first = app.measure.read().observations[index];
    // The row outlives its observation by a moment.
    let observation = move || app.measure.read().observations.get(index).copied().unwrap_or(first);
    let (name, unit, limits) = match first.reading {
        Reading::DistanceKm(_) => ("Distance", "km", [0.0, 1e13]),
        Reading::DistanceDeg(_) => ("Distance", "°", [0.0, 180.0]),
        Reading::BearingDeg(_) => ("Bearing", "°", [-360.0, 360.0]),
    };
    let set = move |value| *value_of(&mut app.measure.write().observations[index].reading) = value;
    let boxes = (
        position(
            app,
            move || observation().station,
            move |to| app.measure.write().observations[index].station = to,
        ),
        number_box(
            app,
            Quantity::new(name, unit, limits, move || *value_of(&mut observation().reading), set),
        ),
        icon_button(Icon::CLOSE, "Remove", move || {
            _ = app.measure.write().observations.remove(index);
        }),
    );
    group(format!("Station {}: {}", index + 1, name.to_lowercase()), Ink::Circle(index), boxes)
}

fn distance(arc: Angle, surface: Surface) -> Reading {
    surface.km_per_radian().map_or(Reading::DistanceDeg(tidy(arc.degrees())), |km| {
        Reading::DistanceKm((km * arc.radians() * 1e6).round() / 1e6)
    })
}

/// Refitting a circle is a fix: its centre lies at its radius from every member.
fn take_members(app: App, found: &Found) {
    let Some(shown) = app.shown.get() else { return };
    let reading = distance(found.circle.radius(), surface(app));
    let members =
        found.members.iter().step_by(found.members.len().div_ceil(MOST_OBSERVATIONS).max(1));
    app.measure.write().observations = members
        .map(|&index| Observation { station: shown.cloud.points[index as usize].into(), reading })
        .collect();
    fly_to(app, Camera::over(found.circle.center(), 1.0));
}

fn open_stations(app: App, file: web_sys::File) {
    spawn_local(async move {
        let refuse =
            |cause: &str| app.alert.set(Some(format!("Cannot open {}: {cause}.", file.name())));
        match run_errand(
            Errand::OpenStations,
            Some(&file),
            format!("Reading {}", file.name()),
            app.errand,
        )
        .await
        {
            Some(Delivery::Stations { observations, .. })
                if observations.len() > MOST_OBSERVATIONS =>
            {
                refuse(&format!(
                    "the page takes {MOST_OBSERVATIONS} observations at most; cocircle fix takes more"
                ));
            }
            Some(Delivery::Stations { observations, notes }) => {
                let stations = Vec::from_iter(observations.iter().map(|it| it.station.point()));
                app.measure.write().observations = observations;
                app.alert.set(None);
                app.notice.set((!notes.is_empty()).then(|| {
                    Vec::from_iter(notes.iter().map(|note| words::sentence(note))).join("\n")
                }));
                fly_to(app, Camera::framing(crate::detect::gridless::extent(&stations)));
            }
            Some(Delivery::Refused { cause, .. }) => refuse(&cause),
            _ => {}
        }
    });
}

fn stations_csv(observations: &[Observation]) -> String {
    let row = |Observation { station, reading }: &Observation| match reading {
        Reading::DistanceKm(km) => format!("{station},{km},,\r\n"),
        Reading::DistanceDeg(degrees) => format!("{station},,{degrees},\r\n"),
        Reading::BearingDeg(degrees) => format!("{station},,,{degrees}\r\n"),
    };
    observations
        .iter()
        .map(row)
        .fold("lat,lon,distance_km,distance_deg,bearing_deg\r\n".into(), |csv, row| csv + &row)
}

fn solve(observations: &[Observation], surface: Surface, body: Body) -> Outcome {
    let fix = surface.fix(observations);
    let mut outcome =
        fix.as_ref().map_or_else(Outcome::refused, |fix| Outcome::answered(&fix.explanation, fix));
    for (index, &observation) in observations.iter().enumerate().take(MOST_SHOWN) {
        let name = format!("Station {}", index + 1);
        let whole = |trace: &crate::spheroid::Trace| {
            trace.circle.filter(|_| !matches!(observation.reading, Reading::BearingDeg(_)))
        };
        match surface.trace(observation).map(|trace| (whole(&trace), trace.lines)) {
            Ok((Some(circle), _)) => outcome.mark(&name, Mark::Circle(circle, pen(index))),
            Ok((None, lines)) => {
                lines
                    .into_iter()
                    .for_each(|line| outcome.mark(&name, Mark::Line(line, pen(index))));
            }
            Err(_) => {}
        }
        outcome.mark(
            name,
            Mark::spot(
                observation.station.point(),
                Glyph::Handle,
                Ink::Circle(index),
                (index + 1).to_string(),
            ),
        );
    }
    let solutions = fix.map(|fix| fix.solutions).unwrap_or_default();
    for (number, solution) in (1..).zip(&solutions) {
        describe(
            &mut outcome,
            if solutions.len() > 1 { format!("Fix {number}") } else { "Fix".into() },
            solution,
            surface,
            body,
        );
    }
    Outcome {
        command: [vec!["fix".into(), "stations.csv".into()], surface_flags(surface)].concat(),
        ..outcome
    }
}

fn describe(
    outcome: &mut Outcome,
    name: String,
    solution: &Solution,
    surface: Surface,
    body: Body,
) {
    let (at, length) =
        (solution.position.point(), |arc: Angle| arc_in_words(arc, surface.km_per_radian()));
    outcome.fact(&name, words::exact_position(at, body));
    outcome.fact(
        "Residuals",
        Vec::from_iter(
            solution.residuals.iter().take(MOST_SHOWN).map(|&residual| length(residual)),
        )
        .join(", "),
    );
    if let Some(ellipse) = solution.ellipse {
        outcome.fact("Dashes", "twice the uncertainty".into());
        outcome.mark(
            "Two standard deviations",
            Mark::Line(ellipse.outline(at, 2.0), Pen::dashed(Ink::Strong, 1.2)),
        );
    }
    if let Some(triangle) = solution.triangle {
        let [a, b, c] = triangle.corners.map(LatLon::point);
        outcome.fact("Centroid", words::exact_position(triangle.centroid.point(), body));
        outcome.mark(
            "Triangle of the crossings",
            Mark::path(&[a, b, c, a], Pen::solid(Ink::Strong, 1.2)),
        );
        outcome
            .mark("Centroid", Mark::spot(triangle.centroid.point(), Glyph::Cross, Ink::Muted, ""));
    }
    outcome.mark(&name, Mark::spot(at, Glyph::Dot, Ink::Strong, &name));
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
