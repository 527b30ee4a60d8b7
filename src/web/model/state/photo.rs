//! What the user chose for a photo.

use serde::{Deserialize, Serialize};

use cocircle_geometry::LatLon;
use cocircle_photo::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PhotoControls {
    pub step: PhotoStep,
    /// Whether one looks around in it, or sees it flat.
    pub inside: bool,
    pub dtheta: f64,
    /// Without it, ΔS follows Δθ².
    pub ds: Option<f64>,
    /// Whether an edge point votes only near its gradient.
    pub gradient: bool,
    /// The axis nearest to it is up.
    pub up: Option<LatLon>,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PhotoStep {
    Photo,
    Edges,
    Votes,
    Lines,
    VanishingPoints,
}

impl Default for PhotoControls {
    fn default() -> Self {
        Self {
            step: PhotoStep::VanishingPoints,
            inside: false,
            dtheta: 0.5,
            ds: None,
            gradient: true,
            up: None,
        }
    }
}

impl PhotoControls {
    pub fn settings(&self) -> Settings {
        Settings {
            dtheta: self.dtheta,
            ds: self.ds,
            reach: if self.gradient { Settings::default().reach } else { Settings::REACH.1 },
            up_near: self.up.map(LatLon::point),
        }
    }

    /// The flags of `cocircle photo` that differ from its defaults.
    pub fn flags(&self) -> Vec<String> {
        let flags = [
            ("--dtheta", (self.dtheta != Self::default().dtheta).then(|| self.dtheta.to_string())),
            ("--ds", self.ds.map(|ds| ds.to_string())),
            ("--up", self.up.map(|up| up.to_string())),
        ];
        flags
            .into_iter()
            .filter_map(|(flag, value)| Some([flag.into(), value?]))
            .flatten()
            .collect()
    }
}
