//! The page's signals: what the user chose, and what came of it. Views read them and little else.

mod annotations;
mod chosen;
mod data;
mod pointing;

use std::ops::Deref;

use glam::DVec2;
use leptos::prelude::*;
use web_sys::Blob;

pub use data::{ByPtr, DisplayedResult, EditedPoints, SourcePoints, Status};
pub use pointing::{Hover, Mode, Tool};

use super::logic::Viewport;
use super::state::{Edits, Layers, SearchControls, Source, State, Step, Tab, ToolKind, UserFile};
use chosen::Chosen;
use cocircle_detect::hough::{AccumulatorImage, Cell};
use cocircle_detect::{HoughOptions, PointSet, SearchOptions, VotingRound};
use cocircle_geometry::Body;
use cocircle_io::import::Reading;

pub type App = &'static Signals;

/// A file whose reading the user can correct, whether or not it gave points.
#[derive(Clone)]
pub struct ImportPreview {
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
    pub saved_user_state: RwSignal<Option<(State, History)>>,
    /// Rises whenever a lesson starts or starts over.
    pub lessons_begun: RwSignal<u32>,
    pub undo: RwSignal<History>,
    /// The files that the browser keeps, newest first.
    pub files: RwSignal<Vec<UserFile>>,
    pub import_preview: RwSignal<Option<ImportPreview>>,

    pub loaded: RwSignal<ByPtr<SourcePoints>>,
    pub edited: Memo<ByPtr<EditedPoints>>,
    pub options: Memo<SearchOptions>,
    pub body: Memo<Body>,
    /// The layers that are drawn: those that were chosen, as far as the tab has room for them.
    pub visible: Memo<Layers>,
    pub displayed: RwSignal<Option<ByPtr<DisplayedResult>>>,
    /// The round of voting that the heatmap shows.
    pub round: Memo<Option<VotingRound>>,
    /// That round's whole accumulator, and finer windows of it for the globe and the plane.
    pub heat: RwSignal<Option<ByPtr<AccumulatorImage>>>,
    pub details: [RwSignal<Option<ByPtr<AccumulatorImage>>>; 2],
    /// The values at the two ends of the colour bar.
    pub heat_range: Memo<[f32; 2]>,
    /// The best count against radius, and against cell size.
    pub charts: [RwSignal<Series>; 2],

    /// Whether a search is under way, and how far, once it takes a while.
    pub searching: RwSignal<bool>,
    pub progress: RwSignal<Option<f64>>,
    /// What is being read or written, and how far.
    pub file_task: RwSignal<Option<(String, f64)>>,
    pub alert: RwSignal<Option<String>>,
    /// Why the last value was not taken. The next one clears it.
    pub validation_error: RwSignal<Option<String>>,
    pub notice: RwSignal<Option<String>>,

    pub mode: RwSignal<Mode>,
    /// Whether the present lesson lets the points be changed.
    pub allows_edits: RwSignal<bool>,
    pub tool: RwSignal<Option<ByPtr<dyn Tool>>>,
    pub hover: RwSignal<Option<Hover>>,
    /// Where the pointer is in the window.
    pub pointer: RwSignal<DVec2>,
    pub hover_voters: RwSignal<Option<(Cell, ByPtr<[u32]>)>>,
    /// The point that was clicked.
    pub picked: RwSignal<Option<usize>>,
    /// The circle whose members and fit are shown.
    pub chosen_circle: RwSignal<usize>,
    pub globe_size: RwSignal<DVec2>,
    pub viewport: Memo<Viewport>,
    pub pixel_ratio: RwSignal<f64>,
    pub dark: RwSignal<bool>,
    /// The land's outlines, once they have come.
    pub land: RwSignal<Option<web_sys::HtmlImageElement>>,
    pub presenting: RwSignal<bool>,
    /// How much thicker and larger everything is drawn.
    pub ui_scale: Memo<f64>,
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
        let loaded = RwSignal::new(ByPtr::new(SourcePoints::of_points(PointSet::default())));
        let displayed: RwSignal<Option<ByPtr<DisplayedResult>>> = RwSignal::default();
        let tool: RwSignal<Option<ByPtr<dyn Tool>>> = RwSignal::default();
        let globe_size = RwSignal::new(DVec2::ZERO);
        let edits = Memo::new(|_| chosen.edits.get());
        let presenting = RwSignal::new(false);
        let body = Memo::new(|_| chosen.search.read().body);
        let axis_ratio = Memo::new(move |_| tool.get().map_or(1.0, |tool| tool.axis_ratio()));
        Box::leak(Box::new(Self {
            chosen,
            saved_user_state: RwSignal::default(),
            lessons_begun: RwSignal::default(),
            validation_error: RwSignal::default(),
            allows_edits: RwSignal::default(),
            visible: Memo::new(|_| match chosen.tab.get() {
                Tab::Measure => Layers {
                    land: chosen.layers.read().land,
                    circles: chosen.measure.read().tool == ToolKind::Region,
                    heat: false,
                    ..Layers::default()
                },
                _ => chosen.layers.get(),
            }),
            undo: RwSignal::default(),
            files: RwSignal::default(),
            import_preview: RwSignal::default(),
            loaded,
            edited: Memo::new(move |_| {
                let loaded = loaded.get();
                let edits = edits.get();
                ByPtr::new(EditedPoints { points: edits.apply(&loaded.points), loaded, edits })
            }),
            options: Memo::new(|_| options_at(&chosen.search.read(), chosen.step.get())),
            body,
            displayed,
            round: Memo::new(move |_| round_at(&*displayed.get()?, chosen.step.get())),
            heat: RwSignal::default(),
            details: Default::default(),
            heat_range: Memo::new(move |_| {
                displayed.get().map_or([0.0, 1.0], |displayed| heat_range(&displayed))
            }),
            charts: Default::default(),
            searching: RwSignal::default(),
            progress: RwSignal::default(),
            file_task: RwSignal::default(),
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
            viewport: Memo::new(move |_| {
                Viewport::new(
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
            ui_scale: Memo::new(move |_| match chosen.tab.get() {
                _ if presenting.get() => 1.8,
                Tab::Learn if globe_size.get().x > 700.0 => 1.3,
                _ => 1.0,
            }),
        }))
    }

    /// Changes the choices, or says why they cannot be so.
    pub fn choose(&self, change: impl FnOnce(&mut SearchControls)) {
        let mut search = self.search.get_untracked();
        change(&mut search);
        match search.options().and(search.hough()) {
            Ok(_) => self.search.set(search),
            Err(error) => self.validation_error.set(Some(format!("{error}."))),
        }
    }

    /// Whether `displayed` is of the present points and region, which are the ones the workers hold.
    pub fn is_fresh(&self, displayed: &DisplayedResult) -> bool {
        displayed.edited == self.edited.get() && displayed.region == *self.region.read()
    }

    /// What is known so far of the result for the present points and settings. No preview is.
    pub fn so_far(&self) -> Option<ByPtr<DisplayedResult>> {
        let is_asked_for = |displayed: &ByPtr<DisplayedResult>| {
            self.is_fresh(displayed) && displayed.options == self.options.get()
        };
        self.displayed
            .get()
            .filter(|displayed| displayed.status != Status::Preview && is_asked_for(displayed))
    }

    /// That result, once it is final.
    pub fn current(&self) -> Option<ByPtr<DisplayedResult>> {
        self.so_far().filter(|displayed| displayed.status == Status::Exact)
    }

    /// Tells why the file `name` cannot be opened or written, as `verb` has it.
    pub fn show_file_error(&self, verb: &str, name: &str, cause: &str) {
        self.alert.set(Some(format!("Cannot {verb} {name}: {cause}.")));
    }

    /// How many circles have been unvoted at the moment shown.
    pub fn unvoted(&self) -> Option<usize> {
        let Step::Unvoted(count) = self.step.get() else { return None };
        self.round.read().as_ref().map(|round| round.previous_cells.len().min(count as usize))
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

fn round_at(displayed: &DisplayedResult, step: Step) -> Option<VotingRound> {
    let unvoted = if let Step::Unvoted(count) = step { count as usize } else { 0 };
    let earlier = displayed
        .circles
        .iter()
        .take(unvoted)
        .filter_map(|found| Some(found.peak?.cell()))
        .collect();
    let hough = displayed.options.hough().filter(|_| displayed.image.is_some())?;
    Some(VotingRound { hough, through: displayed.options.through(), previous_cells: earlier })
}

/// From the emptiest cell, so that a high background does not drown the peaks.
fn heat_range(displayed: &DisplayedResult) -> [f32; 2] {
    /// A single vote must not look like a peak.
    const MIN_SPAN: f32 = 3.0;
    let peak = displayed
        .circles
        .first()
        .and_then(|found| found.peak)
        .zip(round_at(displayed, Step::Result));
    let max = peak.map_or(0.0, |(peak, round)| peak.votes as f32 * round.weight(peak.ring) as f32);
    // Floats that are not negative order like their bits, which is much quicker in WebAssembly.
    let min = displayed
        .image
        .as_ref()
        .and_then(|image| image.values.iter().map(|value| value.to_bits()).min());
    [min.map_or(0.0, f32::from_bits).min(max - MIN_SPAN).max(0.0).floor(), max.max(MIN_SPAN)]
}
