//! Angles and points as JSON has them: in degrees.

use serde::Serializer;

use crate::{Angle, LatLon, Point, round_degrees};

pub(crate) fn degrees<S: Serializer>(angle: &Angle, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_f64(round_degrees(angle.degrees()))
}

pub(crate) fn each_in_degrees<S: Serializer>(angles: &[Angle], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(angles.iter().map(|angle| round_degrees(angle.degrees())))
}

pub(crate) fn positions<S: Serializer>(points: &[Point], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(points.iter().copied().map(LatLon::from))
}
