//! A circle that may be worth reporting.
//!
//! Duplicates are found by MinHash (Broder, "On the resemblance and containment of documents", 1997).
//! Eight hashes are enough to tell circles that share most members from those that share few.

use cocircle_geometry::{Circle, Point, SeededRng, sorted_by};
use serde::{Deserialize, Serialize};

const HASH_COUNT: usize = 8;

/// A circle with its score.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Candidate {
    pub(crate) circle: Circle,
    /// How far it stands out, as a log-likelihood ratio.
    pub(crate) score: f64,
    /// The least hash of its members under each of several functions. Two circles agree in one as
    /// often as they share a member, and very different circles can follow the same short arc.
    minhash: [u64; HASH_COUNT],
}

impl Candidate {
    pub(crate) fn new(circle: Circle, score: f64, members: impl Iterator<Item = Point>) -> Self {
        let mut minhash = [1 << 33; HASH_COUNT];
        for member in members {
            let [x, y, z] = member.vector().to_array().map(f64::to_bits);
            let mut hashes = SeededRng::new(x ^ y.rotate_left(32));
            // x and y leave only the sign of z open, which tells a point from its mirror image.
            let mut hash = || u64::from(hashes.next_u64() as u32) << 1 | z >> 63;
            minhash = minhash.map(|min| min.min(hash()));
        }
        Self { circle, score, minhash }
    }

    fn duplicates(&self, other: &Self) -> bool {
        let shared = self.minhash.iter().zip(&other.minhash).filter(|(a, b)| a == b);
        shared.count() * 2 > HASH_COUNT
    }
}

/// The best `count` candidates, best first, without those that repeat a better one.
pub(crate) fn top_distinct(candidates: Vec<Candidate>, count: usize) -> Vec<Candidate> {
    let mut kept: Vec<Candidate> = Vec::new();
    for candidate in sorted_by(&candidates, |it| -it.score) {
        if kept.len() < count && !kept.iter().any(|better| better.duplicates(&candidate)) {
            kept.push(candidate);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use cocircle_geometry::Angle;

    #[test]
    fn parallels_that_mirror_each_other_are_two_candidates() {
        let parallel = |lat: f64| {
            let members = (0..12).map(|step| Point::from_lat_lon(lat, 30.0 * f64::from(step)));
            let circle = Circle::new(Point::NORTH_POLE, Angle::from_degrees(90.0 - lat));
            Candidate::new(circle, 1.0, members.map(Result::unwrap))
        };
        assert_eq!(top_distinct(vec![parallel(40.0), parallel(-40.0), parallel(40.0)], 3).len(), 2);
    }
}
