//! Curves on the sphere as lines that a flat map draws truly.
//!
//! A curve is first split where it meets the plane of the meridians 0° and 180°. Within a piece,
//! longitude then has one sign and no jump, so halving the steps always converges.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};

use super::Geometry;
use cocircle_geometry::{Angle, Circle, Point, math};

/// How far a straight step may stray from the curve on the map, in degrees: 111 m on Earth.
/// Small circles get a thousandth of their radius.
const MAX_ERROR_DEG: f64 = 1e-3;
/// The longest step along the curve, in radians of its parameter.
const MAX_STEP: f64 = TAU / 180.0;
/// The longest step in longitude, in degrees. Near a pole a short step spans many.
const MAX_STEP_LON_DEG: f64 = 5.0;
/// Nearer than this to a pole or to the date line counts as on it: 0.06 mm on Earth.
const EPSILON: f64 = 1e-11;

/// Longitude and latitude in degrees.
pub type Line = Vec<DVec2>;

/// The lines of a curve, cut at ±180° and at the poles. A point has none.
pub fn lines(geometry: &Geometry) -> Vec<Line> {
    lines_within(geometry, MAX_ERROR_DEG)
}

/// The same, straying at most `max_error_deg` from the curve.
pub fn lines_within(geometry: &Geometry, max_error_deg: f64) -> Vec<Line> {
    let mut lines = Vec::new();
    match *geometry {
        Geometry::Point(_) => {}
        Geometry::Circle(circle) => Curve::new(circle).trace(0.0, TAU, max_error_deg, &mut lines),
        Geometry::Arc { circle, start, sweep } => {
            let start = start.radians() + sweep.radians().min(0.0);
            Curve::new(circle).trace(
                start,
                sweep.radians().abs().min(TAU),
                max_error_deg,
                &mut lines,
            );
        }
        Geometry::Path(ref points) => {
            for pair in points.windows(2) {
                let length = pair[0].distance(pair[1]).radians();
                Curve::between(pair[0], pair[1]).trace(0.0, length, max_error_deg, &mut lines);
            }
        }
    }
    close(&mut lines);
    lines
}

/// Makes the ends of a closed curve one vertex, so that only real cuts remain.
fn close(lines: &mut Vec<Line>) {
    let Some(first) = lines.first().map(|line| line[0]) else { return };
    let Some(last) = lines.last_mut().and_then(|line| line.last_mut()) else { return };
    if meet(first, *last) {
        *last = first;
        if lines.len() > 1 {
            let head = lines.remove(0);
            if let Some(tail) = lines.last_mut() {
                tail.extend(&head[1..]);
            }
        }
    }
}

/// Whether two ends are one place on the map. Longitude counts for little near a pole, but a
/// jump along the map's edge is still a cut.
fn meet(a: DVec2, b: DVec2) -> bool {
    let gap = (a - b).abs();
    gap.y < 1e-8 && gap.x < 1e-3 && gap.x * math::cos(a.y.to_radians()) < 1e-8
}

/// The circle `middle + u cos t + v sin t`.
struct Curve {
    middle: DVec3,
    u: DVec3,
    v: DVec3,
}

/// A point of a curve: its parameter, and its place on the map.
#[derive(Clone, Copy)]
struct Vertex {
    t: f64,
    at: DVec2,
}

impl Curve {
    fn new(circle: Circle) -> Self {
        let middle = circle.center().vector() * circle.radius().cos();
        let spoke = |along| circle.point_at(along).vector() - middle;
        Self { middle, u: spoke(Angle::ZERO), v: spoke(Angle::RIGHT) }
    }

    fn between(from: Point, to: Point) -> Self {
        let v = from.destination(from.bearing(to), Angle::RIGHT).vector();
        Self { middle: DVec3::ZERO, u: from.vector(), v }
    }

    fn at(&self, t: f64) -> DVec3 {
        self.middle + self.u * math::cos(t) + self.v * math::sin(t)
    }

    /// Where the curve passes a pole, or crosses or touches the plane y = 0.
    fn cuts(&self) -> Vec<f64> {
        let top = math::atan2(self.v.z, self.u.z);
        let poles: Vec<f64> =
            [top, top + PI].into_iter().filter(|&t| is_pole(self.at(t))).collect();
        let amplitude = math::hypot(self.u.y, self.v.y);
        let phase = math::atan2(self.v.y, self.u.y);
        let clearance = self.middle.y.abs() - amplitude;
        let mut cuts = if amplitude < EPSILON || clearance > EPSILON {
            Vec::new()
        } else if clearance > -1e-15 {
            vec![if self.middle.y > 0.0 { phase + PI } else { phase }]
        } else {
            let half = math::acos(-self.middle.y / amplitude);
            vec![phase - half, phase + half]
        };
        // A pole lies in that plane too, and its own parameter is the more accurate.
        cuts.retain(|&t| poles.iter().all(|&pole| self.at(t).distance(self.at(pole)) > 1e-7));
        cuts.extend(poles);
        cuts
    }

    fn trace(&self, start: f64, sweep: f64, max_error_deg: f64, lines: &mut Vec<Line>) {
        let mut stops: Vec<f64> = (self.cuts().into_iter())
            .map(|t| (t - start).rem_euclid(TAU))
            .filter(|&offset| offset > EPSILON && offset < sweep - EPSILON)
            .chain([0.0, sweep])
            .map(|offset| start + offset)
            .collect();
        stops.sort_by(f64::total_cmp);
        for ends in stops.windows(2) {
            let piece = self.piece(ends[0], ends[1], max_error_deg);
            match lines.last_mut() {
                Some(line) if meet(line[line.len() - 1], piece[0]) => line.extend(&piece[1..]),
                _ => lines.push(piece),
            }
        }
    }

    /// A stretch with no cut inside it.
    fn piece(&self, from: f64, to: f64, max_error_deg: f64) -> Line {
        let halfway = (from + to) / 2.0;
        let side = if self.at(halfway).y < -1e-15 { -1.0 } else { 1.0 };
        let vertex = |t: f64| {
            let point = self.at(t);
            // On a pole the longitude is that of the way in.
            let inward = (self.v * math::cos(t) - self.u * math::sin(t)) * (halfway - t).signum();
            let toward = if is_pole(point) { inward } else { point };
            let y = if toward.y.abs() < EPSILON && (t == from || t == to) {
                0.0
            } else {
                toward.y.abs()
            };
            let lat = math::atan2(point.z, point.truncate().length());
            let lon = side * math::atan2(y, toward.x);
            Vertex { t, at: DVec2::new(lon.to_degrees(), lat.to_degrees()) }
        };
        let max_error = max_error_deg.min(self.u.length().to_degrees() / 1000.0).max(1e-9);
        let steps = ((to - from) / MAX_STEP).ceil().max(1.0);
        let mut ahead = vec![vertex(to)];
        ahead.extend(
            (1..steps as u32).rev().map(|i| vertex(from + (to - from) * f64::from(i) / steps)),
        );
        let mut here = vertex(from);
        let mut line = vec![here.at];
        while let Some(&next) = ahead.last() {
            let middle = vertex((here.t + next.t) / 2.0);
            let step = next.at - here.at;
            let strays = step.perp_dot(middle.at - here.at).abs() > max_error * step.length();
            if (strays || step.x.abs() > MAX_STEP_LON_DEG) && next.t - here.t > EPSILON {
                ahead.push(middle);
            } else {
                here = next;
                line.push(here.at);
                ahead.pop();
            }
        }
        line
    }
}

fn is_pole(point: DVec3) -> bool {
    point.truncate().length() < EPSILON
}
