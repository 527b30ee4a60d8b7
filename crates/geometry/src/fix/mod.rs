//! A position from distances and bearings measured at known stations.
//!
//! Each observation is a line on which the position lies, and the fix minimises the sum of the
//! squared distances to those lines, with the Gauss-Newton steps of `solver`. All observations
//! weigh the same.

mod line_of_position;
mod search;

use serde::Serialize;

use super::intersection::share_an_axis;
use super::metric::Metric;
use super::solver::{Ellipse, NormalEquations, Residual};
use super::{Angle, LatLon, Point, format_arc, serde_helpers};
pub(crate) use line_of_position::LineOfPosition;
pub use line_of_position::{Measurement, MeasurementError, Observation};
use search::MultiStart;

/// The positions that agree best with the observations.
///
/// ```
/// # mod cocircle { pub use cocircle_geometry::*; pub mod measure { pub use cocircle_geometry::{*, spheroid::*}; } }
/// use cocircle::Body;
/// use cocircle::measure::{Measurement, Observation, Surface};
///
/// // Two distances leave two places: Paris, and one in Belgium.
/// let from_london = Observation::new("51.51,-0.13".parse()?, Measurement::DistanceKm(344.0));
/// let from_bern = Observation::new("46.95,7.45".parse()?, Measurement::DistanceKm(435.0));
/// let fix = Surface::Sphere(Body::Earth).fix(&[from_london, from_bern])?;
/// assert_eq!(fix.solutions.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fix {
    /// The best first. There is more than one where the data cannot tell them apart.
    pub solutions: Vec<Solution>,
    /// On a spheroid, how far the first solution is from the nearest one on the sphere of the same
    /// mean radius.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sphere_shift_km: Option<f64>,
    /// The answer in a sentence or two.
    pub explanation: String,
}

/// One such position.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// Where it is.
    #[serde(flatten)]
    pub position: LatLon,
    /// The root mean square of `residuals`.
    #[serde(rename = "rms_deg", serialize_with = "serde_helpers::degrees")]
    pub rms: Angle,
    /// For each observation, how far the position lies outside its circle or right of its bearing.
    #[serde(rename = "residuals_deg", serialize_with = "serde_helpers::each_in_degrees")]
    pub residuals: Vec<Angle>,
    /// Absent with two observations, and where all the lines run the same way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ellipse: Option<Ellipse>,
    /// Present for three observations whose lines all cross.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub triangle: Option<Triangle>,
}

/// The crossing of each pair of three lines that is nearest to the fix.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Triangle {
    /// The three crossings.
    pub corners: [LatLon; 3],
    /// Where its medians meet.
    pub centroid: LatLon,
}

/// Why there is no fix.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{}{cause}", observation.map_or(String::new(), |i| format!("observation {}: ", i + 1)))]
#[non_exhaustive]
pub struct FixError {
    /// The index of the observation at fault.
    pub observation: Option<usize>,
    /// What is wrong.
    pub cause: FixErrorKind,
}

/// What keeps observations from fixing a position.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FixErrorKind {
    /// There are only so many observations.
    #[error("a fix needs at least two distances or bearings, but got {0}")]
    TooFew(usize),
    /// A measurement does not suit the surface.
    #[error(transparent)]
    Measurement(MeasurementError),
    /// All the lines of position go round one axis.
    #[error(
        "the observations' lines all run the same way round one axis, so no point stands out; \
         add one from another station"
    )]
    OneAxis,
    /// The best position lies behind a station that gave a bearing.
    #[error(
        "the lines meet best behind this station; a bearing runs from the station towards the \
         position, so check whether one is out by 180°"
    )]
    Behind,
}

pub(crate) fn fix(metric: &dyn Metric, observations: &[Observation]) -> Result<Fix, FixError> {
    let refusal = |observation, cause| FixError { observation, cause };
    let line = |(index, &observation)| {
        LineOfPosition::new(observation, metric)
            .map_err(|error| refusal(Some(index), FixErrorKind::Measurement(error)))
    };
    let lines = observations.iter().enumerate().map(line).collect::<Result<Vec<_>, _>>()?;
    if lines.len() < 2 {
        return Err(refusal(None, FixErrorKind::TooFew(lines.len())));
    }
    if lines.iter().all(|line| share_an_axis(line.circle(), lines[0].circle())) {
        return Err(refusal(None, FixErrorKind::OneAxis));
    }
    let search = MultiStart { metric, lines: &lines };
    let behind =
        |at: &NormalEquations| lines.iter().position(|line| line.has_behind_it(metric, at.point));
    let mut minima = search.minima();
    let culprit = minima.first().and_then(behind);
    minima.retain(|minimum| behind(minimum).is_none());
    let Some(best) = minima.first() else {
        return Err(refusal(culprit, FixErrorKind::Behind));
    };
    let solutions: Vec<_> = minima.iter().map(|minimum| solution(&search, minimum.point)).collect();
    let explanation = explain(&solutions, search.is_exact(best), metric.km_per_radian());
    Ok(Fix { solutions, sphere_shift_km: None, explanation })
}

fn solution(search: &MultiStart, point: Point) -> Solution {
    let rows: Vec<Residual> = search.rows(point).collect();
    let (estimate, degrees_of_freedom) = (NormalEquations::new(point, &rows), rows.len() - 2);
    Solution {
        position: point.into(),
        rms: Angle::from_radians((estimate.sum_of_squares / rows.len() as f64).sqrt()),
        residuals: rows.iter().map(|row| Angle::from_radians(row.value)).collect(),
        ellipse: (degrees_of_freedom > 0 && estimate.is_determined())
            .then(|| estimate.ellipse(estimate.deviation(degrees_of_freedom))),
        triangle: triangle(search, point),
    }
}

fn triangle(search: &MultiStart, fix: Point) -> Option<Triangle> {
    let &[a, b, c] = search.lines else { return None };
    let corner = |pair: [LineOfPosition; 2]| {
        let search = MultiStart { lines: &pair, ..*search };
        (!share_an_axis(pair[0].circle(), pair[1].circle())).then(|| search.crossing_near(fix))?
    };
    let corners = [corner([a, b])?, corner([b, c])?, corner([c, a])?];
    let centroid = Point::from_vector(corners.iter().map(|corner| corner.vector()).sum())?;
    Some(Triangle { corners: corners.map(LatLon::from), centroid: centroid.into() })
}

fn explain(solutions: &[Solution], exact: bool, km_per_radian: Option<f64>) -> String {
    let length = |arc| format_arc(arc, km_per_radian);
    let best = &solutions[0];
    let count = best.residuals.len();
    let agreement = match (exact, best.ellipse) {
        (true, _) if count == 2 => {
            "The two lines meet exactly; it takes a third to measure the error.".into()
        }
        (true, _) => format!("All {count} observations agree exactly."),
        (false, Some(ellipse)) => format!(
            "The {count} observations agree to {} (rms), and the fix is uncertain by {} along \
             bearing {:.0}° and {} across it{}.",
            length(best.rms),
            length(ellipse.major),
            ellipse.bearing.degrees(),
            length(ellipse.minor),
            if count < 5 { ", allowing that so few may agree by luck" } else { "" },
        ),
        (false, None) => format!(
            "The lines do not meet. The fix is where they come closest, {} (rms) from them.",
            length(best.rms)
        ),
    };
    match solutions.len() {
        1 => agreement,
        many => format!(
            "The data cannot tell {many} positions apart; a station off to one side would decide. \
             {agreement}"
        ),
    }
}
