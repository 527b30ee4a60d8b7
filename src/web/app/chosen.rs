//! The state, with a signal for each of its parts.

use leptos::prelude::*;

use crate::web::logic::{Camera, PlaneView};
use crate::web::state::{Drawer, Edits, Layers, Measure, SearchControls, Source, State, Step, Tab};
use cocircle_geometry::Region;

#[derive(Default)]
pub struct Chosen {
    pub source: RwSignal<Source>,
    pub edits: RwSignal<Edits>,
    pub region: RwSignal<Option<Region>>,
    /// Always valid: change it through `Signals::choose`.
    pub search: RwSignal<SearchControls>,
    pub step: RwSignal<Step>,
    pub camera: RwSignal<Camera>,
    pub plane: RwSignal<PlaneView>,
    pub layers: RwSignal<Layers>,
    pub drawer: RwSignal<Drawer>,
    pub tab: RwSignal<Tab>,
    pub lesson: RwSignal<usize>,
    pub measure: RwSignal<Measure>,
}

impl Chosen {
    pub fn state(&self) -> State {
        State {
            source: self.source.get(),
            edits: self.edits.get(),
            region: self.region.get(),
            search: self.search.get(),
            step: self.step.get(),
            camera: self.camera.get(),
            plane: self.plane.get(),
            layers: self.layers.get(),
            drawer: self.drawer.get(),
            tab: self.tab.get(),
            lesson: self.lesson.get(),
            measure: self.measure.get(),
        }
    }

    /// Sets every signal. `engine::restore` also loads the source.
    pub fn set_state(&self, state: State) {
        let State {
            source,
            edits,
            region,
            search,
            step,
            camera,
            plane,
            layers,
            drawer,
            tab,
            lesson,
            measure,
        } = state;
        self.source.set(source);
        self.edits.set(edits);
        self.region.set(region);
        self.search.set(search);
        self.step.set(step);
        self.camera.set(camera);
        self.plane.set(plane);
        self.layers.set(layers);
        self.drawer.set(drawer);
        self.tab.set(tab);
        self.lesson.set(lesson);
        self.measure.set(measure);
    }
}
