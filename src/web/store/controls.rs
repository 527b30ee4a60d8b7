//! The controls of the search, and the moment of it that is shown.

use leptos::prelude::*;

use super::field::Field;
use super::messages::Messages;
use crate::web::model::Suggestion;
use crate::web::model::state::{PhotoControls, Query, SearchControls, SearchMode, Step};
use cocircle_detect::HoughOptions;
use cocircle_geometry::{Body, Coordinates, PointKind, Region, Space};

pub type Controls = &'static ControlsState;

pub struct ControlsState {
    pub photo: Field<PhotoControls>,
    /// Always valid.
    pub search: Field<SearchControls>,
    pub step: Field<Step>,
    /// What is asked for at that step.
    pub query: Memo<Query>,
    pub mode: Memo<SearchMode>,
    pub body: Memo<Body>,
    /// What the points are, on that body.
    pub space: Memo<Space>,
    /// The same as they were read, which the store keeps in step with them.
    pub(super) read_as: Field<(Coordinates, PointKind)>,
    /// The vote that would find the chosen circle, unless voting found it.
    pub suggestion: Field<Option<Suggestion>>,
    /// What the sliders show: `search` while voting, and otherwise the suggested vote.
    pub vote: Memo<SearchControls>,
    /// What new data have displaced, until the user has moved on.
    pub previous: Field<Option<PreviousSettings>>,
    messages: Messages,
}

#[derive(Clone)]
pub struct PreviousSettings {
    pub search: SearchControls,
    pub region: Option<Region>,
}

impl ControlsState {
    pub(super) fn new(messages: Messages) -> Self {
        let search: Field<SearchControls> = Field::default();
        let step: Field<Step> = Field::default();
        let suggestion: Field<Option<Suggestion>> = Field::default();
        let read_as: Field<(Coordinates, PointKind)> = Field::default();
        let space = Memo::new(move |_| {
            let (coordinates, kind) = &*read_as.read();
            Space::new(search.read().body, *coordinates, kind)
        });
        Self {
            photo: Field::default(),
            space,
            read_as,
            search,
            step,
            query: Memo::new(move |_| query_at(&search.read().within(space.get()), step.get())),
            mode: Memo::new(move |_| search.read().mode),
            body: Memo::new(move |_| search.read().body),
            suggestion,
            vote: Memo::new(move |_| match search.read().within(space.get()) {
                search if search.mode == SearchMode::Vote => search,
                search => Suggestion::vote(suggestion.get(), &search),
            }),
            previous: Field::default(),
            messages,
        }
    }

    pub fn is_voting(&self) -> bool {
        self.mode.get() == SearchMode::Vote
    }

    /// Whether the chosen circle is too small for any grid to show its votes.
    pub fn is_below_grid(&self) -> bool {
        !self.is_voting() && self.suggestion.get().is_some_and(|it| it.tolerance.is_some())
    }

    pub fn change_photo(&self, change: &dyn Fn(&mut PhotoControls)) {
        change(&mut self.photo.write());
    }

    /// Changes the controls, or says why they cannot be so.
    pub fn change(&self, change: impl FnOnce(&mut SearchControls)) {
        let mut search = self.search.get_untracked();
        change(&mut search);
        self.set_if_valid(search);
    }

    /// The same for a control of voting, which takes over from where the sliders stand.
    pub fn change_vote(&self, change: impl FnOnce(&mut SearchControls)) {
        let mut search = self.vote.get_untracked();
        change(&mut search);
        self.set_if_valid(search);
    }

    pub(super) fn set_mode(&self, mode: SearchMode) {
        self.step.set(Step::Result);
        if mode != SearchMode::Vote {
            return self.change(|search| search.mode = mode);
        }
        let tolerance = self.suggestion.get_untracked().and_then(|it| it.tolerance);
        self.change_vote(|search| {
            search.gridless = tolerance.is_some();
            search.tolerance_deg = tolerance;
        });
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

fn query_at(search: &SearchControls, step: Step) -> Query {
    const CHECKED: &str = "choices are checked where they enter";
    let query = search.query().expect(CHECKED);
    match (step, query.hough()) {
        (Step::Voted(count), Some(hough)) => {
            let first = SearchControls { circles: 1, ..search.clone() }.options().expect(CHECKED);
            Query::Search(first.with_hough(HoughOptions { max_voters: Some(count), ..hough }))
        }
        _ => query,
    }
}
