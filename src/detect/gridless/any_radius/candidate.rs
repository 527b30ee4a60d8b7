//! A circle that may be worth reporting.

use serde::{Deserialize, Serialize};

use crate::sphere::{Circle, Point};

const HASHES: usize = 8;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Candidate {
    pub(super) circle: Circle,
    /// How far it stands out, on the scale of `evidence`.
    pub(super) score: f64,
    /// The least hash of its members under each of several functions. Two circles agree in one as
    /// often as they share a member, and very different circles can follow the same short arc.
    fingerprint: [u32; HASHES],
}

impl Candidate {
    pub(super) fn new(circle: Circle, score: f64, members: impl Iterator<Item = Point>) -> Self {
        let mut fingerprint = [u32::MAX; HASHES];
        for member in members {
            let [x, y, _] = member.vector().to_array().map(f64::to_bits);
            let mut hashes = fastrand::Rng::with_seed(x ^ y.rotate_left(32));
            fingerprint = fingerprint.map(|least| least.min(hashes.u64(..) as u32));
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
