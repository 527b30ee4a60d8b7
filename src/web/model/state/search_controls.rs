//! The positions of the search's controls.

use serde::{Deserialize, Serialize};

use crate::{GridKind, Search, SearchError};
use cocircle_detect::hough::{Grid, Voting};
use cocircle_detect::{HoughOptions, SearchOptions};
use cocircle_geometry::{Angle, Body, LatLon, round_degrees};

/// Unlike `SearchOptions`, it remembers the controls that the present mode hides.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SearchControls {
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

impl Default for SearchControls {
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

impl SearchControls {
    /// As many as the globe can draw.
    pub const MAX_CIRCLES: usize = 12;
    pub const USUAL_TOLERANCE_DEG: f64 = 0.25;

    pub fn uses_grid(&self) -> bool {
        !self.any_radius && !self.gridless
    }

    pub fn radius(&self) -> Angle {
        Angle::from_degrees(self.radius_deg)
    }

    pub fn grid(&self) -> Result<Grid, SearchError> {
        Ok(self.hough()?.params.grid())
    }

    /// The options of the search on the grid, also while the controls ask for none.
    pub fn hough(&self) -> Result<HoughOptions, SearchError> {
        let options = self.options_of(self.grid_search())?;
        Ok(options.hough().expect("a radius without a tolerance is searched on a grid"))
    }

    pub fn options(&self) -> Result<SearchOptions, SearchError> {
        let builder = if self.any_radius {
            match self.tolerance_deg {
                Some(degrees) => Search::of_any_radius().tolerance(Angle::from_degrees(degrees)),
                None => Search::of_any_radius(),
            }
        } else if self.gridless {
            let degrees = self.tolerance_deg.unwrap_or(Self::USUAL_TOLERANCE_DEG);
            Search::of_radius(self.radius()).tolerance(Angle::from_degrees(degrees))
        } else {
            self.grid_search()
        };
        self.options_of(builder)
    }

    fn grid_search(&self) -> Search {
        let kind = if self.uniform { GridKind::Uniform } else { GridKind::EqualArea };
        let builder = Search::of_radius(self.radius())
            .grid(kind)
            .dtheta(Angle::from_degrees(self.dtheta))
            .voting(self.voting)
            .normalize_area(self.per_area);
        match (kind, self.ds, self.dphi) {
            (GridKind::EqualArea, Some(ds), _) => builder.ds(ds),
            (GridKind::Uniform, _, Some(dphi)) => builder.dphi(Angle::from_degrees(dphi)),
            _ => builder,
        }
    }

    /// Completes `builder` with the controls that every method has.
    fn options_of(&self, builder: Search) -> Result<SearchOptions, SearchError> {
        let mut builder = builder.max_circles(self.circles);
        if let Some(through) = &self.through {
            builder = builder.through(through.at.point());
        }
        let options = builder.options()?;
        // Only the page can leave out the unvoting, to show what goes wrong.
        Ok(match options.hough() {
            Some(hough) => options.with_hough(HoughOptions { unvote: self.unvote, ..hough }),
            None => options,
        })
    }

    /// The algorithm that these controls amount to, if any.
    pub fn preset(&self) -> Option<Preset> {
        match (self.uses_grid() && !self.per_area, self.uniform, self.voting) {
            (true, true, Voting::Sampled) if self.radius_deg == 90.0 => Some(Preset::Algorithm1),
            (true, true, Voting::Sampled) => Some(Preset::Algorithm2),
            (true, false, Voting::Crossed) => Some(Preset::Algorithm3),
            _ => None,
        }
    }

    pub fn adopt(&mut self, preset: Preset) {
        self.any_radius = false;
        self.gridless = false;
        self.per_area = false;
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
        let arguments =
            valued.into_iter().filter_map(|(flag, value)| Some([flag.into(), value?])).flatten();
        arguments
            .chain((self.per_area && self.uses_grid()).then(|| "--normalize-area".into()))
            .collect()
    }
}
