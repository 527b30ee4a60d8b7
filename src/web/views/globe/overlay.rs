//! Draws overlays and labels over the globe. They change with every move of the pointer, so they
//! have a canvas of their own and the points need not be drawn again.

use glam::DVec2;

use super::renderer::graticule_step;
use crate::web::model::{ColorRole, Overlay, Stroke, Viewport, format};
use crate::web::views::paint::Canvas2d;
use cocircle_geometry::{Angle, Body, Point};

/// More lit points than this would only hide each other.
const MAX_LIT: usize = 4000;

pub fn draw(canvas2d: &Canvas2d, viewport: &Viewport, labels: Option<Body>, overlays: &[Overlay]) {
    if let Some(body) = labels {
        label_graticule(canvas2d, viewport, body);
    }
    for overlay in overlays {
        match overlay {
            Overlay::Circle(circle, stroke) => {
                line(canvas2d, viewport, &viewport.outline(*circle), *stroke);
            }
            Overlay::Line(points, stroke) => line(canvas2d, viewport, points, *stroke),
            Overlay::Line3d(positions, stroke) => {
                canvas2d
                    .line(positions.iter().map(|&it| Some(viewport.project_position(it))), *stroke);
            }
            Overlay::Marker { at, shape, color, label } if viewport.faces(*at) => {
                canvas2d.marker(viewport.project(*at), *shape, *color, label);
            }
            Overlay::Marker { .. } => {}
            Overlay::Markers(points, color) => {
                let few = points.iter().step_by(points.len().div_ceil(MAX_LIT).max(1));
                let near = few
                    .filter(|&&point| viewport.faces(point))
                    .map(|&point| viewport.project(point));
                canvas2d.discs(near.clone(), 4.2, canvas2d.theme.paper);
                canvas2d.discs(near, 3.0, canvas2d.theme.rgb(*color));
            }
        }
    }
}

fn line(canvas2d: &Canvas2d, viewport: &Viewport, points: &[Point], stroke: Stroke) {
    let side = |near: bool| {
        points
            .iter()
            .map(move |&point| (viewport.faces(point) == near).then(|| viewport.project(point)))
    };
    if viewport.far_side() > 0.0 {
        canvas2d.line(side(false), stroke.faded(0.2 * stroke.opacity * viewport.far_side()));
    }
    canvas2d.line(side(true), stroke);
}

/// Names the meridians along one parallel near the middle, and the parallels along one meridian.
fn label_graticule(canvas2d: &Canvas2d, viewport: &Viewport, body: Body) {
    let step = graticule_step(viewport).degrees();
    let camera = viewport.camera();
    let snapped = |degrees: f64| (degrees / step).round() * step;
    let lat = if camera.zoom < 1.5 { 0.0 } else { snapped(camera.lat) };
    let lon = snapped(camera.lon);
    let mut taken: Vec<DVec2> = Vec::new();
    let mut label = |lat: f64, lon: f64, text: String| {
        let point = Point::from_polar(Angle::from_degrees(90.0 - lat), Angle::from_degrees(lon));
        let at = viewport.project(point) + DVec2::new(3.0, 8.0) * canvas2d.theme.ui_scale;
        let is_free = taken.iter().all(|other| {
            ((at - *other).abs() / DVec2::new(64.0, 14.0)).max_element() > canvas2d.theme.ui_scale
        });
        if lat.abs() < 89.99 && point.vector().dot(viewport.forward) > 0.45 && is_free {
            canvas2d.text(&text, at, "left", ColorRole::Muted);
            taken.push(at);
        }
    };
    let (ra, dec) = if body == Body::Sky { ("RA ", "Dec ") } else { ("", "") };
    for offset in (-8..=8).map(|steps| f64::from(steps) * step) {
        let meridian = (lon + offset + 540.0) % 360.0 - 180.0;
        if offset.abs() < 180.0 {
            label(lat, meridian, format!("{ra}{}", format::longitude(meridian, body, 4)));
        }
        if offset != 0.0 {
            label(lat + offset, lon, format!("{dec}{}", format::latitude(lat + offset, body, 4)));
        }
    }
}
