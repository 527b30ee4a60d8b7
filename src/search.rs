//! The library's entry point.

use crate::detect::{Found, GridSearch, Method, Settings, SettingsError, Threads, search_radius};
use crate::hough::{Grid, Transform, Voting};
use crate::sphere::{Angle, Circle, Point};

/// What to look for, and how.
///
/// It starts with the command line's defaults: two circles, on almost-equal-area cells of 0.5°.
///
/// ```
/// use cocircle::{Angle, Point, Search};
///
/// // Quito, Macapá, Libreville, Kisumu and Pontianak lie near the equator, and Tromsø does not.
/// let towns = [(-0.18, -78.47), (0.03, -51.07), (0.39, 9.45), (-0.09, 34.77), (-0.02, 109.34), (69.65, 18.96)];
/// let points = towns.map(|(lat, lon)| Point::from_lat_lon(lat, lon).unwrap());
///
/// let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(0.5));
/// let found = search.circles(1).run(&points)?;
/// assert_eq!(found[0].members(), [0, 1, 2, 3, 4]);
/// assert!(found[0].circle().center().lat().abs() > 89.0);
/// # Ok::<(), cocircle::SearchError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    radius: Option<Angle>,
    dtheta: Option<Angle>,
    tolerance: Option<Angle>,
    circles: usize,
}

/// Why a search cannot run. Its text names the setting and its limits.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct SearchError(Cause);

#[derive(Clone, Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    Settings(#[from] SettingsError),
    #[error("Δθ means nothing with a tolerance or any radius, which use no grid")]
    NoGrid,
}

impl Search {
    /// Circles of this radius, which is at most [`Angle::RIGHT`], a great circle's.
    pub fn of_radius(radius: Angle) -> Self {
        Self { radius: Some(radius), ..Self::of_any_radius() }
    }

    /// The circles that stand out most from their surroundings, whatever their radius.
    pub fn of_any_radius() -> Self {
        Self { radius: None, dtheta: None, tolerance: None, circles: 2 }
    }

    /// Votes on cells this high and about as wide.
    ///
    /// ```
    /// use cocircle::{Angle, Search};
    ///
    /// let too_fine = Search::of_radius(Angle::RIGHT).dtheta(Angle::from_degrees(0.001));
    /// let error = too_fine.run(&[]).unwrap_err();
    /// assert_eq!(error.to_string(), "Δθ must be between 0.01° and 180°, but is 0.001°");
    /// ```
    pub fn dtheta(self, dtheta: Angle) -> Self {
        Self { dtheta: Some(dtheta), ..self }
    }

    /// Uses no grid, and counts the points within this distance of a circle.
    pub fn tolerance(self, tolerance: Angle) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Finds up to so many circles, each among the points that the earlier ones left.
    pub fn circles(self, circles: usize) -> Self {
        Self { circles, ..self }
    }

    /// Searches on the current rayon pool. The answer does not depend on its size.
    pub fn run(&self, points: &[Point]) -> Result<Vec<Detected>, SearchError> {
        let settings = self.settings().map_err(SearchError)?;
        Ok(Threads::new(points).detect(&settings).circles.into_iter().map(Detected).collect())
    }

    fn settings(&self) -> Result<Settings, Cause> {
        let method = match (self.radius.map(search_radius).transpose()?, self.tolerance) {
            (Some(radius), None) => {
                let dtheta =
                    self.dtheta.map_or(0.5, |dtheta| crate::sphere::tidy(dtheta.degrees()));
                let grid = Grid::equal_area(dtheta, None).map_err(SettingsError::Grid)?;
                Method::Grid(GridSearch::new(Transform::new(grid, radius, Voting::Crossed)))
            }
            _ if self.dtheta.is_some() => return Err(Cause::NoGrid),
            (Some(radius), Some(tolerance)) => Method::Tolerance { radius, tolerance },
            (None, tolerance) => Method::AnyRadius { tolerance },
        };
        Ok(Settings::new(method, self.circles, None)?)
    }
}

/// A circle that a [`Search`] found.
#[derive(Clone, Debug)]
pub struct Detected(Found);

impl Detected {
    /// The circle as it was found; on a grid, around the winning cell's centre.
    pub fn circle(&self) -> Circle {
        self.0.circle
    }

    /// Every member lies within this distance of [`Self::circle`].
    pub fn tolerance(&self) -> Angle {
        self.0.tolerance
    }

    /// The ascending indices of the points on the circle.
    pub fn members(&self) -> &[u32] {
        &self.0.members
    }

    /// The least-squares circle through the members, unless they are too few.
    pub fn fit(&self) -> Option<Circle> {
        self.0.fit.map(|fit| fit.circle)
    }

    /// The logarithm of how many circles this good the search would find in points without any.
    pub fn log10_false_alarms(&self) -> f64 {
        self.0.chance.log10_false_alarms
    }
}
