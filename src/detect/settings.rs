//! What to look for.

use serde::{Deserialize, Serialize};

use crate::hough::{GridError, Transform};
use crate::sphere::{Angle, LengthError, Point, tidy};

/// Checked settings of one search.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    method: Method,
    circles: usize,
    through: Option<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The paper's: the cell with the most votes.
    Grid(GridSearch),
    /// The circle of this radius with the most points within the tolerance.
    Tolerance { radius: Angle, tolerance: Angle },
    /// The circles that stand out most. The default tolerance follows the data's extent.
    AnyRadius { tolerance: Option<Angle> },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GridSearch {
    pub transform: Transform,
    /// Rank cells by votes per area.
    pub per_area: bool,
    /// Off only to show what goes wrong without it.
    pub unvote: bool,
    /// Only so many of the first points vote, to show the voting under way.
    pub first: Option<u32>,
    /// Only every so-manieth point votes, for a preview.
    pub stride: u32,
}

impl GridSearch {
    pub fn new(transform: Transform) -> Self {
        Self { transform, per_area: false, unvote: true, first: None, stride: 1 }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SettingsError {
    #[error(transparent)]
    Grid(#[from] GridError),
    #[error(transparent)]
    Length(#[from] LengthError),
    #[error(
        "the radius {0}° is above 90°; such a circle is one of under 90° around the opposite centre"
    )]
    RadiusTooLarge(f64),
    #[error("the radius must be at least 0.000001°, but is {0}°")]
    RadiusTooSmall(f64),
    #[error("the tolerance must be between 0.0000001° and 90°, but is {0}°")]
    Tolerance(f64),
    #[error("the number of circles must be between 1 and {most}, but is {0}", most = Settings::MOST_CIRCLES)]
    Circles(usize),
}

/// Checks the radius of a search. One within rounding of 90° becomes a great circle's.
pub fn search_radius(radius: Angle) -> Result<Angle, SettingsError> {
    match tidy(radius.degrees()) {
        90.0 => Ok(Angle::RIGHT),
        1e-6..90.0 => Ok(radius),
        degrees if degrees > 90.0 => Err(SettingsError::RadiusTooLarge(degrees)),
        degrees => Err(SettingsError::RadiusTooSmall(degrees)),
    }
}

impl Settings {
    pub const MOST_CIRCLES: usize = 100;

    /// With `through`, only circles through that point are tried.
    pub fn new(
        method: Method,
        circles: usize,
        through: Option<Point>,
    ) -> Result<Self, SettingsError> {
        let (radius, tolerance) = match method {
            Method::Grid(search) => (Some(search.transform.radius()), None),
            Method::Tolerance { radius, tolerance } => (Some(radius), Some(tolerance)),
            Method::AnyRadius { tolerance } => (None, tolerance),
        };
        radius.map(search_radius).transpose()?;
        let tolerance = tolerance.map(|tolerance| tidy(tolerance.degrees()));
        if let Some(degrees) = tolerance.filter(|degrees| !(1e-7..=90.0).contains(degrees)) {
            return Err(SettingsError::Tolerance(degrees));
        }
        if !(1..=Self::MOST_CIRCLES).contains(&circles) {
            return Err(SettingsError::Circles(circles));
        }
        Ok(Self { method, circles, through })
    }

    pub fn method(&self) -> Method {
        self.method
    }

    /// The same search on another grid, or with other voters.
    pub fn on_grid(&self, search: GridSearch) -> Self {
        Self { method: Method::Grid(search), ..self.clone() }
    }

    pub fn grid_search(&self) -> Option<GridSearch> {
        match self.method {
            Method::Grid(search) => Some(search),
            _ => None,
        }
    }

    pub fn circles(&self) -> usize {
        self.circles
    }

    pub fn through(&self) -> Option<Point> {
        self.through
    }
}
