//! The points that a search works on.

use std::ops::Deref;
use std::sync::Arc;

use cocircle_geometry::Point;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::packed;

/// Points that are cheap to clone, and that reach a worker as one buffer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointSet(Arc<[Point]>);

impl PointSet {
    /// The points at `indices`.
    pub(crate) fn at(&self, indices: &[u32]) -> impl Iterator<Item = Point> + Clone {
        indices.iter().map(|&index| self.0[index as usize])
    }
}

impl Deref for PointSet {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        &self.0
    }
}

impl From<&[Point]> for PointSet {
    fn from(points: &[Point]) -> Self {
        Self(points.into())
    }
}

impl FromIterator<Point> for PointSet {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        Self(points.into_iter().collect())
    }
}

impl Serialize for PointSet {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let vectors: Vec<[f64; 3]> = self.iter().map(|point| point.vector().to_array()).collect();
        packed::serialize(&vectors, out)
    }
}

impl<'de> Deserialize<'de> for PointSet {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let vectors: Vec<[f64; 3]> = packed::deserialize(from)?;
        Ok(vectors.into_iter().map(|vector| Point::from_unit(vector.into())).collect())
    }
}
