//! A lesson's text: a title, paragraphs, and then those that start with `Task:` and `Answer:`.
//! `{curve|voting curve}` gives words the colour of what they name.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Prose {
    pub title: &'static str,
    body: &'static str,
    pub task: &'static str,
    pub answer: &'static str,
}

impl Prose {
    pub fn parse(text: &'static str) -> Self {
        let cut = |text: &'static str, at| text.split_once(at).unwrap_or((text, ""));
        let (title, rest) = cut(text, "\n\n");
        let (body, rest) = cut(rest, "\n\nTask: ");
        let (task, answer) = cut(rest, "\n\nAnswer: ");
        Self { title, body, task, answer }
    }

    pub fn paragraphs(self) -> impl Iterator<Item = &'static str> {
        self.body.split("\n\n")
    }
}

pub fn paragraph(text: &'static str) -> AnyView {
    let piece = |piece: &'static str| match piece.split_once('|') {
        Some((kind, words)) => {
            view! { <span class=format!("term {kind}")>{words}</span> }.into_any()
        }
        None => piece.into_any(),
    };
    text.split(['{', '}']).map(piece).collect_view().into_any()
}
