//! The charts of the best count against one of the controls.

use super::state::SearchControls;

/// Which control a chart varies.
#[derive(Clone, Copy, PartialEq)]
pub enum Chart {
    Radius,
    CellSize,
}

/// A chart's values, each with its count once that is computed.
pub type Series = Vec<(f64, Option<u32>)>;

impl Chart {
    pub const ALL: [Self; 2] = [Self::Radius, Self::CellSize];

    /// The controls of the search that gives the count at `x`.
    pub fn search_at(self, search: &SearchControls, x: f64) -> SearchControls {
        let plain =
            SearchControls { circles: 1, any_radius: false, gridless: false, ..search.clone() };
        match self {
            Self::Radius => SearchControls { radius_deg: x, ..plain },
            Self::CellSize => SearchControls { dtheta: x, ds: None, dphi: None, ..plain },
        }
    }
}
