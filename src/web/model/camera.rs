//! The orthographic view of the globe, north up. Screen positions are CSS pixels, y down.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

use cocircle_detect::hough::{AccumulatorWindow, Grid};
use cocircle_geometry::{Angle, Circle, Point};

/// The globe's radius at zoom 1, as a fraction of the screen's shorter side.
const FILL: f64 = 0.46;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Camera {
    pub lat: f64,
    pub lon: f64,
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { lat: 38.0, lon: -38.0, zoom: 1.0 }
    }
}

impl Camera {
    /// Beyond this, f32 in the shaders moves things by more than half a pixel.
    const MAX_ZOOM: f64 = 10_000.0;

    pub fn over(point: Point, zoom: f64) -> Self {
        Self { lat: point.lat(), lon: point.lon(), zoom }.clamped()
    }

    /// The view that `cap` just fills.
    pub fn framing(cap: Circle) -> Self {
        let radius = cap.radius().radians().min(PI / 2.0).sin();
        Self::over(cap.center(), if radius > 1e-9 { (0.9 / radius).max(1.0) } else { 1.0 })
    }

    /// The view of `circle` that shows most of its `members`.
    pub fn showing(circle: Circle, members: &[Point]) -> Self {
        let extent = cocircle_detect::bounding_cap(members);
        let middle = Point::from_vector(members.iter().map(|member| member.vector()).sum());
        match middle {
            _ if circle.radius().degrees() < 60.0 && extent.radius() > circle.radius() / 2.0 => {
                Self::framing(Circle::new(circle.center(), circle.radius() * 1.2))
            }
            _ if extent.radius().degrees() < 60.0 => {
                Self::framing(Circle::new(extent.center(), extent.radius() * 1.4))
            }
            // A little towards the centre, so that a great circle does not look like a line.
            Some(middle) => Self::over(
                circle.center().destination(circle.center().bearing(middle), circle.radius() * 0.7),
                1.0,
            ),
            None => Self::over(circle.center(), 1.0),
        }
    }

    pub fn clamped(self) -> Self {
        let lon = if self.lon.abs() > 180.0 {
            (self.lon + 180.0).rem_euclid(360.0) - 180.0
        } else {
            self.lon
        };
        Self { lat: self.lat.clamp(-90.0, 90.0), lon, zoom: self.zoom.clamp(0.5, Self::MAX_ZOOM) }
    }

    pub fn center(self) -> Point {
        Point::from_polar(Angle::from_degrees(90.0 - self.lat), Angle::from_degrees(self.lon))
    }

    /// The view `fraction` of the way to `goal`. It draws back on a long flight.
    pub fn towards(self, goal: Self, fraction: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * fraction;
        let turn = (goal.lon - self.lon + 540.0).rem_euclid(360.0) - 180.0;
        let distance = self.center().distance(goal.center()).radians().min(1.0);
        let width = mix(1.0 / self.zoom, 1.0 / goal.zoom).max(distance * (PI * fraction).sin());
        Self { lat: mix(self.lat, goal.lat), lon: self.lon + turn * fraction, zoom: 1.0 / width }
            .clamped()
    }
}

/// A camera in front of a screen of some size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    camera: Camera,
    pub size: DVec2,
    /// Pixels for each unit of space.
    pub radius: f64,
    pub right: DVec3,
    pub up: DVec3,
    /// Towards the viewer.
    pub forward: DVec3,
    /// The globe's semi-axes, of which the longest is 1.
    pub axes: DVec3,
    /// 1 where east is to the right, and -1 for the sky, which is seen from inside.
    handedness: f64,
}

impl Viewport {
    /// `axis_ratio` is the polar semi-axis over the equatorial one.
    pub fn new(camera: Camera, size: DVec2, from_inside: bool, axis_ratio: f64) -> Self {
        // On a spheroid, the camera's point must stay in the middle, though it does not face the
        // viewer.
        let forward =
            (camera.center().vector() * DVec3::new(1.0, 1.0, axis_ratio * axis_ratio)).normalize();
        let (sin, cos) = camera.lon.to_radians().sin_cos();
        let east = DVec3::new(-sin, cos, 0.0);
        let handedness = if from_inside { -1.0 } else { 1.0 };
        Self {
            camera,
            size,
            radius: (FILL * size.min_element() * camera.zoom).max(1.0),
            right: east * handedness,
            up: forward.cross(east),
            forward,
            axes: DVec3::new(1.0, 1.0, axis_ratio) / axis_ratio.max(1.0),
            handedness,
        }
    }

    pub fn camera(&self) -> Camera {
        self.camera
    }

    /// Where a position in space appears.
    pub fn project_position(&self, position: DVec3) -> DVec2 {
        self.size / 2.0 + DVec2::new(position.dot(self.right), -position.dot(self.up)) * self.radius
    }

    /// Where `point` appears, on whichever side it is.
    pub fn project(&self, point: Point) -> DVec2 {
        if self.axes == DVec3::ONE {
            return self.project_position(point.vector());
        }
        self.project_position(self.axes * (self.axes * point.vector()).normalize())
    }

    /// How strongly the far side shows through, from 1 to 0. Close up it would only confuse.
    pub fn far_side(&self) -> f64 {
        (2.5 - self.camera.zoom).clamp(0.0, 1.0)
    }

    pub fn faces(&self, point: Point) -> bool {
        point.vector().dot(self.forward) >= 0.0
    }

    /// The point that appears at `screen`, if that is on the globe.
    pub fn unproject(&self, screen: DVec2) -> Option<Point> {
        let flat = (screen - self.size / 2.0) / self.radius;
        let origin = (self.right * flat.x - self.up * flat.y) / self.axes;
        let ray = (self.forward / self.axes).normalize();
        let nearest = origin.reject_from_normalized(ray);
        let depth = (1.0 - nearest.length_squared()).sqrt();
        Point::from_vector((nearest + ray * depth) / self.axes)
    }

    /// The index of the point that appears nearest to `screen`, within `radius` pixels. Of equally
    /// near ones the last wins, as it is drawn on top.
    pub fn pick(&self, points: &[Point], screen: DVec2, radius: f64) -> Option<usize> {
        let mut min_distance = radius * radius;
        let mut nearest = None;
        for (index, &point) in points.iter().enumerate() {
            let distance = self.project(point).distance_squared(screen);
            if distance <= min_distance && self.faces(point) {
                min_distance = distance;
                nearest = Some(index);
            }
        }
        nearest
    }

    /// The camera once the globe has been dragged by `shift`.
    pub fn dragged(&self, shift: DVec2) -> Camera {
        let Camera { lat, lon, zoom } = self.camera;
        let turn = shift / self.radius * (180.0 / PI);
        // Near a pole, following the hand exactly would spin the globe wildly.
        let parallel = lat.to_radians().cos().max(0.6 / zoom.max(1.0));
        Camera { lat: lat + turn.y, lon: lon - self.handedness * turn.x / parallel, zoom }.clamped()
    }

    /// The camera zoomed by `factor`, with what appears at `screen` staying there.
    pub fn zoomed(&self, factor: f64, screen: DVec2) -> Camera {
        let with =
            |camera| Self::new(camera, self.size, self.handedness < 0.0, self.axes.z / self.axes.x);
        let mut camera = Camera { zoom: self.camera.zoom * factor, ..self.camera }.clamped();
        if let Some(anchor) = self.unproject(screen).filter(|_| camera.zoom > 1.0) {
            for _ in 0..8 {
                camera = with(camera).dragged(screen - with(camera).project(anchor));
            }
        }
        camera
    }

    /// A cap that holds all that can be seen.
    pub fn visible(&self) -> Circle {
        let radius = if self.axes.min_element() > 0.99 {
            self.size.length() / 2.0 / self.radius
        } else {
            1.0
        };
        Circle::new(self.camera.center(), Angle::from_radians(radius.min(1.0).asin()))
    }

    /// Points along as much of `circle` as can be seen, close enough to look smooth.
    pub fn outline(&self, circle: Circle) -> Vec<Point> {
        const STEPS: u32 = 160;
        let visible = self.visible();
        let fraction =
            1.1 * visible.radius().radians().sin() / circle.radius().radians().sin().abs();
        let half = if fraction < 0.9 { 2.0 * fraction.asin() } else { PI };
        let first = circle.position_angle(visible.center()).radians() - half;
        (0..=STEPS)
            .map(|step| {
                circle.point_at(Angle::from_radians(
                    first + 2.0 * half * f64::from(step) / f64::from(STEPS),
                ))
            })
            .collect()
    }

    /// The part of the accumulator that can be seen, unless that is about all of it.
    pub fn window(&self, grid: Grid) -> Option<AccumulatorWindow> {
        let visible = self.visible();
        let theta = visible.center().theta();
        let radius = visible.radius();
        let half = (radius.radians().sin() / theta.radians().sin()).asin() / TAU;
        let turns = visible.center().phi().radians() / TAU;
        // Around a pole there is no arcsine.
        let across = if half.is_nan() { 0.0..1.0 } else { turns - half..turns + half };
        (radius < Angle::from_degrees(60.0))
            .then(|| AccumulatorWindow::new(grid, theta - radius..theta + radius, across, false))
    }
}
