//! The page's signals: what the user chose, and what came of it. Views read them and little else.

mod annotations;
mod chosen;
mod data;
mod pointing;

use std::ops::Deref;

use glam::DVec2;
use leptos::prelude::*;
use web_sys::Blob;

pub use data::{Cloud, Loaded, Same, Shown, Status};
pub use pointing::{Hover, Mode, Tool};

use super::logic::Lens;
use super::state::{Choices, Edits, Instrument, Layers, Source, State, Step, Tab, UserFile};
use chosen::Chosen;
use cocircle_detect::hough::{AccumulatorImage, Cell};
use cocircle_detect::{HoughOptions, PointSet, SearchOptions, VotingRound};
use cocircle_geometry::Body;
use cocircle_io::import::Reading;

pub type App = &'static Signals;

/// A file whose reading the user can correct, whether or not it gave points.
#[derive(Clone)]
pub struct Inspection {
    pub file: UserFile,
    pub blob: Blob,
    pub reading: Reading,
    pub refused: bool,
}

/// The points that undo goes back to, and those that redo goes on to.
pub type History = [Vec<(Source, Edits, Body)>; 2];

/// One chart's values, as far as they are computed.
pub type Series = Vec<(f64, Option<u32>)>;

pub struct Signals {
    chosen: &'static Chosen,
    /// What the user had, while a lesson has borrowed the page.
    pub own: RwSignal<Option<(State, History)>>,
    /// Rises whenever a lesson starts or starts over.
    pub lessons_begun: RwSignal<u32>,
    pub undo: RwSignal<History>,
    /// The files that the browser keeps, newest first.
    pub files: RwSignal<Vec<UserFile>>,
    pub inspection: RwSignal<Option<Inspection>>,

    pub loaded: RwSignal<Same<Loaded>>,
    pub cloud: Memo<Same<Cloud>>,
    pub settings: Memo<SearchOptions>,
    pub body: Memo<Body>,
    /// The layers that are drawn: those that were chosen, as far as the tab has room for them.
    pub visible: Memo<Layers>,
    pub shown: RwSignal<Option<Same<Shown>>>,
    /// The round of voting that the heatmap shows.
    pub ballot: Memo<Option<VotingRound>>,
    /// That round's whole accumulator, and finer windows of it for the globe and the plane.
    pub heat: RwSignal<Option<Same<AccumulatorImage>>>,
    pub details: [RwSignal<Option<Same<AccumulatorImage>>>; 2],
    /// The values at the two ends of the colour bar.
    pub heat_range: Memo<[f32; 2]>,
    /// The best count against radius, and against cell size.
    pub charts: [RwSignal<Series>; 2],

    /// Whether a search is under way, and how far, once it takes a while.
    pub searching: RwSignal<bool>,
    pub progress: RwSignal<Option<f64>>,
    /// What is being read or written, and how far.
    pub errand: RwSignal<Option<(String, f64)>>,
    pub alert: RwSignal<Option<String>>,
    /// Why the last value was not taken. The next one clears it.
    pub complaint: RwSignal<Option<String>>,
    pub notice: RwSignal<Option<String>>,

    pub mode: RwSignal<Mode>,
    /// Whether the present lesson lets the points be changed.
    pub allows_edits: RwSignal<bool>,
    pub tool: RwSignal<Option<Same<dyn Tool>>>,
    pub hover: RwSignal<Option<Hover>>,
    /// Where the pointer is in the window.
    pub pointer: RwSignal<DVec2>,
    pub hover_voters: RwSignal<Option<(Cell, Same<[u32]>)>>,
    /// The point that was clicked.
    pub picked: RwSignal<Option<usize>>,
    /// The circle whose members and fit are shown.
    pub chosen_circle: RwSignal<usize>,
    pub globe_size: RwSignal<DVec2>,
    pub lens: Memo<Lens>,
    pub pixel_ratio: RwSignal<f64>,
    pub dark: RwSignal<bool>,
    /// The land's outlines, once they have come.
    pub land: RwSignal<Option<web_sys::HtmlImageElement>>,
    pub presenting: RwSignal<bool>,
    /// How much thicker and larger everything is drawn.
    pub boldness: Memo<f64>,
}

impl Deref for Signals {
    type Target = Chosen;
    fn deref(&self) -> &Chosen {
        self.chosen
    }
}

impl Signals {
    /// The signals live as long as the page.
    pub fn create() -> App {
        let chosen: &Chosen = Box::leak(Box::default());
        let loaded = RwSignal::new(Same::new(Loaded::of_points(PointSet::default())));
        let shown: RwSignal<Option<Same<Shown>>> = RwSignal::default();
        let tool: RwSignal<Option<Same<dyn Tool>>> = RwSignal::default();
        let (globe_size, edits) = (RwSignal::new(DVec2::ZERO), Memo::new(|_| chosen.edits.get()));
        let presenting = RwSignal::new(false);
        let body = Memo::new(|_| chosen.choices.read().body);
        let axis_ratio = Memo::new(move |_| tool.get().map_or(1.0, |tool| tool.axis_ratio()));
        Box::leak(Box::new(Self {
            chosen,
            own: RwSignal::default(),
            lessons_begun: RwSignal::default(),
            complaint: RwSignal::default(),
            allows_edits: RwSignal::default(),
            visible: Memo::new(|_| match chosen.tab.get() {
                Tab::Measure => Layers {
                    land: chosen.layers.read().land,
                    circles: chosen.measure.read().tool == Instrument::Region,
                    heat: false,
                    ..Layers::default()
                },
                _ => chosen.layers.get(),
            }),
            undo: RwSignal::default(),
            files: RwSignal::default(),
            inspection: RwSignal::default(),
            loaded,
            cloud: Memo::new(move |_| {
                let (loaded, edits) = (loaded.get(), edits.get());
                Same::new(Cloud { points: edits.apply(&loaded.points), loaded, edits })
            }),
            settings: Memo::new(|_| settings_at(&chosen.choices.read(), chosen.step.get())),
            body,
            shown,
            ballot: Memo::new(move |_| ballot_at(&*shown.get()?, chosen.step.get())),
            heat: RwSignal::default(),
            details: Default::default(),
            heat_range: Memo::new(move |_| {
                shown.get().map_or([0.0, 1.0], |shown| heat_range(&shown))
            }),
            charts: Default::default(),
            searching: RwSignal::default(),
            progress: RwSignal::default(),
            errand: RwSignal::default(),
            alert: RwSignal::default(),
            notice: RwSignal::default(),
            mode: RwSignal::new(Mode::Look),
            tool,
            hover: RwSignal::default(),
            pointer: RwSignal::default(),
            hover_voters: RwSignal::default(),
            picked: RwSignal::default(),
            chosen_circle: RwSignal::default(),
            globe_size,
            lens: Memo::new(move |_| {
                Lens::new(
                    chosen.camera.get(),
                    globe_size.get(),
                    body.get() == Body::Sky,
                    axis_ratio.get(),
                )
            }),
            pixel_ratio: RwSignal::new(1.0),
            dark: RwSignal::default(),
            land: RwSignal::default(),
            presenting,
            boldness: Memo::new(move |_| match chosen.tab.get() {
                _ if presenting.get() => 1.8,
                Tab::Learn if globe_size.get().x > 700.0 => 1.3,
                _ => 1.0,
            }),
        }))
    }

    /// Changes the choices, or says why they cannot be so.
    pub fn choose(&self, change: impl FnOnce(&mut Choices)) {
        let mut choices = self.choices.get_untracked();
        change(&mut choices);
        match choices.settings().and(choices.hough()) {
            Ok(_) => self.choices.set(choices),
            Err(error) => self.complaint.set(Some(format!("{error}."))),
        }
    }

    /// Whether `shown` is of the present points and region, which are the ones the workers hold.
    pub fn is_fresh(&self, shown: &Shown) -> bool {
        shown.cloud == self.cloud.get() && shown.region == *self.region.read()
    }

    /// What is known so far of the result for the present points and settings. No preview is.
    pub fn so_far(&self) -> Option<Same<Shown>> {
        let is_asked_for =
            |shown: &Same<Shown>| self.is_fresh(shown) && shown.settings == self.settings.get();
        self.shown.get().filter(|shown| shown.status != Status::Preview && is_asked_for(shown))
    }

    /// That result, once it is final.
    pub fn current(&self) -> Option<Same<Shown>> {
        self.so_far().filter(|shown| shown.status == Status::Exact)
    }

    /// Tells why the file `name` cannot be opened or written, as `verb` has it.
    pub fn cannot(&self, verb: &str, name: &str, cause: &str) {
        self.alert.set(Some(format!("Cannot {verb} {name}: {cause}.")));
    }

    /// How many circles have been unvoted at the moment shown.
    pub fn unvoted(&self) -> Option<usize> {
        let Step::Unvoted(count) = self.step.get() else { return None };
        self.ballot.read().as_ref().map(|ballot| ballot.previous_cells.len().min(count as usize))
    }
}

fn settings_at(choices: &Choices, step: Step) -> SearchOptions {
    let settings =
        |choices: &Choices| choices.settings().expect("choices are checked where they enter");
    match (step, settings(choices).hough()) {
        (Step::Voted(count), Some(search)) => settings(&Choices { circles: 1, ..choices.clone() })
            .with_hough(HoughOptions { max_voters: Some(count), ..search }),
        _ => settings(choices),
    }
}

fn ballot_at(shown: &Shown, step: Step) -> Option<VotingRound> {
    let unvoted = if let Step::Unvoted(count) = step { count as usize } else { 0 };
    let earlier =
        shown.circles.iter().take(unvoted).filter_map(|found| Some(found.peak?.cell())).collect();
    let search = shown.settings.hough().filter(|_| shown.picture.is_some())?;
    Some(VotingRound { hough: search, through: shown.settings.through(), previous_cells: earlier })
}

/// From the emptiest cell, so that a high background does not drown the peaks.
fn heat_range(shown: &Shown) -> [f32; 2] {
    /// A single vote must not look like a peak.
    const MIN_SPAN: f32 = 3.0;
    let peak =
        shown.circles.first().and_then(|found| found.peak).zip(ballot_at(shown, Step::Result));
    let most =
        peak.map_or(0.0, |(peak, ballot)| peak.votes as f32 * ballot.weight(peak.ring) as f32);
    // Floats that are not negative order like their bits, which is much quicker in WebAssembly.
    let least = shown
        .picture
        .as_ref()
        .and_then(|picture| picture.values.iter().map(|value| value.to_bits()).min());
    [least.map_or(0.0, f32::from_bits).min(most - MIN_SPAN).max(0.0).floor(), most.max(MIN_SPAN)]
}
