//! A quick stand-in for a search that takes long.

use cocircle_detect::hough::{Grid, HoughParams, Voting};
use cocircle_detect::{HoughOptions, Method, SearchOptions, estimated_sweep_ms};

/// With fewer voters, a preview's peaks would be mostly noise.
const MIN_VOTERS: usize = 15_000;

/// A search on a coarser grid, and with fewer voters where there are very many, that one core
/// should finish within `budget` milliseconds. The searches that stream their circles have none.
pub fn preview(options: &SearchOptions, points: usize, budget: f64) -> Option<SearchOptions> {
    let mut hough = match options.method() {
        Method::Grid(hough) => hough,
        Method::Tolerance { radius, tolerance } => {
            // A cell's γ is about 0.7 Δθ.
            let grid =
                Grid::equal_area((tolerance.degrees() / 0.7).clamp(0.01, 180.0), None).ok()?;
            HoughOptions::new(HoughParams::new(grid, radius, Voting::Crossed))
        }
        Method::AnyRadius { .. } | Method::Automatic { .. } => return None,
    };
    while estimated_sweep_ms(hough, points) > budget && hough.params.grid().rings() > 1 {
        let params = hough.params;
        if points / hough.stride as usize > 2 * MIN_VOTERS && params.grid().rings() <= 720 {
            hough.stride *= 2;
        } else {
            hough.params =
                HoughParams::new(params.grid().coarser(1.25), params.radius(), params.voting());
        }
    }
    Some(options.with_hough(hough))
}
