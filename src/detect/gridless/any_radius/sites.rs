//! The points as the search for any radius sees them: sampled, without repeats, and weighted.

use crate::sphere::{Angle, Point, Random};

/// More points than this are sampled.
pub(super) const MOST_SITES: usize = 20_000;
/// Points in one cube of this side, in tolerances, are one site.
const SAME_SITE: f64 = 0.5;
/// Sites in one cube of this side, in tolerances, are a crowd.
const CROWD: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Site {
    pub point: Point,
    /// One over the root of the size of its crowd.
    pub solitude: f64,
}

/// How far apart the two points are that propose a circle.
#[derive(Clone, Copy)]
pub(super) enum Range {
    Close,
    Far,
}

impl Site {
    /// Close pairs look for dense arcs and small rings, which are crowds themselves. Far pairs look
    /// for thin circles, which any few clusters would outvote if a crowd counted as more than two.
    pub fn weight(&self, range: Range) -> f64 {
        match range {
            Range::Close => self.solitude,
            Range::Far => (2.0 * self.solitude * self.solitude).min(1.0),
        }
    }
}

/// In random order.
pub struct Sites(pub(super) Vec<Site>);

impl Sites {
    pub fn new(points: &[Point], left: &[u32], tolerance: Angle) -> Self {
        let mut random = Random::new(0);
        let stride = (left.len() as f64 / MOST_SITES as f64).max(1.0);
        // One from each stride, but not the first: that could follow the rows of a gridded file.
        let pick = |nth: usize| {
            let index = (nth as f64 * stride + random.between(0.0, stride.floor())) as usize;
            points[left[index.min(left.len() - 1)] as usize]
        };
        let mut sample: Vec<Point> = (0..left.len().min(MOST_SITES)).map(pick).collect();

        let cube = |side: f64| {
            // Under a huge tolerance the points would otherwise all be one site.
            let scale = 1.0 / (side * tolerance.radians().min(0.02));
            move |point: &Point| (point.vector() * scale).floor().to_array().map(|x| x as i64)
        };
        let (site_of, crowd_of) = (cube(SAME_SITE), cube(CROWD));
        sample.sort_by_cached_key(|point| (crowd_of(point), site_of(point)));
        sample.dedup_by_key(|point| site_of(point));
        let crowds = sample.chunk_by(|a, b| crowd_of(a) == crowd_of(b));
        let mut sites: Vec<Site> = crowds
            .flat_map(|crowd| {
                let solitude = 1.0 / (crowd.len() as f64).sqrt();
                crowd.iter().map(move |&point| Site { point, solitude })
            })
            .collect();
        for last in (1..sites.len()).rev() {
            sites.swap(last, random.between(0.0, last as f64 + 1.0) as usize);
        }
        Self(sites)
    }
}
