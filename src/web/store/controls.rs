//! The controls of the search, and the moment of it that is shown.

use leptos::prelude::*;

use super::field::Field;
use super::messages::Messages;
use crate::web::model::state::{SearchControls, Step};
use cocircle_detect::{HoughOptions, SearchOptions};
use cocircle_geometry::Body;

pub type Controls = &'static ControlsState;

pub struct ControlsState {
    /// Always valid.
    pub search: Field<SearchControls>,
    pub step: Field<Step>,
    /// What is searched for at that step.
    pub options: Memo<SearchOptions>,
    pub body: Memo<Body>,
    messages: Messages,
}

impl ControlsState {
    pub(super) fn new(messages: Messages) -> Self {
        let search: Field<SearchControls> = Field::default();
        let step: Field<Step> = Field::default();
        Self {
            search,
            step,
            options: Memo::new(move |_| options_at(&search.read(), step.get())),
            body: Memo::new(move |_| search.read().body),
            messages,
        }
    }

    /// Changes the controls, or says why they cannot be so.
    pub fn change(&self, change: impl FnOnce(&mut SearchControls)) {
        let mut search = self.search.get_untracked();
        change(&mut search);
        self.set_if_valid(search);
    }

    fn set_if_valid(&self, search: SearchControls) {
        match search.options().and(search.hough()) {
            Ok(_) => self.search.set(search),
            Err(error) => self.messages.validation_error.show(format!("{error}.")),
        }
    }

    pub fn set_step(&self, step: Step) {
        self.step.set(step);
    }
}

fn options_at(search: &SearchControls, step: Step) -> SearchOptions {
    let options =
        |search: &SearchControls| search.options().expect("choices are checked where they enter");
    match (step, options(search).hough()) {
        (Step::Voted(count), Some(hough)) => {
            options(&SearchControls { circles: 1, ..search.clone() })
                .with_hough(HoughOptions { max_voters: Some(count), ..hough })
        }
        _ => options(search),
    }
}
