//! The points on a circle and beside it, in order around it.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::sphere::{Angle, Circle, Point, math};

/// How far the flanks reach from the circle, in tolerances. Each is twice the last.
pub(super) const REACHES: [f64; 4] = [4.0, 8.0, 16.0, 32.0];
/// More neighbours than this are sampled, which bounds the memory and the sorting.
const MOST_NEIGHBORS: usize = u16::MAX as usize - 1;

/// Where a neighbour lies across the circle.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Within the tolerance; `closeness` falls as a parabola from 1 on the circle to 0 at the edge.
    Band { closeness: f32 },
    /// `side` is 0 inside the circle and 1 outside; `level` is the first of `REACHES` to hold it.
    Flank { side: u8, level: u8 },
}

#[derive(Clone, Copy)]
pub(super) struct Neighbor {
    /// Radians around the centre, as `Circle::along` measures, to about 1e-5.
    pub along: f64,
    pub place: Place,
}

/// Areas are differences of squared chords from the centre, which is exact on the sphere.
pub(super) struct Surroundings {
    pub neighbors: Vec<Neighbor>,
    /// How many points each neighbour stands for; a power of two.
    pub stride: usize,
    pub band_area: f64,
    /// From the band's edge to each reach, inside and outside.
    pub flank_areas: [[f64; 2]; REACHES.len()],
    /// How many of `REACHES` are fair. Past its radius a circle has only an outer flank, which would
    /// make any small cluster stand out from the emptiness around it.
    pub levels: usize,
    /// The turn around the centre that covers one tolerance of the band's inner edge.
    pub unit: f64,
}

impl Surroundings {
    pub fn new(circle: Circle, tolerance: Angle, points: impl Iterator<Item = Point>) -> Self {
        let (radius, tolerance) = (circle.radius().radians(), tolerance.radians());
        let edges = |reach: f64| {
            [-reach, reach]
                .map(|reach| Angle::from_radians(radius + reach * tolerance).squared_chord())
        };
        let (band, flanks) = (edges(1.0), REACHES.map(edges));
        let band_area = (band[1] - band[0]).max(f64::MIN_POSITIVE);
        let place = |chord: f64| {
            if (band[0]..=band[1]).contains(&chord) {
                let across = 2.0 * (chord - band[0]) / band_area - 1.0;
                return Place::Band { closeness: (1.0 - across * across) as f32 };
            }
            let passed = flanks.iter().filter(|flank| (chord < flank[0]) | (chord > flank[1]));
            Place::Flank { side: u8::from(chord > band[1]), level: passed.count() as u8 }
        };

        let center = circle.center().vector();
        let (east, north) = circle.center().east_north();
        let [nearest, farthest] = flanks[REACHES.len() - 1];
        let (mut neighbors, mut seen, mut stride) = (Vec::new(), 0, 1);
        points.map(Point::vector).for_each(|point| {
            let chord = center.distance_squared(point);
            if (chord < nearest) | (chord > farthest) {
                return;
            }
            if neighbors.len() == MOST_NEIGHBORS {
                neighbors = neighbors.iter().copied().step_by(2).collect();
                stride *= 2;
            }
            if seen & (stride - 1) == 0 {
                let along = turn(north.dot(point), -east.dot(point));
                neighbors.push(Neighbor { along, place: place(chord) });
            }
            seen += 1;
        });
        // Positive floats sort as their bits do. An unstable sort may order ties by platform.
        neighbors.sort_by_key(|neighbor| neighbor.along.to_bits());
        Self {
            neighbors,
            stride,
            band_area,
            flank_areas: flanks.map(|flank| [band[0] - flank[0], flank[1] - band[1]]),
            levels: REACHES.iter().filter(|&&reach| reach * tolerance <= radius).count().max(1),
            unit: (tolerance / math::sin((radius - tolerance).max(0.0))).min(TAU),
        }
    }
}

/// The angle of (x, y) in [0, 2π], several times quicker than `atan2`
/// (Abramowitz and Stegun 4.4.47).
#[inline]
fn turn(x: f64, y: f64) -> f64 {
    let slope = x.abs().min(y.abs()) / x.abs().max(y.abs()).max(f64::MIN_POSITIVE);
    let terms = [0.020_835_1, -0.085_133, 0.180_141, -0.330_299_5, 0.999_866];
    let octant = slope * terms.iter().fold(0.0, |sum, term| sum * slope * slope + term);
    let quadrant = if y.abs() > x.abs() { FRAC_PI_2 - octant } else { octant };
    let half = if x < 0.0 { PI - quadrant } else { quadrant };
    if y < 0.0 { TAU - half } else { half }
}
