//! The lines that a position is read from, their labels, and the coasts.

use cocircle_geometry::{
    Angle, Circle, Coordinates, Point, Polyline, Projection, format_latitude, format_longitude,
    round_step,
};
use glam::{DVec2, DVec3};

use super::coasts::coasts;
use super::sheet::{INK, MUTED, Sheet, steps};

/// The coasts are good to about half a degree, which is to be under ten pixels.
pub const MAX_SCALE_FOR_COASTS: f64 = 1200.0;

const LINE: &str = r##"fill="none" stroke="#d3d7dc" stroke-width="0.5""##;
const LABEL_SIZE: f64 = 11.0;
/// These are in pixels: the least room between lines, and between two labels.
const MIN_SPACING: f64 = 56.0;
const LABEL_ROOM: DVec2 = DVec2::new(48.0, 14.0);
/// No window holds more lines to either side of its middle.
const MAX_LINES: i32 = 40;

/// A line of the graticule.
struct Line {
    is_meridian: bool,
    degrees: f64,
    pieces: Vec<Polyline>,
}

pub struct Graticule {
    lines: Vec<Line>,
}

fn at(lat: f64, lon: f64) -> Point {
    Point::from_polar(Angle::from_degrees(90.0 - lat), Angle::from_degrees(lon))
}

impl Graticule {
    pub fn new(sheet: &Sheet) -> Self {
        Self { lines: if sheet.projection().is_net() { net(sheet) } else { grid(sheet) } }
    }

    pub fn draw(&self, sheet: &mut Sheet) {
        sheet.group(&format!(r#"id="graticule" {LINE}"#), &mut |sheet| {
            for line in &self.lines {
                sheet.lines(&line.pieces, true, "");
            }
        });
    }

    /// Labels each line where it leaves the frame or the outline, and a whole map's meridians on the
    /// equator, or at 45° on a globe that shows its pole.
    pub fn label(&self, sheet: &mut Sheet, coordinates: Coordinates) {
        if sheet.projection().is_net() {
            return label_net(sheet);
        }
        let mut taken: Vec<DVec2> = Vec::new();
        sheet.group(&format!(r#"id="labels" fill="{MUTED}""#), &mut |sheet| {
            for line in &self.lines {
                let Some((at, anchor)) = line.label_place(sheet) else { continue };
                if taken.iter().all(|other| ((at - *other).abs() / LABEL_ROOM).max_element() > 1.0)
                {
                    let format = if line.is_meridian { format_longitude } else { format_latitude };
                    sheet.text(&format(line.degrees, coordinates, 8), at, anchor, LABEL_SIZE, "");
                    taken.push(at);
                }
            }
        });
    }
}

impl Line {
    fn label_place(&self, sheet: &Sheet) -> Option<(DVec2, &'static str)> {
        let [min, max] = sheet.frame;
        let near = self.pieces.iter().filter(|piece| piece.is_near);
        let steps = near.flat_map(|piece| piece.positions.windows(2));
        let steps = steps.map(|step| [step[0], step[1]].map(|position| sheet.pixel(position)));
        let is_inside = |at: &DVec2| at.cmpge(min - 0.01).all() && at.cmple(max + 0.01).all();
        let (axis, edge) = if self.is_meridian { (1, max.y - 0.001) } else { (0, min.x + 0.001) };
        let crossing = |[from, to]: [DVec2; 2]| {
            let share = (edge - from[axis]) / (to[axis] - from[axis]);
            (0.0..=1.0).contains(&share).then(|| from.lerp(to, share)).filter(is_inside)
        };
        let has_edge = sheet.is_cropped || sheet.projection() == Projection::LonLat;
        let on_frame = steps.clone().find_map(crossing).filter(|_| has_edge);
        if self.is_meridian {
            let on_parallel = || {
                let towards_north = sheet.window.projector.axes.z_axis.z;
                let is_polar = sheet.projection() == Projection::Globe && towards_north.abs() > 0.8;
                let point =
                    at(if is_polar { 45f64.copysign(towards_north) } else { 0.0 }, self.degrees);
                let faces = sheet.window.projector.axes.z_axis.dot(point.vector());
                let least = if sheet.projection() == Projection::Globe { 0.4 } else { -0.99 };
                let (pixel, _) = sheet.place(point).filter(|_| faces > least)?;
                Some((pixel + DVec2::new(2.0, 8.0), "start"))
            };
            return on_frame.map(|at| (at + DVec2::Y * 12.0, "middle")).or_else(on_parallel);
        }
        let on_outline = || {
            let leftmost = steps.flatten().filter(is_inside).min_by(|a, b| a.x.total_cmp(&b.x))?;
            let outwards = (leftmost - sheet.pixel(-sheet.window.projector.offset)).normalize();
            let beyond = sheet.position(leftmost + outwards * 2.0);
            let is_on_outline = sheet.window.projector.unproject(beyond).is_none();
            is_on_outline.then(|| leftmost + DVec2::Y * outwards.y * 10.0)
        };
        Some((on_frame.or_else(on_outline)? - DVec2::X * 6.0, "end"))
    }
}

/// Meridians and parallels at a round step.
fn grid(sheet: &Sheet) -> Vec<Line> {
    let center = sheet.window.projector.nearest(DVec2::ZERO);
    let least = (MIN_SPACING / sheet.scale).to_degrees();
    let is_region = sheet.is_cropped && sheet.projection() != Projection::LonLat;
    let crowding = if is_region { center.theta().sin() } else { 1.0 };
    let mut lines = Vec::new();
    for (is_meridian, middle, least) in
        [(false, center.lat(), least), (true, center.lon(), least / crowding)]
    {
        let step = round_step(least.min(30.0), true);
        let degrees =
            (-MAX_LINES..=MAX_LINES).map(|nth| ((middle / step).round() + f64::from(nth)) * step);
        for degrees in degrees {
            let pieces = if is_meridian && (-180.0..180.0).contains(&(degrees - middle)) {
                let corners = Vec::from_iter((-18..=18).map(|lat| at(f64::from(5 * lat), degrees)));
                sheet.window.trace_path(&corners)
            } else if !is_meridian && degrees.abs() < 89.999 {
                let radius = Angle::from_degrees(90.0 - degrees);
                sheet.window.trace_circle(Circle::new(Point::NORTH_POLE, radius))
            } else {
                continue;
            };
            lines.push(Line { is_meridian, degrees, pieces });
        }
    }
    lines
}

/// The planes that strike north, and the cones about north, every 10°.
fn net(sheet: &Sheet) -> Vec<Line> {
    let mut window = sheet.window;
    window.projector.shows_axes = false;
    let north = Point::from_unit(DVec3::X);
    let mut lines = Vec::new();
    for degrees in (1..18).map(|nth| f64::from(10 * nth)) {
        let cone = Circle::new(north, Angle::from_degrees(degrees));
        lines.push(Line { is_meridian: false, degrees, pieces: window.trace_circle(cone) });
        // Only the upright plane goes on to the poles, where the others would make a blot.
        let reach = if degrees == 90.0 { 90 } else { 80 };
        let along = |lat: i32| {
            north.destination(
                Angle::from_degrees(degrees - 90.0),
                Angle::from_degrees(f64::from(90 - lat)),
            )
        };
        let corners = Vec::from_iter((-reach..=reach).step_by(5).map(along));
        lines.push(Line { is_meridian: true, degrees, pieces: window.trace_path(&corners) });
    }
    lines
}

/// Ticks on the primitive circle, and the points of the compass.
fn label_net(sheet: &mut Sheet) {
    let offset = sheet.window.projector.offset;
    sheet.group(&format!(r#"id="labels" fill="{INK}""#), &mut |sheet| {
        let mut ticks = String::new();
        for nth in 0..36 {
            let (sin, cos) = Angle::from_degrees(10.0 * nth as f64).sin_cos();
            let position = DVec2::new(sin, cos) - offset;
            if !sheet.window.contains(position) {
                continue;
            }
            let out = |pixels: f64| sheet.pixel(position) + DVec2::new(sin, -cos) * pixels;
            ticks += &steps([out(0.0), out(if nth % 9 == 0 { 9.0 } else { 4.0 })]);
            if nth % 9 == 0 {
                sheet.text(["N", "E", "S", "W"][nth / 9], out(20.0), "middle", 15.0, "");
            } else if nth % 3 == 0 {
                let muted = format!(r#"fill="{MUTED}""#);
                sheet.text(&format!("{:03}°", 10 * nth), out(20.0), "middle", LABEL_SIZE, &muted);
            }
        }
        sheet.path(&ticks, &format!(r#"stroke="{INK}" stroke-width="0.8""#));
    });
}

pub fn draw_coasts(sheet: &mut Sheet) {
    let mut lines = Vec::new();
    for coast in coasts() {
        let corners = Vec::from_iter(coast.iter().map(|corner| at(corner.y, corner.x)));
        lines.extend(sheet.window.trace_path(&corners));
    }
    sheet.lines(&lines, true, r##"id="coasts" fill="none" stroke="#9aa1aa" stroke-width="0.6""##);
}
