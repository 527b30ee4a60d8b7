//! Geodesics with a limit on their work, for a caller that must not be kept waiting.

use std::cell::Cell;

use glam::DVec2;

use super::Geodesics;
use crate::{Body, GeodesicSegment, Metric, Point};

/// Once the work is spent, paths are the sphere's. These cost little, so a solver soon ends, and
/// its answer must then be thrown away.
pub(super) struct Metered<'a> {
    on: &'a Geodesics,
    work_per_path: u64,
    work_left: Cell<Option<u64>>,
}

impl<'a> Metered<'a> {
    pub fn new(on: &'a Geodesics, max_work: u64) -> Self {
        Self { on, work_per_path: on.work_per_path(), work_left: Cell::new(Some(max_work)) }
    }

    pub fn is_spent(&self) -> bool {
        self.work_left.get().is_none()
    }
}

impl Metric for Metered<'_> {
    fn km_per_radian(&self) -> Option<f64> {
        self.on.km_per_radian()
    }

    fn is_sphere(&self) -> bool {
        false
    }

    fn path(&self, from: Point, to: Point) -> GeodesicSegment {
        let left = self.work_left.get().and_then(|left| left.checked_sub(self.work_per_path));
        self.work_left.set(left);
        if self.is_spent() { Body::Sky.path(from, to) } else { self.on.path(from, to) }
    }

    fn scale(&self, point: Point) -> DVec2 {
        if self.is_spent() { Body::Sky.scale(point) } else { self.on.scale(point) }
    }
}
