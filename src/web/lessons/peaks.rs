//! The lessons on the accumulator's peaks.

use leptos::prelude::*;

use super::{Exercise, agrees, found, judge, planted};
use crate::web::app::App;
use crate::web::logic::{ColorRole, MarkerShape, Overlay, Stroke, format};
use crate::web::panels::{options, scene_count, sliders, timeline};
use crate::web::state::{Source, Step, strong_and_weak};
use crate::web::widgets::row;
use cocircle_geometry::{Angle, fit_all};

/// The page's thread fits the circle, and a link can bring a million points to the lesson.
const MAX_FITTED: usize = 2000;

pub fn outliers(app: App) -> Exercise {
    let fit = Memo::new(move |_| {
        let points = &app.edited.get().points;
        let stride = points.len().div_ceil(MAX_FITTED).max(1);
        fit_all(&Vec::from_iter(points.iter().copied().step_by(stride)))
            .map(|fit| fit.circle)
            .filter(|_| app.step.get() == Step::Result)
    });
    app.draw(move || {
        let Some(circle) = fit.get() else { return Vec::new() };
        let in_sight = circle
            .point_at(circle.position_angle(app.camera.get().center()) + Angle::from_degrees(25.0));
        vec![
            Overlay::Circle(circle, Stroke::dashed(ColorRole::Circle(1), 3.0)),
            Overlay::marker(in_sight, MarkerShape::Dot, ColorRole::Circle(1), "least squares"),
        ]
    });
    Exercise::new(
        (scene_count(app, "Outliers", 100.0, |scene| &mut scene.background), timeline(app)),
        move || {
            let Source::Scene(scene) = app.source.get() else { return None };
            let is_found = found(app, 0)?.is_some_and(|found| {
                planted(app).is_some_and(|planted| agrees(found.circle, planted, 5.0))
            });
            let advice = match app.step.get() {
                Step::Voted(_) => "Let every point vote.".into(),
                _ => format!(
                    "{} against {} points on the circle.",
                    format::counted(scene.background as usize, "outlier"),
                    scene.points
                ),
            };
            judge(
                is_found
                    && scene.background / 5 >= scene.points
                    && !matches!(app.step.get(), Step::Voted(_)),
                advice,
            )
        },
    )
}

pub fn wrong_radius(app: App) -> Exercise {
    Exercise::new(sliders::radius(app), move || {
        let votes = found(app, 0)?.map_or(0, |found| found.members.len());
        let points = app.edited.read().points.len();
        judge(4 * votes >= 3 * points, format!("The best cell has {votes} of the {points} votes."))
    })
}

pub fn unvoting(app: App) -> Exercise {
    let switches = row((
        options::switch(app, "Unvote each circle that is found", |search| &mut search.unvote),
        options::circle_count(app),
    ));
    Exercise::new((switches, timeline(app)), move || {
        let is_weak =
            found(app, 1)?.is_some_and(|found| agrees(found.circle, strong_and_weak()[1], 4.0));
        let advice = match (app.search.read().unvote, app.search.read().circles) {
            (true, _) => "Ask for two circles, and let every point vote.",
            (_, ..=2) => "Circle 2 is only a neighbour of circle 1, with nearly the same points.",
            _ => "More circles do not help: circle 2 is still a neighbour of circle 1.",
        };
        judge(is_weak, advice)
    })
}
