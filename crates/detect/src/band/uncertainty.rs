//! How well a band's points fix its circle.
//!
//! The method is the sandwich estimate for M-estimators (Huber, 1967), whose information loses what
//! the doubt about each point's source takes (Louis, 1982). It is then widened for few points, and
//! for neighbours that wander together.

use cocircle_geometry::{Angle, Fit, outer, wander_factor, widening_for_few};
use glam::DMat3;

use super::fitting::BandFit;
use super::model::FREEDOM;

/// The arcs and the width are chosen by the same points, which the sandwich does not know. Without this
/// factor the 95% ellipse of a quarter arc held the truth in 92% of 240 scenes.
const SELECTION_WIDENING: f64 = 1.08;

impl BandFit {
    /// The circle with its uncertainty, unless the points leave a direction open.
    pub fn summary(&self) -> Option<Fit> {
        let scale = self.model.scale;
        let mut design = DMat3::ZERO;
        let mut total_weight = 0.0;
        let mut curvature = 0.0;
        let mut squares = 0.0;
        let mut scores = Vec::new();
        for term in &self.terms {
            let z = term.row.residual / scale;
            let share = self.membership(term);
            let weight = (FREEDOM + 1.0) / (FREEDOM + z * z);
            let pull = weight * z;
            let slope = weight * (FREEDOM - z * z) / (FREEDOM + z * z);
            design += outer(term.gradient) * (share * share);
            total_weight += share * share;
            curvature += share * (slope - (1.0 - share) * pull * pull);
            squares += share * z * z;
            if share > 0.01 {
                scores.push(share * pull);
            }
        }
        let count = self.count();
        let spare = count - self.basis.unknowns() as f64;
        // Points that agree to within their rounding are no more exact than that.
        let scatter =
            scores.iter().map(|score| score * score).sum::<f64>() * count / spare.max(1.0);
        let scatter = scatter.max(0.5 * total_weight);
        // Where the model holds the two are equal, and their ratio is mostly noise.
        let curvature = curvature.clamp(0.7 * scatter, 1.1 * scatter);
        let widening = widening_for_few(spare.max(1.0)) * SELECTION_WIDENING;
        let variance = scale * scale * total_weight * scatter / (curvature * curvature)
            * (widening * widening)
            * wander_factor(&scores);
        let rms = Angle::from_radians(scale * (squares / count).sqrt());
        Some(self.basis.fit(self.basis.inverse(design)? * variance, rms))
    }
}
