//! The points that a search works on.

use std::ops::Deref;
use std::sync::Arc;

use cocircle_geometry::{Point, PointKind, Region};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::packed;

/// Points and what they stand for. They are cheap to clone, and reach a worker as one buffer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointSet {
    points: Arc<[Point]>,
    kind: PointKind,
}

impl PointSet {
    /// The same points as `kind`, which has a place for each if it has any.
    pub fn with_kind(self, kind: PointKind) -> Self {
        Self { kind, ..self }
    }

    /// What they stand for.
    pub fn kind(&self) -> &PointKind {
        &self.kind
    }

    /// Where each is drawn: a tangent at its place, and any other point where it is.
    pub fn places(&self) -> &[Point] {
        self.kind.places().unwrap_or(self)
    }

    /// The set that `change` makes of the points, and likewise of their places.
    pub fn changed(&self, change: &dyn Fn(&[Point]) -> Arc<[Point]>) -> Self {
        Self { points: change(self), kind: self.kind.with_places(change) }
    }

    /// The set of the points at `indices`.
    pub fn select(&self, indices: &[u32]) -> Self {
        self.changed(&|points| indices.iter().map(|&index| points[index as usize]).collect())
    }

    /// Whether a point lies in `region`: an axis by either end, and a tangent by its place.
    pub(crate) fn is_in(&self, index: usize, region: &Region) -> bool {
        let place = self.places()[index];
        region.contains(place) || self.kind == PointKind::Axes && region.contains(place.antipode())
    }

    /// The points at `indices`.
    pub(crate) fn at(&self, indices: &[u32]) -> impl Iterator<Item = Point> + Clone {
        indices.iter().map(|&index| self.points[index as usize])
    }
}

impl Deref for PointSet {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        &self.points
    }
}

impl From<&[Point]> for PointSet {
    fn from(points: &[Point]) -> Self {
        Self { points: points.into(), kind: PointKind::Points }
    }
}

impl FromIterator<Point> for PointSet {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        Self { points: points.into_iter().collect(), kind: PointKind::Points }
    }
}

#[derive(Serialize, Deserialize)]
struct Packed {
    #[serde(with = "packed")]
    points: Vec<[f64; 3]>,
    /// Empty unless the points are tangents.
    #[serde(with = "packed")]
    places: Vec<[f64; 3]>,
    is_axial: bool,
}

impl Serialize for PointSet {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let pack =
            |points: &[Point]| points.iter().map(|point| point.vector().to_array()).collect();
        let places = pack(self.kind.places().unwrap_or_default());
        Packed { points: pack(self), places, is_axial: self.kind.is_axial() }.serialize(out)
    }
}

impl<'de> Deserialize<'de> for PointSet {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Packed { points, places, is_axial } = Packed::deserialize(from)?;
        let unpack = |vectors: Vec<[f64; 3]>| {
            vectors.into_iter().map(|vector| Point::from_unit(vector.into())).collect()
        };
        let kind = match is_axial {
            true if places.is_empty() => PointKind::Axes,
            true => PointKind::Tangents(unpack(places)),
            false => PointKind::Points,
        };
        Ok(Self { points: unpack(points), kind })
    }
}
