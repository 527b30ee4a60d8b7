//! The lesson on photos.

use leptos::prelude::*;

use super::exercise::{Exercise, LessonParts, judge};
use crate::web::model::state::PhotoStep;
use crate::web::views::panels::photo;
use crate::web::views::widgets::toggle;

pub fn gradient(LessonParts { data, controls, view, .. }: LessonParts) -> Exercise {
    let uses_gradient = move || controls.photo.read().gradient;
    let set = move |is_on| controls.change_photo(&|photo| photo.gradient = is_on);
    let inputs = (
        photo::steps(controls),
        photo::part(data, view, "story"),
        toggle("Vote only near the gradient", uses_gradient, set),
        photo::part(data, view, "savings"),
    );
    let has_seen = Memo::new(move |seen: Option<&bool>| {
        seen == Some(&true) || !uses_gradient() && controls.photo.read().step >= PhotoStep::Votes
    });
    Exercise::new(inputs, move || {
        judge(has_seen.get(), "Go on to the votes, and switch the gradient off.")
    })
}
