//! The positions of the search's controls.

use serde::{Deserialize, Serialize};

use cocircle_detect::hough::{Grid, GridError, HoughParams, Voting};
use cocircle_detect::{HoughOptions, Method, OptionsError, SearchOptions, search_radius};
use cocircle_geometry::{Angle, Body, LatLon, round_degrees};

/// Unlike `SearchOptions`, it remembers the controls that the present mode hides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Choices {
    pub radius_deg: f64,
    pub radius_unit: RadiusUnit,
    pub any_radius: bool,
    pub dtheta: f64,
    /// `None` follows Δθ².
    pub ds: Option<f64>,
    pub uniform: bool,
    /// `None` follows Δθ.
    pub dphi: Option<f64>,
    pub voting: Voting,
    pub per_area: bool,
    pub unvote: bool,
    /// The tolerance search, for a given radius.
    pub gridless: bool,
    /// `None` follows the data's extent with any radius, and is 0.25° otherwise.
    pub tolerance_deg: Option<f64>,
    pub circles: usize,
    pub through: Option<Through>,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Through {
    pub name: String,
    pub at: LatLon,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RadiusUnit {
    Degrees,
    Km,
    Sine,
}

/// The paper's three algorithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Preset {
    Algorithm1,
    Algorithm2,
    Algorithm3,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            radius_deg: 90.0,
            radius_unit: RadiusUnit::Degrees,
            any_radius: false,
            dtheta: 0.5,
            ds: None,
            uniform: false,
            dphi: None,
            voting: Voting::Crossed,
            per_area: false,
            unvote: true,
            gridless: false,
            tolerance_deg: None,
            circles: 2,
            through: None,
            body: Body::Earth,
        }
    }
}

impl Choices {
    /// As many as the globe can draw.
    pub const MAX_CIRCLES: usize = 12;
    pub const USUAL_TOLERANCE_DEG: f64 = 0.25;

    pub fn uses_grid(&self) -> bool {
        !self.any_radius && !self.gridless
    }

    pub fn radius(&self) -> Angle {
        Angle::from_degrees(self.radius_deg)
    }

    pub fn grid(&self) -> Result<Grid, GridError> {
        if self.uniform {
            Grid::uniform(self.dtheta, self.dphi)
        } else {
            Grid::equal_area(self.dtheta, self.ds)
        }
    }

    pub fn hough(&self) -> Result<HoughOptions, OptionsError> {
        let transform = HoughParams::new(self.grid()?, search_radius(self.radius())?, self.voting);
        Ok(HoughOptions {
            per_area: self.per_area,
            unvote: self.unvote,
            ..HoughOptions::new(transform)
        })
    }

    pub fn settings(&self) -> Result<SearchOptions, OptionsError> {
        let method = if self.any_radius {
            Method::AnyRadius { tolerance: self.tolerance_deg.map(Angle::from_degrees) }
        } else if self.gridless {
            let tolerance =
                Angle::from_degrees(self.tolerance_deg.unwrap_or(Self::USUAL_TOLERANCE_DEG));
            Method::Tolerance { radius: search_radius(self.radius())?, tolerance }
        } else {
            Method::Grid(self.hough()?)
        };
        let through = self.through.as_ref().map(|through| through.at.point());
        SearchOptions::new(method, self.circles, through)
    }

    /// The algorithm that these choices amount to, if any.
    pub fn preset(&self) -> Option<Preset> {
        match (self.uses_grid() && !self.per_area, self.uniform, self.voting) {
            (true, true, Voting::Sampled) if self.radius_deg == 90.0 => Some(Preset::Algorithm1),
            (true, true, Voting::Sampled) => Some(Preset::Algorithm2),
            (true, false, Voting::Crossed) => Some(Preset::Algorithm3),
            _ => None,
        }
    }

    pub fn adopt(&mut self, preset: Preset) {
        (self.any_radius, self.gridless, self.per_area) = (false, false, false);
        self.uniform = preset != Preset::Algorithm3;
        self.voting = if self.uniform { Voting::Sampled } else { Voting::Crossed };
        match preset {
            Preset::Algorithm1 => self.radius_deg = 90.0,
            // With great circles it would be Algorithm 1. This is the paper's r = 0.5.
            Preset::Algorithm2 if self.radius_deg == 90.0 => self.radius_deg = 30.0,
            _ => {}
        }
    }

    /// The flags of `cocircle detect` that ask for the same, without those at their default.
    pub fn flags(&self) -> Vec<String> {
        let radius = match self.radius_deg {
            _ if self.any_radius => Some("any".into()),
            90.0 => None,
            degrees => Some(format!("{degrees}deg")),
        };
        let usual = (!self.any_radius).then_some(Self::USUAL_TOLERANCE_DEG);
        let tolerance = self.tolerance_deg.or(usual).filter(|_| !self.uses_grid());
        let on_grid = |value: Option<String>| value.filter(|_| self.uses_grid());
        let number = |value: Option<f64>| on_grid(value.map(|value| value.to_string()));
        let valued = [
            ("--radius", radius),
            ("--tolerance", tolerance.map(|degrees| format!("{}deg", round_degrees(degrees)))),
            ("--grid", on_grid(self.uniform.then(|| "uniform".into()))),
            ("--dtheta", number(Some(self.dtheta))),
            ("--ds", number(self.ds.filter(|_| !self.uniform))),
            ("--dphi", number(self.dphi.filter(|_| self.uniform))),
            ("--voting", on_grid((self.voting == Voting::Sampled).then(|| "sampled".into()))),
            ("--circles", (self.circles != 2).then(|| self.circles.to_string())),
            ("--through", self.through.as_ref().map(|through| through.at.to_string())),
            ("--body", (self.body != Body::Earth).then(|| self.body.to_string())),
        ];
        let words =
            valued.into_iter().filter_map(|(flag, value)| Some([flag.into(), value?])).flatten();
        words
            .chain((self.per_area && self.uses_grid()).then(|| "--normalize-area".into()))
            .collect()
    }
}
