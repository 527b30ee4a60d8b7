//! The points as the search for any radius sees them: sampled, without repeats, and weighted.
//!
//! The method is a stratified sample, thinned on a grid of voxels and weighted by the density in
//! larger ones, which are as wide as the side bands that rank a proposal.

use cocircle_geometry::{Angle, Point, SeededRng};

/// More points than this are sampled.
pub(crate) const MAX_SAMPLE_SIZE: usize = 20_000;
/// Points in one cube of this side, in tolerances, are merged.
const MERGE_VOXEL: f64 = 0.5;
/// Points in one cube of this side, in tolerances, are a cluster.
const DENSITY_VOXEL: f64 = 8.0;

#[derive(Clone, Copy)]
pub(crate) struct SamplePoint {
    pub position: Point,
    /// One over the root of the size of its cluster.
    pub density_weight: f64,
}

/// How far apart the two points are that propose a circle.
#[derive(Clone, Copy)]
pub(crate) enum PairScale {
    Near,
    Far,
}

impl SamplePoint {
    /// Near pairs look for dense arcs and small rings, which are clusters themselves. Far pairs look
    /// for thin circles, which any few clusters would outvote if a cluster counted as more than two.
    pub fn weight(&self, pair_scale: PairScale) -> f64 {
        match pair_scale {
            PairScale::Near => self.density_weight,
            PairScale::Far => (2.0 * self.density_weight * self.density_weight).min(1.0),
        }
    }
}

/// In random order.
pub(crate) struct Sample {
    pub points: Vec<SamplePoint>,
}

impl Sample {
    pub fn new(points: &[Point], remaining: &[u32], tolerance: Angle) -> Self {
        let mut random = SeededRng::new(0);
        let stride = (remaining.len() as f64 / MAX_SAMPLE_SIZE as f64).max(1.0);
        // One from each stride, but not the first: that could follow the rows of a gridded file.
        let pick = |nth: usize| {
            let index = (nth as f64 * stride + random.uniform(0.0, stride.floor())) as usize;
            points[remaining[index.min(remaining.len() - 1)] as usize]
        };
        let mut sample: Vec<Point> = (0..remaining.len().min(MAX_SAMPLE_SIZE)).map(pick).collect();

        let cube = |side: f64| {
            // Under a huge tolerance the whole sample would otherwise merge into one point.
            let scale = 1.0 / (side * tolerance.radians().min(0.02));
            move |point: &Point| (point.vector() * scale).floor().to_array().map(|x| x as i64)
        };
        let (merge_voxel, density_voxel) = (cube(MERGE_VOXEL), cube(DENSITY_VOXEL));
        sample.sort_by_cached_key(|point| (density_voxel(point), merge_voxel(point)));
        sample.dedup_by_key(|point| merge_voxel(point));
        let voxels = sample.chunk_by(|a, b| density_voxel(a) == density_voxel(b));
        let mut points: Vec<SamplePoint> = voxels
            .flat_map(|voxel| {
                let density_weight = 1.0 / (voxel.len() as f64).sqrt();
                voxel.iter().map(move |&point| SamplePoint { position: point, density_weight })
            })
            .collect();
        for last in (1..points.len()).rev() {
            points.swap(last, random.uniform(0.0, last as f64 + 1.0) as usize);
        }
        Self { points }
    }
}
