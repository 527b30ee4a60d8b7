//! Draws marks and labels over the globe. They change with every move of the pointer, so they
//! have a canvas of their own and the points need not be drawn again.

use glam::DVec2;

use super::renderer::graticule_step;
use crate::web::logic::{Ink, Lens, Mark, Pen, words};
use crate::web::paint::Brush;
use cocircle_geometry::{Angle, Body, Point};

/// More lit points than this would only hide each other.
const MAX_LIT: usize = 4000;

pub fn draw(brush: &Brush, lens: &Lens, labels: Option<Body>, marks: &[Mark]) {
    labels.into_iter().for_each(|body| label_graticule(brush, lens, body));
    for mark in marks {
        match mark {
            Mark::Circle(circle, pen) => line(brush, lens, &lens.outline(*circle), *pen),
            Mark::Line(points, pen) => line(brush, lens, points, *pen),
            Mark::Wire(positions, pen) => {
                brush.line(positions.iter().map(|&it| Some(lens.project_position(it))), *pen);
            }
            Mark::Spot { at, glyph, ink, label } if lens.faces(*at) => {
                brush.spot(lens.project(*at), *glyph, *ink, label);
            }
            Mark::Spot { .. } => {}
            Mark::Spots(points, ink) => {
                let few = points.iter().step_by(points.len().div_ceil(MAX_LIT).max(1));
                let near =
                    few.filter(|&&point| lens.faces(point)).map(|&point| lens.project(point));
                brush.discs(near.clone(), 4.2, brush.look.paper);
                brush.discs(near, 3.0, brush.look.rgb(*ink));
            }
        }
    }
}

fn line(brush: &Brush, lens: &Lens, points: &[Point], pen: Pen) {
    let side = |near: bool| {
        points.iter().map(move |&point| (lens.faces(point) == near).then(|| lens.project(point)))
    };
    if lens.far_side() > 0.0 {
        brush.line(side(false), pen.faded(0.2 * pen.opacity * lens.far_side()));
    }
    brush.line(side(true), pen);
}

/// Names the meridians along one parallel near the middle, and the parallels along one meridian.
fn label_graticule(brush: &Brush, lens: &Lens, body: Body) {
    let (step, camera) = (graticule_step(lens).degrees(), lens.camera());
    let snapped = |degrees: f64| (degrees / step).round() * step;
    let (lat, lon) =
        (if camera.zoom < 1.5 { 0.0 } else { snapped(camera.lat) }, snapped(camera.lon));
    let mut taken: Vec<DVec2> = Vec::new();
    let mut label = |lat: f64, lon: f64, text: String| {
        let point = Point::from_polar(Angle::from_degrees(90.0 - lat), Angle::from_degrees(lon));
        let at = lens.project(point) + DVec2::new(3.0, 8.0) * brush.look.boldness;
        let is_free = taken.iter().all(|other| {
            ((at - *other).abs() / DVec2::new(64.0, 14.0)).max_element() > brush.look.boldness
        });
        if lat.abs() < 89.99 && point.vector().dot(lens.forward) > 0.45 && is_free {
            brush.text(&text, at, "left", Ink::Muted);
            taken.push(at);
        }
    };
    let (ra, dec) = if body == Body::Sky { ("RA ", "Dec ") } else { ("", "") };
    for offset in (-8..=8).map(|steps| f64::from(steps) * step) {
        let meridian = (lon + offset + 540.0) % 360.0 - 180.0;
        if offset.abs() < 180.0 {
            label(lat, meridian, format!("{ra}{}", words::longitude(meridian, body, 4)));
        }
        if offset != 0.0 {
            label(lat + offset, lon, format!("{dec}{}", words::latitude(lat + offset, body, 4)));
        }
    }
}
