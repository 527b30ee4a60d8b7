//! A position from distances and bearings measured at known stations.
//!
//! Each observation is a line on which the position lies, and the fix minimises the sum of the
//! squared distances to those lines. All observations weigh the same.

mod observation;
mod search;

use serde::Serialize;

use super::geometry::Geometry;
use super::intersection::share_an_axis;
use super::solver::{Ellipse, Estimate, Row};
use super::{Angle, LatLon, Point, arc_in_words, written};
pub(crate) use observation::Locus;
pub use observation::{Observation, Reading, ReadingError};
use search::Search;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Fix {
    /// The best first. There is more than one where the data cannot tell them apart.
    pub solutions: Vec<Solution>,
    /// On a spheroid, how far the first solution is from the nearest one on the sphere of the same
    /// mean radius.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sphere_shift_km: Option<f64>,
    pub explanation: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Solution {
    #[serde(flatten)]
    pub position: LatLon,
    #[serde(rename = "rms_deg", serialize_with = "written::degrees")]
    pub rms: Angle,
    /// For each observation, how far the position lies outside its circle or right of its bearing.
    #[serde(rename = "residuals_deg", serialize_with = "written::each_in_degrees")]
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
pub struct Triangle {
    pub corners: [LatLon; 3],
    /// Where its medians meet.
    pub centroid: LatLon,
}

/// Why there is no fix.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{}{cause}", observation.map_or(String::new(), |i| format!("observation {}: ", i + 1)))]
pub struct FixError {
    /// The index of the observation at fault.
    pub observation: Option<usize>,
    pub cause: FixProblem,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FixProblem {
    #[error("a fix needs at least two distances or bearings, but got {0}")]
    TooFew(usize),
    #[error(transparent)]
    Reading(ReadingError),
    #[error(
        "the observations' lines all run the same way round one axis, so no point stands out; \
         add one from another station"
    )]
    OneAxis,
    #[error(
        "the lines meet best behind this station; a bearing runs from the station towards the \
         position, so check whether one is out by 180°"
    )]
    Behind,
}

pub(crate) fn fix(geometry: &dyn Geometry, observations: &[Observation]) -> Result<Fix, FixError> {
    let refusal = |observation, cause| FixError { observation, cause };
    let locus = |(index, &observation)| {
        Locus::new(observation, geometry)
            .map_err(|error| refusal(Some(index), FixProblem::Reading(error)))
    };
    let loci = observations.iter().enumerate().map(locus).collect::<Result<Vec<_>, _>>()?;
    if loci.len() < 2 {
        return Err(refusal(None, FixProblem::TooFew(loci.len())));
    }
    if loci.iter().all(|locus| share_an_axis(locus.circle(), loci[0].circle())) {
        return Err(refusal(None, FixProblem::OneAxis));
    }
    let search = Search { geometry, loci: &loci };
    let behind =
        |at: &Estimate| loci.iter().position(|line| line.has_behind_it(geometry, at.point));
    let mut minima = search.minima();
    let culprit = minima.first().and_then(behind);
    minima.retain(|minimum| behind(minimum).is_none());
    let Some(best) = minima.first() else {
        return Err(refusal(culprit, FixProblem::Behind));
    };
    let solutions: Vec<_> = minima.iter().map(|minimum| solution(&search, minimum.point)).collect();
    let explanation = explain(&solutions, search.is_exact(best), geometry.km_per_radian());
    Ok(Fix { solutions, sphere_shift_km: None, explanation })
}

fn solution(search: &Search, point: Point) -> Solution {
    let rows: Vec<Row> = search.rows(point).collect();
    let (estimate, spare) = (Estimate::new(point, &rows), rows.len() - 2);
    Solution {
        position: point.into(),
        rms: Angle::from_radians((estimate.squares / rows.len() as f64).sqrt()),
        residuals: rows.iter().map(|row| Angle::from_radians(row.residual)).collect(),
        ellipse: (spare > 0 && estimate.is_determined())
            .then(|| estimate.ellipse(estimate.deviation(spare))),
        triangle: triangle(search, point),
    }
}

fn triangle(search: &Search, fix: Point) -> Option<Triangle> {
    let &[a, b, c] = search.loci else { return None };
    let corner = |pair: [Locus; 2]| {
        let search = Search { loci: &pair, ..*search };
        (!share_an_axis(pair[0].circle(), pair[1].circle())).then(|| search.crossing_near(fix))?
    };
    let corners = [corner([a, b])?, corner([b, c])?, corner([c, a])?];
    let centroid = Point::from_vector(corners.iter().map(|corner| corner.vector()).sum())?;
    Some(Triangle { corners: corners.map(LatLon::from), centroid: centroid.into() })
}

fn explain(solutions: &[Solution], exact: bool, km_per_radian: Option<f64>) -> String {
    let length = |arc| arc_in_words(arc, km_per_radian);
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
