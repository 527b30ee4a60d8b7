//! A quick stand-in for a search that takes long.

use cocircle_detect::hough::{Grid, HoughParams, Voting};
use cocircle_detect::{HoughOptions, Method, SearchOptions, estimated_sweep_ms};

/// With fewer voters, a preview's peaks would be mostly noise.
const MIN_VOTERS: usize = 15_000;

/// A search on a coarser grid, and with fewer voters where there are very many, that one core
/// should finish within `budget` milliseconds. Any radius has none, since it streams its circles.
pub fn preview(settings: &SearchOptions, points: usize, budget: f64) -> Option<SearchOptions> {
    let mut search = match settings.method() {
        Method::Grid(search) => search,
        Method::Tolerance { radius, tolerance } => {
            // A cell's γ is about 0.7 Δθ.
            let grid =
                Grid::equal_area((tolerance.degrees() / 0.7).clamp(0.01, 180.0), None).ok()?;
            HoughOptions::new(HoughParams::new(grid, radius, Voting::Crossed))
        }
        Method::AnyRadius { .. } => return None,
    };
    while estimated_sweep_ms(search, points) > budget && search.params.grid().rings() > 1 {
        let transform = search.params;
        if points / search.stride as usize > 2 * MIN_VOTERS && transform.grid().rings() <= 720 {
            search.stride *= 2;
        } else {
            search.params = HoughParams::new(
                transform.grid().coarser(1.25),
                transform.radius(),
                transform.voting(),
            );
        }
    }
    Some(settings.with_hough(search))
}
