//! The Learn tab. A lesson is a text in `www/lessons`, a scene in `model::state`, and an
//! exercise.

mod cells;
mod curves;
mod exercise;
mod peaks;
mod photo;
mod presenter;
mod prose;
mod significance;

use leptos::prelude::*;

pub use presenter::on_clicker_keys;

use crate::web::browser::bring_into_sight;
use crate::web::model::state::{LESSONS, PHOTO_LESSON, PLAYGROUND};
use crate::web::runtime::{Exporter, Loader, Searcher};
use crate::web::store::{Controls, Data, Messages, Results, Selection, View};
use crate::web::views::panels::{self, cards::cards, options, sliders};
use crate::web::views::widgets::{Icon, button, collapsible, icon_button, keyed, when};
use exercise::{Exercise, LessonParts};
use prose::Prose;

type Lesson = (&'static str, fn(LessonParts) -> Exercise);

/// By their numbers, from 1.
const CONTENTS: [Lesson; LESSONS.len()] = [
    (include_str!("../../../../www/lessons/01-one-point.txt"), curves::one_point),
    (include_str!("../../../../www/lessons/02-two-points.txt"), curves::two_points),
    (include_str!("../../../../www/lessons/03-counts.txt"), peaks::outliers),
    (include_str!("../../../../www/lessons/04-wrong-radius.txt"), peaks::wrong_radius),
    (include_str!("../../../../www/lessons/05-great-circles.txt"), curves::twin_poles),
    (include_str!("../../../../www/lessons/06-cell-size.txt"), cells::cell_size),
    (include_str!("../../../../www/lessons/07-unfair-cells.txt"), cells::unfair_cells),
    (include_str!("../../../../www/lessons/08-gaps.txt"), cells::gaps),
    (include_str!("../../../../www/lessons/09-unvoting.txt"), peaks::unvoting),
    (include_str!("../../../../www/lessons/10-chance.txt"), significance::chance),
    (include_str!("../../../../www/lessons/11-real-data.txt"), significance::real_data),
    (include_str!("../../../../www/lessons/12-playground.txt"), playground),
    (include_str!("../../../../www/lessons/13-photo.txt"), photo::gradient),
];

pub fn panel(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    messages: Messages,
    loader: Loader,
    searcher: Searcher,
    exporter: Exporter,
) -> AnyView {
    let number = move || view.lesson.get();
    let stop = move |stop: usize| {
        let title = Prose::parse(CONTENTS[stop - 1].0).title;
        let (label, name) = match stop {
            PLAYGROUND => ("Play".into(), title.into()),
            PHOTO_LESSON => ("Photo".into(), title.into()),
            _ => (stop.to_string(), format!("Lesson {stop}: {title}")),
        };
        button(label, move || loader.begin_lesson(stop))
            .attr("aria-label", name)
            .attr("title", title)
            .attr("aria-current", move || (number() == stop).then_some("step"))
    };
    let present_lesson = move |(number, _)| {
        lesson(data, controls, results, view, selection, messages, loader, searcher, number)
    };
    let go_back = move || loader.step_lesson(-1);
    view! {
        <section class="side lesson" aria-label="Lesson">
            <nav aria-label="Lessons">{LESSONS.into_iter().map(stop).collect_view()}</nav>
            {keyed(move || (number(), view.lessons_begun.get()), present_lesson)}
            <footer>
                {icon_button(
                        Icon::SCREEN,
                        "Presenter mode",
                        move || presenter::present(view, !view.presenting.get()),
                    )
                    .attr("aria-pressed", move || view.presenting.get().to_string())}
                {button("Start over", move || loader.begin_lesson(number()))}
                {button("Share", move || exporter.copy_link())} <span></span>
                {icon_button(Icon::BACK, "Previous lesson", go_back)
                    .attr("disabled", move || number() == 1)}
                {button("Next", move || loader.step_lesson(1))
                    .attr("class", "primary")
                    .attr("disabled", move || number() == PLAYGROUND)}
            </footer>
        </section>
    }
    .into_any()
}

fn lesson(
    data: Data,
    controls: Controls,
    results: Results,
    view: View,
    selection: Selection,
    messages: Messages,
    loader: Loader,
    searcher: Searcher,
    number: usize,
) -> AnyView {
    // On a phone, the button that led here is at the bottom.
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let (text, exercise) = CONTENTS[number - 1];
    let prose = Prose::parse(text);
    let Exercise { inputs, verdict, has_cards } =
        exercise(LessonParts { data, controls, results, view, selection, messages, loader });
    // The last verdict stands while the next result is on its way.
    let verdict =
        Memo::new(move |last: Option<&Option<_>>| verdict.get().or(last.cloned().flatten()));
    let is_solved = Memo::new(move |_| verdict.get() == Some(Ok(())));
    let status = NodeRef::<leptos::html::P>::new();
    Effect::new(move || {
        if let Some(status) = &status.get().filter(|_| is_solved.get()) {
            bring_into_sight(status);
        }
    });
    let feedback = move || match verdict.get()? {
        Ok(()) => Some(
            view! {
                <b>"✓ Solved. "</b>
                {prose::paragraph(prose.answer)}
            }
            .into_any(),
        ),
        Err(amiss) => Some(amiss.into_any()),
    };
    let result_cards = move || cards(data, controls, results, view, selection, searcher);
    view! {
        <article class="stack">
            <h2>{prose.title}</h2>
            {prose
                .paragraphs()
                .map(|text| view! { <p>{prose::paragraph(text)}</p> })
                .collect_view()}
            {(!prose.task.is_empty())
                .then(|| {
                    view! {
                        <p class="task">
                            <b>"Your turn. "</b>
                            {prose::paragraph(prose.task)}
                        </p>
                    }
                })}
            {inputs}
            {(!prose.task.is_empty())
                .then(|| {
                    view! {
                        <p
                            class="verdict"
                            class:solved=is_solved
                            node_ref=status
                            role="status"
                            aria-label="Task"
                        >
                            {feedback}
                        </p>
                    }
                })}
            {when(move || has_cards && view.visible.read().circles, result_cards)}
        </article>
    }
    .into_any()
}

fn playground(
    LessonParts { data, controls, results, view, selection, messages, loader }: LessonParts,
) -> Exercise {
    selection.allow_edits();
    let inputs = (
        panels::timeline(data, controls, results, messages),
        sliders::dtheta(controls, messages, [0.1, 10.0]),
        sliders::radius(data, controls, messages),
        options::layer(view, "Voting curves, up to 120 points", |layers| &mut layers.curves),
        collapsible("Scene maker", panels::scene_maker(data, controls, view, messages, loader))
            .attr("open", true),
        options::circle_count(controls),
    );
    Exercise::new(inputs, || None).with_cards()
}
