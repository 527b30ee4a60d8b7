//! The lessons on voting curves.

use leptos::prelude::*;

use super::{Exercise, agrees, found, judge};
use crate::web::app::{App, Mode, Tool};
use crate::web::logic::{Camera, Glyph, Ink, Mark, Pen, Scale};
use crate::web::state::dense_stretch;
use crate::web::widgets::Quantity;
use cocircle_geometry::{Angle, Circle, Point, intersection_points};

/// A circle that is pinned to the only point, and the bearings that its centre has been at.
#[derive(Clone, Copy)]
struct Pinned {
    app: App,
    /// In degrees, counted on through whole turns: the least, the present and the greatest.
    swing: RwSignal<[f64; 3]>,
}

pub fn one_point(app: App) -> Exercise {
    let pinned = Pinned { app, swing: RwSignal::new([0.0, 100.0, 100.0]) };
    app.hold(pinned);
    let swing = Quantity::new(
        "Swing the centre",
        "°",
        [0.0, 360.0],
        move || pinned.swing.get()[1].rem_euclid(360.0).round(),
        move |to| pinned.turn_to(to),
    );
    Exercise::new(
        swing.dial(app, Scale::Linear { least: 0.0, most: 355.0, step: 5.0 }),
        move || {
            let [least, _, most] = pinned.swing.get();
            judge(
                most - least >= 350.0,
                format!("{:.0}% of the curve is traced.", ((most - least) / 36.0).floor() * 10.0),
            )
        },
    )
}

impl Pinned {
    fn curve(&self) -> Option<Circle> {
        Some(Circle::new(*self.app.cloud.read().points.first()?, self.app.choices.read().radius()))
    }

    fn center(&self, bearing: f64) -> Option<Point> {
        self.curve()
            .map(|curve| curve.center().destination(Angle::from_degrees(bearing), curve.radius()))
    }

    fn turn_to(&self, bearing: f64) {
        self.swing.update(|[least, now, most]| {
            *now += (bearing - *now + 180.0).rem_euclid(360.0) - 180.0;
            (*least, *most) = (least.min(*now), most.max(*now));
        });
    }
}

impl Tool for Pinned {
    fn marks(&self) -> Vec<Mark> {
        let [least, now, most] = self.swing.get();
        let Some((curve, center)) = self.curve().zip(self.center(now)) else { return Vec::new() };
        let traced = |step: f64| {
            (0..=((most - least).min(360.0) / step) as u32)
                .filter_map(move |index| self.center(least + step * f64::from(index)))
        };
        let circle = |center, pen| Mark::Circle(Circle::new(center, curve.radius()), pen);
        let earlier =
            traced(20.0).map(|center| circle(center, Pen::solid(Ink::Circle(0), 1.0).faded(0.4)));
        Vec::from_iter(earlier.chain([
            Mark::Line(traced(1.0).collect(), Pen::solid(Ink::Curve, 3.5)),
            circle(center, Pen::solid(Ink::Circle(0), 3.0)),
            Mark::spot(curve.center(), Glyph::Dot, Ink::Strong, "point"),
            Mark::spot(center, Glyph::Handle, Ink::Curve, "centre"),
        ]))
    }

    fn handles(&self) -> Vec<Point> {
        Vec::from_iter(self.center(self.swing.get()[1]))
    }

    fn drag(&self, _: usize, to: Point) {
        self.curve().iter().for_each(|curve| self.turn_to(curve.center().bearing(to).degrees()));
    }
}

/// The circles through the first two points, the northern one first.
fn candidates(app: App) -> Vec<Circle> {
    let (radius, cloud) = (app.choices.read().radius(), app.cloud.get());
    let [first, second, ..] = cloud.points[..] else { return Vec::new() };
    let mut centers = Vec::from_iter(intersection_points(
        Circle::new(first, radius),
        Circle::new(second, radius),
    ));
    centers.sort_by(|a, b| b.lat().total_cmp(&a.lat()));
    centers.into_iter().map(|center| Circle::new(center, radius)).collect()
}

pub fn two_points(app: App) -> Exercise {
    app.allow_edits();
    app.mode.set(Mode::Place);
    let winner = Memo::new(move |_| {
        let decided = found(app, 0)?.filter(|found| found.members.len() >= 3);
        Some(decided.and_then(|found| {
            candidates(app).iter().position(|&candidate| agrees(found.circle, candidate, 8.0))
        }))
    });
    app.draw(move || {
        let marks = |(index, circle): (usize, Circle)| {
            let pen = if winner.get() == Some(Some(index)) {
                Pen::solid(Ink::Circle(index), 4.0)
            } else {
                Pen::dashed(Ink::Circle(index), 2.0)
            };
            [
                Mark::Circle(circle, pen),
                Mark::spot(circle.center(), Glyph::Ring, Ink::Circle(index), ["A", "B"][index]),
            ]
        };
        candidates(app).into_iter().enumerate().flat_map(marks).collect()
    });
    Exercise::new((), move || {
        let advice = match (winner.get()?, app.cloud.read().points.len()) {
            (Some(_), _) => "Three curves meet at A, so A wins. Move the point until B does.",
            (_, ..=2) => "With two points, it is a tie.",
            _ => "No three curves meet yet. Drag the new point, and watch its curve.",
        };
        judge(winner.get()? == Some(1), advice)
    })
}

/// At this zoom the globe looks flat.
const FLAT: f64 = 15.0;

struct Guess {
    clicked: RwSignal<Option<Point>>,
    is_right: Memo<bool>,
}

pub fn twin_poles(app: App) -> Exercise {
    let clicked = RwSignal::new(None::<Point>);
    let is_right = Memo::new(move |_| {
        let twin = found(app, 0).flatten().map(|found| found.circle.center());
        clicked
            .get()
            .zip(twin)
            .is_some_and(|(clicked, pole)| clicked.distance(pole).degrees() > 172.0)
    });
    app.hold(Guess { clicked, is_right });
    let approach = move |zoom| {
        app.camera.set(Camera::over(
            dense_stretch().1.destination(Angle::ZERO, Angle::from_degrees(30.0 / zoom - 1.0)),
            zoom,
        ));
    };
    let zoom = Quantity::new(
        "Zoom in on the circle",
        "×",
        [1.0, 30.0],
        move || (app.camera.get().zoom * 10.0).round() / 10.0,
        approach,
    );
    Exercise::new(zoom.dial(app, Scale::Ratio { least: 1.0, most: 30.0 }), move || {
        let (circle, seen) = (found(app, 0)??.circle, app.lens.read().visible());
        let is_flat = app.camera.get().zoom >= FLAT
            && circle.residual(seen.center()).abs() < seen.radius() / 2.0;
        let advice = match (clicked.get(), is_right.get()) {
            (None, _) => "Pole 1 is marked. Its twin is not.",
            (_, false) => {
                "That is not the twin. Look for a second bright peak, as far from pole 1 as can be."
            }
            _ => "That is the twin. Now zoom in, to 15× or more.",
        };
        judge(is_right.get() && is_flat, advice)
    })
}

impl Tool for Guess {
    fn marks(&self) -> Vec<Mark> {
        let (glyph, label) = if self.is_right.get() {
            (Glyph::Ring, "twin pole")
        } else {
            (Glyph::Cross, "not here")
        };
        Vec::from_iter(self.clicked.get().map(|at| Mark::spot(at, glyph, Ink::Strong, label)))
    }

    fn click(&self, at: Point, _: Option<usize>) -> bool {
        if !self.is_right.get() {
            self.clicked.set(Some(at));
        }
        true
    }
}
