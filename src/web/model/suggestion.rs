//! The vote that would find a circle which the automatic search or a fit gave.

use super::Scale;
use super::state::SearchControls;
use cocircle_detect::estimated_sweep_ms;
use cocircle_geometry::{Angle, decimals_for, round_significant, round_to};

/// The stops of Δθ's slider, short of those whose cells would be a pattern of their own.
const CELL_HEIGHTS: Scale = Scale::Ratio { min: MIN_DTHETA, max: MAX_DTHETA };
const MIN_DTHETA: f64 = 0.01;
const MAX_DTHETA: f64 = 5.0;
/// A cell so many widths high has most of a band's points for its voters.
const CELL_WIDTHS: f64 = 3.0;
/// Thinner curves than this share of their radius would not show, nor this over the number of them.
const MIN_SHARE: f64 = 1.0 / 600.0;
const MIN_SHARE_OF_ALL: f64 = 0.15;
/// A circle that spans fewer cells from centre to edge makes no peak.
const MIN_RADIUS_CELLS: f64 = 4.0;
/// Cells grow until one core sweeps them in so many milliseconds.
const MAX_SWEEP_MS: f64 = 1500.0;

/// Where the sliders stand for one circle. All are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Suggestion {
    radius: f64,
    dtheta: f64,
    /// Only for a circle that is too small for the finest grid, and that this tolerance finds.
    pub tolerance: Option<f64>,
}

impl Suggestion {
    /// For a band of this radius and width among so many points.
    pub fn new(radius: Angle, width: Angle, points: usize) -> Self {
        // About a shared axis, a radius may be that of the farther centre.
        let radius = radius.degrees().min(180.0 - radius.degrees()).clamp(1e-6, 90.0);
        let visible = radius * MIN_SHARE.max(MIN_SHARE_OF_ALL / points.max(1) as f64);
        let ideal = (CELL_WIDTHS * width.degrees()).max(visible).min(radius / MIN_RADIUS_CELLS);
        let radius = round_to(radius, decimals_for(ideal, 2).max(0)).clamp(1e-6, 90.0);
        let is_too_small = radius < MIN_RADIUS_CELLS * MIN_DTHETA;
        let tolerance = is_too_small.then(|| round_significant(ideal, 2).max(1e-7));

        let mut stop = CELL_HEIGHTS.position(ideal.clamp(MIN_DTHETA, MAX_DTHETA));
        loop {
            let suggestion = Self { radius, dtheta: CELL_HEIGHTS.value(stop), tolerance };
            let hough = Self::vote(Some(suggestion), &SearchControls::default()).hough();
            let is_slow = hough.is_ok_and(|it| estimated_sweep_ms(it, points) > MAX_SWEEP_MS);
            if is_too_small || !is_slow || suggestion.dtheta >= MAX_DTHETA {
                return suggestion;
            }
            stop += 1.0;
        }
    }

    /// The controls of a plain vote for two circles, as suggested or else with the sliders of
    /// `search`.
    pub fn vote(suggestion: Option<Self>, search: &SearchControls) -> SearchControls {
        SearchControls {
            radius_deg: suggestion.map_or(search.radius_deg, |it| it.radius),
            dtheta: suggestion.map_or(search.dtheta, |it| it.dtheta),
            radius_unit: search.radius_unit,
            great_only: search.great_only,
            shared_axis: search.shared_axis,
            through: search.through.clone(),
            body: search.body,
            ..SearchControls::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn suggested(radius: f64, width: f64, points: usize) -> Suggestion {
        Suggestion::new(Angle::from_degrees(radius), Angle::from_degrees(width), points)
    }

    #[test]
    fn cells_are_about_three_widths_high() {
        let expected = Suggestion { radius: 1.53, dtheta: 0.12, tolerance: None };
        assert_eq!(suggested(1.531_234, 0.04, 3000), expected);
    }

    #[test]
    fn a_circle_too_small_for_the_grid_gets_a_tolerance() {
        assert_eq!(suggested(0.005, 0.0001, 500).tolerance, Some(0.0003));
    }

    #[test]
    fn every_suggestion_is_a_valid_vote_that_is_soon_counted() {
        for radius in [0.0, 1e-7, 0.05, 3.0, 89.999, 90.0] {
            for width in [0.0, 1e-5, 0.3, 40.0] {
                for points in [3, 1_000_000] {
                    let suggestion = suggested(radius, width, points);
                    let vote = Suggestion::vote(Some(suggestion), &SearchControls::default());
                    let cost = estimated_sweep_ms(vote.hough().unwrap(), points);
                    assert!(suggestion.tolerance.is_some() || cost <= MAX_SWEEP_MS);
                }
            }
        }
    }
}
