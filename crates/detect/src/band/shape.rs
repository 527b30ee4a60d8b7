//! Tells a band from the things that only look like one.

use cocircle_geometry::math;

use super::fitting::{BandFit, Term};
use super::model::WIDTH_PER_SCALE;

/// A circle with a smaller radius, in widths, is a heap with a thin middle.
const MIN_RADIUS_WIDTHS: f64 = 3.0;
/// Arcs that are shorter, in widths, are a long heap.
const MIN_LENGTH_WIDTHS: f64 = 10.0;
/// Flatness is measured on runs of so many neighbours, since a strip's edges need not be circles.
const RUN: usize = 40;
/// The mean flatness of runs of normal scatter, and its deviation from run to run.
const NORMAL_FLATNESS: [f64; 2] = [-0.04, 0.11];
/// Even scatter between two edges gives 0.21, and two thin rings side by side 0.7.
const MIN_STRIP_FLATNESS: f64 = 0.09;
const MIN_SPLIT_FLATNESS: f64 = 0.36;
/// A flat band that is longer, in widths, is a ring with even noise and no survey.
const MAX_STRIP_WIDTHS: f64 = 700.0;

/// What a fitted band is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Band,
    /// Too short or too fat to have a direction.
    Heap,
    /// Evenly filled between two edges with nothing beyond: the footprint of a survey.
    Strip,
    /// Two bands side by side.
    Split,
}

impl BandFit {
    pub fn shape(&self) -> Shape {
        let width = WIDTH_PER_SCALE * self.model.scale;
        let longest = self.model.arcs().iter().map(|arc| arc.sweep).fold(0.0, f64::max);
        let radius = self.model.circle.radius();
        if radius.radians() < MIN_RADIUS_WIDTHS * width
            || longest * radius.sin() < MIN_LENGTH_WIDTHS * width
        {
            return Shape::Heap;
        }
        let is_member = |term: &&Term| self.membership(term) > 0.5;
        let residuals: Vec<f64> =
            self.terms.iter().filter(is_member).map(|it| it.row.residual).collect();
        let runs = residuals.len() / RUN;
        // A traced line is flat in the same way, but its neighbours agree.
        if runs == 0 || is_traced(&residuals) {
            return Shape::Band;
        }
        let flatness = residuals.chunks_exact(RUN).map(flatness).sum::<f64>() / runs as f64;
        let [normal, deviation] = NORMAL_FLATNESS;
        let is_flat =
            flatness > MIN_STRIP_FLATNESS.max(normal + 3.0 * deviation / (runs as f64).sqrt());
        // Among other points the members are cut off where they become unlikely, so look flat anyway.
        let near = self.terms.iter().filter(|term| term.row.residual.abs() < 6.0 * width).count();
        let is_alone = (near - residuals.len().min(near)) * 20 < residuals.len();
        if is_flat && flatness > MIN_SPLIT_FLATNESS {
            Shape::Split
        } else if is_flat && is_alone && self.model.length() < MAX_STRIP_WIDTHS * width {
            Shape::Strip
        } else {
            Shape::Band
        }
    }
}

/// The log-likelihood for each value of an even distribution over that of a normal one.
fn flatness(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let variance = values.iter().map(|value| math::square(value - mean)).sum::<f64>() / count;
    let highest = values.iter().copied().fold(f64::MIN, f64::max);
    let range = highest - values.iter().copied().fold(f64::MAX, f64::min);
    let normal_spread = (std::f64::consts::TAU * std::f64::consts::E * variance).sqrt();
    if range > 0.0 { math::ln(normal_spread / range) } else { 0.0 }
}

/// Whether neighbours' residuals correlate by more than a half, by von Neumann's ratio.
fn is_traced(residuals: &[f64]) -> bool {
    let steps: f64 = residuals.windows(2).map(|pair| math::square(pair[1] - pair[0])).sum();
    steps <= residuals.iter().map(|residual| residual * residual).sum()
}
