//! One turn of the automatic search.

use cocircle_geometry::{Angle, Point};
use serde::{Deserialize, Serialize};

use crate::band::{BandModel, Cluster};

/// What all the tasks for one circle have in common.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct AutoIteration {
    pub(crate) radius: Option<Angle>,
    pub(crate) through: Option<Point>,
    pub(crate) clusters: Vec<Cluster>,
    pub(crate) previous: Vec<BandModel>,
}
