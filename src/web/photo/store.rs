//! What the photo's views read.

use js_sys::Uint8Array;
use leptos::prelude::*;

use crate::web::model::Camera;
use crate::web::model::photo_protocol::{PhotoProps, Tally};
use crate::web::model::state::PhotoStep;
use crate::web::store::ByPtr;
use cocircle_photo::{Line, Raster};

pub const FIRST_CAMERA: Camera = Camera { lat: 0.0, lon: 0.0, zoom: 1.0 };

pub struct OpenPhoto {
    pub raster: Raster,
    pub pixels: Uint8Array,
    pub edge_points: usize,
    pub dots: Uint8Array,
}

pub struct Outcome {
    pub tally: Tally,
    /// Of the edge points' votes, and of the lines'.
    pub heatmaps: [Uint8Array; 2],
}

/// What the pointer is on, by its index.
#[derive(Clone, Copy, PartialEq)]
pub enum Hover {
    Line(usize),
    VanishingPoint(usize),
}

impl Hover {
    pub fn includes(self, index: usize, line: &Line) -> bool {
        match self {
            Self::Line(hovered) => hovered == index,
            Self::VanishingPoint(hovered) => line.vanishing_point == Some(hovered),
        }
    }
}

#[derive(Clone, Copy)]
pub struct PhotoStore {
    pub props: RwSignal<PhotoProps>,
    pub photo: RwSignal<Option<ByPtr<OpenPhoto>>>,
    pub outcome: RwSignal<Option<ByPtr<Outcome>>>,
    /// Whether the outcome is not yet that of the settings.
    pub is_busy: RwSignal<bool>,
    pub hover: RwSignal<Option<Hover>>,
    /// That of the stage.
    pub camera: RwSignal<Camera>,
}

impl PhotoStore {
    pub fn new() -> Self {
        Self {
            props: RwSignal::default(),
            photo: RwSignal::default(),
            outcome: RwSignal::default(),
            is_busy: RwSignal::new(true),
            hover: RwSignal::default(),
            camera: RwSignal::new(FIRST_CAMERA),
        }
    }

    pub fn step(self) -> PhotoStep {
        self.props.read().controls.step
    }
}
