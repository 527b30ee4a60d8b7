//! What a fitted band says about any point.

use std::f64::consts::TAU;

use cocircle_geometry::{Angle, Circle, Point};
use serde::{Deserialize, Serialize};

use super::cluster::Cluster;
use super::floor::Floor;

/// The degrees of freedom of the profile across a band. Real bands have heavy tails, and with 4 a
/// normal one loses only a tenth of its precision.
pub(super) const FREEDOM: f64 = 4.0;
/// Fitted to normal scatter, the profile's scale comes out as σ divided by this.
pub(super) const WIDTH_PER_SCALE: f64 = 1.19;

/// Student's density at `z` scales from the middle.
#[inline]
pub(super) fn profile(z: f64) -> f64 {
    let base = 1.0 + z * z / FREEDOM;
    0.375 / (base * base * base.sqrt())
}

/// A part of a circle along which a band has so many points per radian of position angle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stretch {
    pub start: f64,
    pub sweep: f64,
    pub rate: f64,
}

impl Stretch {
    #[inline]
    pub fn contains(&self, position_angle: f64) -> bool {
        let past = position_angle - self.start;
        past - TAU * (past / TAU).floor() <= self.sweep
    }
}

/// A band, with the background that it was fitted against.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BandModel {
    pub(crate) circle: Circle,
    /// The scale of the profile, in radians.
    pub(super) scale: f64,
    /// How far from the circle the model holds, in radians.
    pub(super) reach: f64,
    /// In order along the circle. Those that touch make one arc.
    pub(super) stretches: Vec<Stretch>,
    pub(super) floor: Floor,
    pub(super) clusters: Vec<Cluster>,
}

impl BandModel {
    /// The scatter across the band, on the scale of a normal distribution's σ.
    pub(crate) fn width(&self) -> Angle {
        Angle::from_radians(WIDTH_PER_SCALE * self.scale)
    }

    /// The probability that a point belongs to the band.
    pub(crate) fn membership(&self) -> impl Fn(Point) -> f64 {
        let is_near = self.circle.within_band(Angle::from_radians(self.reach));
        move |point| if is_near(point) { self.probability(point) } else { 0.0 }
    }

    fn probability(&self, point: Point) -> f64 {
        let position_angle = self.circle.position_angle(point).radians();
        let Some(stretch) = self.stretches.iter().find(|it| it.contains(position_angle)) else {
            return 0.0;
        };
        let distance = self.circle.center().distance(point);
        let z = (distance - self.circle.radius()).radians() / self.scale;
        let own = stretch.rate * profile(z) / (self.scale * distance.sin().max(self.scale));
        let clusters: f64 = self.clusters.iter().map(|cluster| cluster.density(point)).sum();
        own / (own + self.floor.at(position_angle) + clusters)
    }

    /// The occupied arcs: stretches that touch, joined, with their mean rate.
    pub(crate) fn arcs(&self) -> Vec<Stretch> {
        let touches = |first: &Stretch, next: &Stretch| {
            let gap = (next.start - first.start - first.sweep).rem_euclid(TAU);
            gap.min(TAU - gap) < 1e-12
        };
        let join = |first: &mut Stretch, next: Stretch| {
            let count = first.rate * first.sweep + next.rate * next.sweep;
            first.sweep = (first.sweep + next.sweep).min(TAU);
            first.rate = count / first.sweep;
        };
        let mut arcs: Vec<Stretch> = Vec::new();
        for &stretch in &self.stretches {
            match arcs.last_mut() {
                Some(last) if touches(last, &stretch) => join(last, stretch),
                _ => arcs.push(stretch),
            }
        }
        if let [first, .., last] = &mut arcs[..]
            && touches(last, first)
        {
            join(last, *first);
            arcs.remove(0);
        }
        arcs
    }

    /// Whether the two are one band, fitted twice.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let is_near = self.circle.within_band(self.width());
        let is_followed = |stretch: &Stretch| {
            [0.1, 0.5, 0.9].into_iter().all(|share| {
                let point = other
                    .circle
                    .point_at(Angle::from_radians(stretch.start + share * stretch.sweep));
                let angle = self.circle.position_angle(point).radians();
                is_near(point) && self.stretches.iter().any(|own| own.contains(angle))
            })
        };
        (0.7..1.4).contains(&(self.scale / other.scale)) && other.stretches.iter().all(is_followed)
    }

    /// The length of the occupied arcs, in radians on the sphere.
    pub(crate) fn length(&self) -> f64 {
        self.stretches.iter().map(|it| it.sweep).sum::<f64>() * self.circle.radius().sin()
    }
}
