//! A region as text, which leaves out its defaults, and in binary formats, which cannot.

use glam::DVec2;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::map::MapRing;
use super::{Edges, Loop, Map, Region, StoredRegion};
use crate::LatLon;

/// The fields of [`StoredRegion`], all written out.
#[derive(Serialize, Deserialize)]
struct Whole {
    polygons: Polygons<(Vec<LatLon>, Option<LatLon>)>,
    map: Option<(Polygons<WholeMapRing>, Edges)>,
    inverted: bool,
}

type Polygons<Ring> = Vec<Vec<Ring>>;
type WholeMapRing = (Vec<DVec2>, bool);

fn each_ring<From, To>(polygons: &[Vec<From>], convert: fn(&From) -> To) -> Polygons<To> {
    polygons.iter().map(|rings| rings.iter().map(convert).collect()).collect()
}

impl Serialize for Region {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if out.is_human_readable() {
            return self.stored.serialize(out);
        }
        let StoredRegion { ref polygons, ref map, inverted } = self.stored;
        let polygons = each_ring(polygons, |ring| (ring.vertices.clone(), ring.interior_point));
        let map = map.as_ref().map(|map| {
            (each_ring(&map.polygons, |ring| (ring.positions.clone(), ring.short_way)), map.edges)
        });
        Whole { polygons, map, inverted }.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Region {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let stored = if from.is_human_readable() {
            StoredRegion::deserialize(from)?
        } else {
            Whole::deserialize(from)?.into()
        };
        Self::try_from(stored).map_err(D::Error::custom)
    }
}

impl From<Whole> for StoredRegion {
    fn from(Whole { polygons, map, inverted }: Whole) -> Self {
        let polygons = each_ring(&polygons, |&(ref vertices, interior_point)| Loop {
            vertices: vertices.clone(),
            interior_point,
        });
        let map = map.map(|(rings, edges)| {
            let rings = each_ring(&rings, |&(ref positions, short_way)| MapRing {
                positions: positions.clone(),
                short_way,
            });
            Map { polygons: rings.into(), edges }
        });
        Self { polygons: polygons.into(), map, inverted }
    }
}
