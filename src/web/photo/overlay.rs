//! The lines, peaks and vanishing points over a view, and which of them the pointer is on.

use std::f64::consts::TAU;

use glam::DVec2;
use js_sys::Array;
use web_sys::CanvasRenderingContext2d;

use super::store::Hover;
use crate::web::model::Viewport;
use crate::web::views::paint::css;
use cocircle_geometry::{Point, Polyline};
use cocircle_photo::{Findings, Line, line_color};

const WHITE: &str = "#ffffff";
const DARK: &str = "#10121a";
/// The opacity of what is not hovered, while something is.
const FADED: f64 = 0.3;

/// What a view draws.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Marks {
    /// Whether they lie over the photo, and not over an accumulator.
    pub in_photo: bool,
    pub lines: bool,
    /// Whether the pointer picks lines by their poles.
    pub peaks: bool,
    /// With them, the lines take their colours.
    pub vanishing_points: bool,
}

pub struct Overlay<'a> {
    pub viewport: &'a Viewport,
    pub findings: &'a Findings,
    pub marks: Marks,
}

impl Overlay<'_> {
    /// The nearest mark within `radius` pixels of `screen`.
    pub fn pick(&self, screen: DVec2, radius: f64) -> Option<Hover> {
        let pointed = self.viewport.unproject(screen)?;
        let pixels =
            |point: Point| self.on_screen(point).map_or(f64::INFINITY, |at| at.distance(screen));
        let nearest = |distances: &mut dyn Iterator<Item = f64>, within: f64| {
            let near = distances.enumerate().filter(|(_, distance)| *distance < within);
            near.min_by(|one, other| one.1.total_cmp(&other.1)).map(|(index, _)| index)
        };
        let points = self.findings.vanishing_points.iter().filter(|_| self.marks.vanishing_points);
        let point = nearest(&mut points.map(|point| pixels(point.facing(pointed))), radius + 5.0);
        let distance = |line: &Line| match self.marks {
            Marks { peaks: true, .. } => pixels(line.pole),
            Marks { lines: true, .. } => pixels(line.nearest(pointed)),
            _ => f64::INFINITY,
        };
        let line = || nearest(&mut self.findings.lines.iter().map(distance), radius);
        point.map(Hover::VanishingPoint).or_else(|| line().map(Hover::Line))
    }

    /// `scale` thickens every stroke.
    pub fn draw(&self, context: &CanvasRenderingContext2d, hover: Option<Hover>, scale: f64) {
        let lines = || self.findings.lines.iter().enumerate().rev();
        let hovered =
            || lines().filter(|(index, line)| hover.is_some_and(|it| it.includes(*index, line)));
        let width = scale * (self.viewport.radius / 80.0).clamp(1.1, 2.2);
        context.set_global_alpha(if hover.is_some() { FADED } else { 1.0 });
        for (_, line) in lines().filter(|_| self.marks.lines) {
            let is_stray = self.marks.vanishing_points && line.vanishing_point.is_none();
            self.stroke(
                context,
                &self.arc(line),
                &self.color(line),
                if is_stray { width / 2.0 } else { width },
            );
        }
        if let Some(vertical) =
            self.findings.vertical.filter(|_| self.marks.lines && self.marks.vanishing_points)
        {
            self.dash(
                context,
                &self.viewport.on_plane().trace_circle(vertical.horizon()),
                WHITE,
                scale,
            );
        }
        context.set_global_alpha(1.0);
        for (_, line) in hovered() {
            let is_alone = matches!(hover, Some(Hover::Line(_)));
            // Over the second accumulator, the whole circle is where the line votes.
            if is_alone && (self.marks.in_photo || self.marks.vanishing_points) {
                self.dash(
                    context,
                    &self.viewport.on_plane().trace_circle(line.circle()),
                    WHITE,
                    scale,
                );
            }
            if self.marks.in_photo && (is_alone || self.marks.lines) {
                self.stroke(
                    context,
                    &self.arc(line),
                    &self.color(line),
                    width + if is_alone { 2.0 } else { 0.5 },
                );
            }
            if self.marks.peaks || is_alone && self.marks.lines {
                self.ring(context, line.pole, if is_alone { 8.0 } else { 2.5 } * scale, WHITE);
            }
        }
        for (index, &point) in self
            .findings
            .vanishing_points
            .iter()
            .enumerate()
            .filter(|_| self.marks.vanishing_points)
        {
            for end in [point, point.antipode()] {
                self.badge(context, end, index, scale);
            }
        }
    }

    fn color(&self, line: &Line) -> String {
        if self.marks.vanishing_points {
            css(line_color(line.vanishing_point))
        } else {
            css(line_color(Some(4)))
        }
    }

    fn arc(&self, line: &Line) -> Vec<Polyline> {
        self.viewport.on_plane().trace_arc(
            line.circle(),
            line.circle().position_angle(line.at(0.0)),
            line.length,
        )
    }

    fn on_screen(&self, point: Point) -> Option<DVec2> {
        self.viewport.projector.is_near(point).then(|| self.viewport.project(point))
    }

    fn stroke(
        &self,
        context: &CanvasRenderingContext2d,
        pieces: &[Polyline],
        color: &str,
        width: f64,
    ) {
        context.begin_path();
        for piece in pieces.iter().filter(|piece| piece.is_near) {
            for (index, at) in piece.positions.iter().map(|&it| self.viewport.pixel(it)).enumerate()
            {
                if index == 0 { context.move_to(at.x, at.y) } else { context.line_to(at.x, at.y) }
            }
        }
        context.set_stroke_style_str(color);
        context.set_line_width(width);
        context.stroke();
    }

    fn dash(
        &self,
        context: &CanvasRenderingContext2d,
        pieces: &[Polyline],
        color: &str,
        scale: f64,
    ) {
        _ = context.set_line_dash(&Array::of1(&(6.0 * scale).into()));
        self.stroke(context, pieces, color, 1.2 * scale);
        _ = context.set_line_dash(&Array::new());
    }

    fn ring(
        &self,
        context: &CanvasRenderingContext2d,
        point: Point,
        radius: f64,
        color: &str,
    ) -> Option<DVec2> {
        let at = self.on_screen(point)?;
        context.begin_path();
        _ = context.arc(at.x, at.y, radius, 0.0, TAU);
        context.set_stroke_style_str(color);
        context.set_line_width((radius / 4.0).max(1.0));
        context.stroke();
        Some(at)
    }

    /// Over a heatmap it is a ring, which leaves the peak in sight.
    fn badge(&self, context: &CanvasRenderingContext2d, point: Point, index: usize, scale: f64) {
        let color = css(line_color(Some(index)));
        let ring =
            self.ring(context, point, 9.0 * scale, if self.marks.lines { DARK } else { &color });
        if let Some(at) = ring.filter(|_| self.marks.lines) {
            context.set_fill_style_str(&color);
            context.fill();
            context.set_fill_style_str(DARK);
            context.set_font(&format!("700 {}px system-ui, sans-serif", 12.0 * scale));
            context.set_text_align("center");
            _ = context.fill_text(&(index + 1).to_string(), at.x, at.y + scale);
        }
    }
}
