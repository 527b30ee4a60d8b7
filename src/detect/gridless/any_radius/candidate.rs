//! A circle that may be worth reporting.

use serde::{Deserialize, Serialize};

use crate::sphere::{Circle, Point, Random};

const HASHES: usize = 8;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Candidate {
    pub(super) circle: Circle,
    /// How far it stands out, on the scale of `evidence`.
    pub(super) score: f64,
    /// The least hash of its members under each of several functions. Two circles agree in one as
    /// often as they share a member, and very different circles can follow the same short arc.
    fingerprint: [u64; HASHES],
}

impl Candidate {
    pub(super) fn new(circle: Circle, score: f64, members: impl Iterator<Item = Point>) -> Self {
        let mut fingerprint = [1 << 33; HASHES];
        for member in members {
            let [x, y, z] = member.vector().to_array().map(f64::to_bits);
            let mut hashes = Random::new(x ^ y.rotate_left(32));
            // x and y leave only the sign of z open, which tells a point from its mirror image.
            let mut hash = || u64::from(hashes.next_u64() as u32) << 1 | z >> 63;
            fingerprint = fingerprint.map(|least| least.min(hash()));
        }
        Self { circle, score, fingerprint }
    }

    fn repeats(&self, other: &Self) -> bool {
        let shared = self.fingerprint.iter().zip(&other.fingerprint).filter(|(a, b)| a == b);
        shared.count() * 2 > HASHES
    }
}

/// The best `count` candidates, best first, without those that repeat a better one.
pub(super) fn shortlist(mut candidates: Vec<Candidate>, count: usize) -> Vec<Candidate> {
    candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
    let mut kept: Vec<Candidate> = Vec::new();
    for candidate in candidates {
        if kept.len() < count && !kept.iter().any(|better| better.repeats(&candidate)) {
            kept.push(candidate);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sphere::Angle;

    #[test]
    fn parallels_that_mirror_each_other_are_two_candidates() {
        let parallel = |lat: f64| {
            let members = (0..12).map(|step| Point::from_lat_lon(lat, 30.0 * f64::from(step)));
            let circle = Circle::new(Point::NORTH_POLE, Angle::from_degrees(90.0 - lat));
            Candidate::new(circle, 1.0, members.map(Result::unwrap))
        };
        assert_eq!(shortlist(vec![parallel(40.0), parallel(-40.0), parallel(40.0)], 3).len(), 2);
    }
}
