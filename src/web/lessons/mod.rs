//! The Learn tab. A lesson is a text in `www/lessons`, a scene in `state::lessons`, and an exercise.

mod cells;
mod curves;
mod peaks;
mod presenter;
mod prose;
mod significance;

use leptos::prelude::*;

pub use presenter::on_clicker_keys;

use super::app::App;
use super::browser::bring_into_sight;
use super::engine::begin_lesson;
use super::exports::copy_link;
use super::panels::{self, options, sliders};
use super::state::PLAYGROUND;
use super::widgets::{Getter, Icon, button, collapsible, icon_button, keyed, when};
use cocircle_detect::DetectedCircle;
use cocircle_geometry::{Angle, Circle};
use prose::Prose;

/// A lesson's controls, and the judge of its task.
struct Exercise {
    controls: AnyView,
    has_cards: bool,
    /// `None` while there is nothing to judge, and else success or what is still amiss.
    verdict: Signal<Option<Result<(), String>>>,
}

impl Exercise {
    fn new(
        controls: impl IntoView + 'static,
        verdict: impl Getter<Option<Result<(), String>>>,
    ) -> Self {
        Self { controls: controls.into_any(), has_cards: false, verdict: Signal::derive(verdict) }
    }

    fn with_cards(self) -> Self {
        Self { has_cards: true, ..self }
    }
}

type Lesson = (&'static str, fn(App) -> Exercise);

const LESSONS: [Lesson; PLAYGROUND] = [
    (include_str!("../../../www/lessons/01-one-point.txt"), curves::one_point),
    (include_str!("../../../www/lessons/02-two-points.txt"), curves::two_points),
    (include_str!("../../../www/lessons/03-counts.txt"), peaks::outliers),
    (include_str!("../../../www/lessons/04-wrong-radius.txt"), peaks::wrong_radius),
    (include_str!("../../../www/lessons/05-great-circles.txt"), curves::twin_poles),
    (include_str!("../../../www/lessons/06-cell-size.txt"), cells::cell_size),
    (include_str!("../../../www/lessons/07-unfair-cells.txt"), cells::unfair_cells),
    (include_str!("../../../www/lessons/08-gaps.txt"), cells::gaps),
    (include_str!("../../../www/lessons/09-unvoting.txt"), peaks::unvoting),
    (include_str!("../../../www/lessons/10-chance.txt"), significance::chance),
    (include_str!("../../../www/lessons/11-real-data.txt"), significance::real_data),
    (include_str!("../../../www/lessons/12-playground.txt"), playground),
];

pub fn panel(app: App) -> AnyView {
    let number = move || app.lesson.get();
    let stop = move |(stop, (text, _)): (usize, Lesson)| {
        let title = Prose::parse(text).title;
        let (label, name) = if stop == PLAYGROUND {
            ("Play".into(), title.into())
        } else {
            (stop.to_string(), format!("Lesson {stop}: {title}"))
        };
        button(label, move || begin_lesson(app, stop))
            .attr("aria-label", name)
            .attr("title", title)
            .attr("aria-current", move || (number() == stop).then_some("step"))
    };
    view! {
        <section class="side lesson" aria-label="Lesson">
            <nav aria-label="Lessons">{(1..).zip(LESSONS).map(stop).collect_view()}</nav>
            {keyed(
                move || (number(), app.lessons_begun.get()),
                move |(number, _)| lesson(app, number),
            )}
            <footer>
                {icon_button(
                        Icon::SCREEN,
                        "Presenter mode",
                        move || presenter::present(app, !app.presenting.get()),
                    )
                    .attr("aria-pressed", move || app.presenting.get().to_string())}
                {button("Start over", move || begin_lesson(app, number()))}
                {button("Share", move || copy_link(app))} <span></span>
                {icon_button(Icon::BACK, "Previous lesson", move || begin_lesson(app, number() - 1))
                    .attr("disabled", move || number() == 1)}
                {button("Next", move || begin_lesson(app, number() + 1))
                    .attr("class", "primary")
                    .attr("disabled", move || number() == PLAYGROUND)}
            </footer>
        </section>
    }
    .into_any()
}

fn lesson(app: App, number: usize) -> AnyView {
    // On a phone, the button that led here is at the bottom.
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let (text, exercise) = LESSONS[number - 1];
    let prose = Prose::parse(text);
    let Exercise { controls, verdict, has_cards } = exercise(app);
    // The last verdict stands while the next result is on its way.
    let verdict =
        Memo::new(move |last: Option<&Option<_>>| verdict.get().or(last.cloned().flatten()));
    let is_solved = Memo::new(move |_| verdict.get() == Some(Ok(())));
    let status = NodeRef::<leptos::html::P>::new();
    Effect::new(move || {
        status.get().filter(|_| is_solved.get()).iter().for_each(|status| bring_into_sight(status));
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
            {controls}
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
            {when(move || has_cards && app.visible.read().circles, move || panels::cards(app))}
        </article>
    }
    .into_any()
}

fn playground(app: App) -> Exercise {
    app.allow_edits();
    let controls = (
        panels::timeline(app),
        sliders::dtheta(app, [0.1, 10.0]),
        sliders::radius(app),
        options::layer(app, "Voting curves, up to 120 points", |layers| &mut layers.curves),
        collapsible("Scene maker", panels::scene_maker(app)).attr("open", true),
        options::circle_count(app),
    );
    Exercise::new(controls, || None).with_cards()
}

/// The circle with this index in the result for the present points and settings. It is `None`
/// while that result is awaited, and `Some(None)` where the result has no such circle.
fn found(app: App, index: usize) -> Option<Option<DetectedCircle>> {
    Some(app.current()?.circles.get(index).cloned())
}

/// Whether two circles of one radius are the same to within `slack_deg`.
fn agrees(found: Circle, planted: Circle, slack_deg: f64) -> bool {
    let apart = found.center().distance(planted.center()).degrees();
    apart < slack_deg || (planted.radius() == Angle::RIGHT && 180.0 - apart < slack_deg)
}

fn planted(app: App) -> Option<Circle> {
    app.loaded.read().planted.first().copied()
}

/// Success if `holds`, and else the advice.
fn judge(holds: bool, advice: impl Into<String>) -> Option<Result<(), String>> {
    Some(if holds { Ok(()) } else { Err(advice.into()) })
}
