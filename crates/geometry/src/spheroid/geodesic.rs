//! The direct and inverse geodesic problems, for any flattening.

use std::f64::consts::PI;

use geographiclib_rs::{DirectGeodesic, InverseGeodesic};
use glam::DVec2;

use super::{Geodesic, Spheroid, integrated};
use crate::{Angle, Circle, GeodesicSegment, Metric, Point};

/// Up to this flattening, geographiclib's series are as exact as f64.
const SERIES_LIMIT: f64 = 0.01;

/// The geodesics of one spheroid.
#[derive(Clone, Debug)]
pub struct Geodesics {
    spheroid: Spheroid,
    series: Option<geographiclib_rs::Geodesic>,
    half_meridian_km: f64,
}

impl Geodesics {
    /// Prepares for problems on `spheroid`.
    pub fn new(spheroid: Spheroid) -> Self {
        let flattening = spheroid.flattening();
        let series = (flattening.abs() <= SERIES_LIMIT)
            .then(|| geographiclib_rs::Geodesic::new(spheroid.a(), flattening));
        Self { spheroid, series, half_meridian_km: integrated::half_meridian(spheroid) }
    }

    /// The surface that they run on.
    pub fn spheroid(&self) -> Spheroid {
        self.spheroid
    }

    /// From pole to pole: no two points are farther apart.
    pub fn half_meridian_km(&self) -> f64 {
        self.half_meridian_km
    }

    /// About how many inverse problems by series take as long as one on this spheroid. Quadrature
    /// needs more panels with each doubling of the ratio of the axes.
    pub(super) fn work_per_path(&self) -> u64 {
        if self.series.is_some() {
            return 1;
        }
        let doublings = (self.spheroid.a() / self.spheroid.b()).log2().abs();
        (4.0 + 4.0 * doublings) as u64
    }

    /// The point reached after `km`, which may be negative, and the bearing on arriving there.
    pub fn direct(&self, from: Point, bearing: Angle, km: f64) -> (Point, Angle) {
        let Some(series) = &self.series else {
            return integrated::direct(self.spheroid, from, bearing, km);
        };
        let (lat, lon, end): (f64, f64, f64) =
            series.direct(from.lat(), from.lon(), bearing.degrees(), km);
        let point = Point::from_lat_lon(lat, lon).expect("geographiclib reduces its angles");
        (point, Angle::from_degrees(end))
    }

    /// The point reached after `distance`, of which 180° is the way from pole to pole.
    pub(super) fn destination(&self, from: Point, bearing: Angle, distance: Angle) -> Point {
        self.direct(from, bearing, distance.degrees() / 180.0 * self.half_meridian_km).0
    }

    /// The shortest geodesic, or one of them where several are as short.
    pub fn inverse(&self, from: Point, to: Point) -> Geodesic {
        let Some(series) = &self.series else {
            return integrated::inverse(self.spheroid, from, to);
        };
        let (km, start, end, reduced_km, _arc) =
            series.inverse(from.lat(), from.lon(), to.lat(), to.lon());
        Geodesic {
            km,
            start: Angle::from_degrees(start),
            end: Angle::from_degrees(end),
            reduced_km,
        }
    }

    /// Whether the geodesic that leaves at `bearing` is still the shortest way after `km`.
    pub(super) fn is_shortest(&self, from: Point, bearing: Angle, km: f64) -> bool {
        let (a, b) = (self.spheroid.a(), self.spheroid.b());
        // No geodesic has a rival within π over the root of the greatest curvature.
        km < PI * b.min(a * a / b)
            || km - self.inverse(from, self.direct(from, bearing, km).0).km < 1e-12 * km
    }

    /// How far the geodesic that leaves at `bearing` stays the shortest way.
    pub(super) fn cut_distance_km(&self, from: Point, bearing: Angle) -> f64 {
        bisect(0.0, self.half_meridian_km, |km| self.is_shortest(from, bearing, km))
    }
}

/// Bisects between a value that passes `test` and one that fails it.
pub(super) fn bisect(mut passes: f64, mut fails: f64, test: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..24 {
        let middle = (passes + fails) / 2.0;
        *(if test(middle) { &mut passes } else { &mut fails }) = middle;
    }
    passes
}

impl Metric for Geodesics {
    fn km_per_radian(&self) -> Option<f64> {
        Some(self.half_meridian_km / PI)
    }

    fn is_sphere(&self) -> bool {
        false
    }

    fn path(&self, from: Point, to: Point) -> GeodesicSegment {
        let Geodesic { km, start, end, reduced_km } = self.inverse(from, to);
        let per_km = PI / self.half_meridian_km;
        let length = Angle::from_radians(km * per_km);
        GeodesicSegment { length, start, end, reduced_length: reduced_km * per_km }
    }

    /// The two principal radii of curvature.
    fn scale(&self, point: Point) -> DVec2 {
        let (a, b, normal) = (self.spheroid.a(), self.spheroid.b(), point.vector());
        let support = (a * normal.truncate().length()).hypot(b * normal.z);
        DVec2::new(1.0, (b / support).powi(2)) * (a * a / support) * (PI / self.half_meridian_km)
    }
}

/// Each point's distance from `circle` along WGS84 in km, positive outside.
///
/// The circle keeps its latitudes and longitudes. The geodesic runs to its point on the same
/// bearing from the centre, which is where the residual in degrees is measured to.
pub fn geodesic_residuals_km(circle: Circle, points: impl IntoIterator<Item = Point>) -> Vec<f64> {
    let earth = Geodesics::new(Spheroid::WGS84);
    let residual = |point| {
        let km = earth.inverse(circle.point_at(circle.position_angle(point)), point).km;
        km.copysign(circle.residual(point).radians())
    };
    points.into_iter().map(residual).collect()
}
