//! The lessons on the accumulator's peaks.

use leptos::prelude::*;

use super::exercise::{Exercise, LessonParts, agrees, found, judge, planted};
use crate::web::model::state::{Source, Step, strong_and_weak};
use crate::web::model::{ColorRole, MarkerShape, Overlay, Stroke, format};
use crate::web::views::panels::{options, scene_count, sliders, timeline};
use crate::web::views::widgets::row;
use cocircle_geometry::{Angle, fit_all};

/// The page's thread fits the circle, and a link can bring a million points to the lesson.
const MAX_FITTED: usize = 2000;

pub fn outliers(
    LessonParts { data, controls, results, view, selection, messages, loader }: LessonParts,
) -> Exercise {
    let fit = Memo::new(move |_| {
        let points = &data.edited.get().points;
        let stride = points.len().div_ceil(MAX_FITTED).max(1);
        fit_all(&Vec::from_iter(points.iter().copied().step_by(stride)))
            .map(|fit| fit.circle)
            .filter(|_| controls.step.get() == Step::Result)
    });
    selection.draw(move || {
        let Some(circle) = fit.get() else { return Vec::new() };
        let in_sight = circle.point_at(
            circle.position_angle(view.camera.get().center()) + Angle::from_degrees(25.0),
        );
        vec![
            Overlay::Circle(circle, Stroke::dashed(ColorRole::Circle(1), 3.0)),
            Overlay::marker(in_sight, MarkerShape::Dot, ColorRole::Circle(1), "least squares"),
        ]
    });
    Exercise::new(
        (
            scene_count(data, controls, messages, loader, "Outliers", 100.0, |scene| {
                &mut scene.background
            }),
            timeline(data, controls, results, messages),
        ),
        move || {
            let Source::Scene(scene) = data.source.get() else { return None };
            let is_found = found(results, 0)?.is_some_and(|found| {
                planted(data).is_some_and(|planted| agrees(found.circle, planted, 5.0))
            });
            let advice = match controls.step.get() {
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
                    && !matches!(controls.step.get(), Step::Voted(_)),
                advice,
            )
        },
    )
}

pub fn wrong_radius(
    LessonParts { data, controls, results, messages, .. }: LessonParts,
) -> Exercise {
    Exercise::new(sliders::radius(data, controls, messages), move || {
        let votes = found(results, 0)?.map_or(0, |found| found.members.len());
        let points = data.edited.read().points.len();
        judge(4 * votes >= 3 * points, format!("The best cell has {votes} of the {points} votes."))
    })
}

pub fn unvoting(LessonParts { data, controls, results, messages, .. }: LessonParts) -> Exercise {
    let switches = row((
        options::switch(controls, "Unvote each circle that is found", |search| &mut search.unvote),
        options::circle_count(controls),
    ));
    Exercise::new((switches, timeline(data, controls, results, messages)), move || {
        let is_weak =
            found(results, 1)?.is_some_and(|found| agrees(found.circle, strong_and_weak()[1], 4.0));
        let advice = match (controls.search.read().unvote, controls.search.read().circles) {
            (true, _) => "Ask for two circles, and let every point vote.",
            (_, ..=2) => "Circle 2 is only a neighbour of circle 1, with nearly the same points.",
            _ => "More circles do not help: circle 2 is still a neighbour of circle 1.",
        };
        judge(is_weak, advice)
    })
}
