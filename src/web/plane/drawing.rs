//! Draws the plane on a 2D canvas, so that it works without WebGL.

use glam::DVec2;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::web::app::Same;
use crate::web::logic::{Glyph, Ink, Mark, Pen, PlaneView, rasterize, round_step, ticks, words};
use crate::web::paint::{Brush, css, new_canvas, resize};
use cocircle_detect::hough::{AccumulatorImage, Cell, Grid};
use cocircle_geometry::{Angle, Body, Circle};

/// Room for the axes, at the top left and the bottom right.
const MARGINS: [DVec2; 2] = [DVec2::new(62.0, 8.0), DVec2::new(20.0, 24.0)];
/// Cells of so many pixels get borders, and then their counts.
const BORDERED: f64 = 9.0;
const NUMBERED: DVec2 = DVec2::new(26.0, 18.0);

thread_local! {
    /// The heatmap's pixels, before they are scaled onto the plane.
    static SCRATCH: HtmlCanvasElement = new_canvas();
}

#[derive(Clone, Copy, PartialEq)]
pub struct Plot {
    pub size: DVec2,
    pub view: PlaneView,
    pub grid: Grid,
    pub is_sky: bool,
    pub boldness: f64,
}

#[derive(PartialEq)]
pub struct Heat {
    /// The whole accumulator, and a finer window of it.
    pub pictures: [Option<Same<AccumulatorImage>>; 2],
    pub range: [f32; 2],
}

impl Plot {
    fn corner(&self) -> DVec2 {
        (MARGINS[0] * self.boldness).round()
    }

    fn area(&self) -> DVec2 {
        (self.size - (MARGINS[0] + MARGINS[1]) * self.boldness).floor().max(DVec2::ONE)
    }

    /// On the sky, right ascension grows to the left.
    fn mirrored(&self, share: DVec2) -> DVec2 {
        if self.is_sky && !self.view.ragged { DVec2::new(1.0 - share.x, share.y) } else { share }
    }

    /// The share of the view at a place on the canvas.
    pub fn share(&self, at: DVec2) -> DVec2 {
        self.mirrored((at - self.corner()) / self.area())
    }

    /// Where a place of the plane is on the canvas.
    fn pixel(&self, place: DVec2) -> DVec2 {
        self.corner() + self.mirrored(self.view.share(place)) * self.area()
    }

    pub fn cell_at(&self, at: DVec2) -> Option<Cell> {
        let share = Some(self.share(at))
            .filter(|share| share.min_element() >= 0.0 && share.max_element() < 1.0)?;
        self.view.cell_at(self.grid, self.view.place(share))
    }

    fn clipped(&self, brush: &Brush, draw: impl FnOnce()) {
        brush.context.save();
        brush.context.begin_path();
        brush.context.rect(self.corner().x, self.corner().y, self.area().x, self.area().y);
        brush.context.clip();
        draw();
        brush.context.restore();
    }

    /// `density` is the heatmap's pixels for each CSS pixel.
    pub fn draw_heat(&self, brush: &Brush, heat: &Heat, density: f64) {
        let pictures = Vec::from_iter(
            heat.pictures
                .iter()
                .flatten()
                .filter(|it| it.window.grid() == self.grid)
                .map(|it| &**it),
        );
        if pictures.is_empty() {
            brush.fill(brush.look.sea, self.corner(), self.area());
        }
        self.draw_pixels(brush, &pictures, heat.range, density);
        if let Some(finest) = pictures.last().filter(|finest| finest.window.is_exact()) {
            self.clipped(brush, || self.draw_cells(brush, finest, heat.range));
        }
        self.draw_axes(brush);
    }

    fn draw_pixels(
        &self,
        brush: &Brush,
        pictures: &[&AccumulatorImage],
        [least, most]: [f32; 2],
        density: f64,
    ) -> Option<()> {
        let [width, height] = (self.area() * density).round().to_array().map(|side| side as usize);
        let mut layers =
            pictures.iter().map(|picture| rasterize(picture, self.view, width, height));
        let mut values = layers.next()?;
        for finer in layers {
            values
                .iter_mut()
                .zip(finer)
                .filter(|(_, finer)| *finer >= 0.0)
                .for_each(|(value, finer)| *value = finer);
        }
        if self.mirrored(DVec2::ZERO).x > 0.0 {
            values.chunks_exact_mut(width).for_each(<[f32]>::reverse);
        }
        let (ramp, scale) = (
            brush.look.ramp().map(|[red, green, blue]| [red, green, blue, 255]),
            255.0 / (most - least),
        );
        let color = |&value: &f32| {
            if value < 0.0 {
                [0; 4]
            } else {
                ramp[usize::from(((value - least) * scale + 0.5) as u8)]
            }
        };
        let bytes = Vec::from_iter(values.iter().map(color));

        let canvas = SCRATCH.with(Clone::clone);
        resize(&canvas, DVec2::new(width as f64, height as f64));
        let image =
            ImageData::new_with_u8_clamped_array(Clamped(bytes.as_flattened()), width as u32)
                .ok()?;
        canvas
            .get_context("2d")
            .ok()??
            .unchecked_into::<CanvasRenderingContext2d>()
            .put_image_data(&image, 0.0, 0.0)
            .ok()?;
        let (corner, area) = (self.corner(), self.area());
        brush.context.set_image_smoothing_enabled(false);
        brush
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(
                &canvas, corner.x, corner.y, area.x, area.y,
            )
            .ok()
    }

    /// Borders and counts, once the cells are large enough.
    fn draw_cells(&self, brush: &Brush, picture: &AccumulatorImage, [least, most]: [f32; 2]) {
        let rings = f64::from(self.grid.rings());
        let smallest =
            self.area() * self.view.zoom / DVec2::new(f64::from(self.grid.max_columns()), rings);
        if smallest.min_element() < BORDERED {
            return;
        }
        let (first, last) = (self.view.place(DVec2::ZERO), self.view.place(DVec2::ONE));
        let (mut borders, ramp) = (Vec::new(), brush.look.ramp());
        brush.context.set_font(&format!("{}px system-ui, sans-serif", 11.0 * self.boldness));
        brush.context.set_text_align("center");
        for ring in self.view.window(self.grid).rings() {
            let (width, columns) = (self.view.width_of(self.grid, ring), self.grid.columns(ring));
            let cell = DVec2::new(width / f64::from(columns), 1.0 / rings);
            for column in (first.x / cell.x) as u32..((last.x / cell.x).ceil() as u32).min(columns)
            {
                let at = |x: f64, y: f64| {
                    self.pixel(DVec2::new(f64::from(column) + x, f64::from(ring) + y) * cell)
                };
                borders.extend([None, Some(at(0.0, 1.0)), Some(at(1.0, 1.0)), Some(at(1.0, 0.0))]);
                let is_roomy = smallest.cmpge(NUMBERED * self.boldness).all();
                if let Some(value) =
                    picture.value_at(Cell { ring, column }).filter(|&value| is_roomy && value > 0.0)
                {
                    brush.context.set_fill_style_str(&css(
                        ramp[if value > least + 0.6 * (most - least) { 0 } else { 255 }]
                    ));
                    _ = brush.context.fill_text(
                        &words::significant(f64::from(value), 2),
                        at(0.5, 0.5).x,
                        at(0.5, 0.5).y,
                    );
                }
            }
        }
        brush.line(borders, Pen::solid(Ink::Strong, 0.6).faded(0.3));
    }

    fn draw_axes(&self, brush: &Brush) {
        let (first, last) = (self.view.place(DVec2::ZERO), self.view.place(DVec2::ONE));
        let (corner, end) = (self.corner(), self.corner() + self.area());
        let pen = Pen::solid(Ink::Muted, 1.0).faded(0.6);
        let ragged = self.view.ragged;
        let spans = if ragged {
            DVec2::new(f64::from(self.grid.max_columns()), f64::from(self.grid.rings()))
        } else {
            DVec2::new(360.0, 180.0)
        };
        let least = spans / self.view.zoom / self.area() * DVec2::new(64.0, 26.0) * self.boldness;
        for axis in 0..2 {
            let step = round_step(least[axis].max(if ragged { 1.0 } else { 0.0 }), !ragged);
            for value in ticks(first[axis] * spans[axis], last[axis] * spans[axis], step) {
                let text = match (ragged, self.is_sky, axis) {
                    (true, ..) => words::number(value, 0),
                    (_, true, 1) => words::latitude(90.0 - value, Body::Sky, 3),
                    _ => format!("{}°", words::number(value, 3)),
                };
                let at = self.pixel(DVec2::splat(value) / spans);
                let (foot, out, align) = match axis {
                    0 => (DVec2::new(at.x, end.y), DVec2::new(0.0, 14.0), "center"),
                    _ => (DVec2::new(corner.x, at.y), DVec2::new(-7.0, 0.0), "right"),
                };
                brush.line([Some(foot), Some(foot + out.normalize() * 4.0)], pen);
                brush.text(&text, foot + out * self.boldness, align, Ink::Muted);
            }
        }
        let [across, down] = match (ragged, self.is_sky) {
            (true, _) => ["cell j", "i"],
            (_, true) => ["RA", "Dec"],
            _ => ["φ", "θ"],
        };
        brush.text(
            down,
            DVec2::new(if down.len() > 2 { 0.0 } else { 10.0 }, corner.y + self.area().y * 0.41),
            "left",
            Ink::Strong,
        );
        brush.text(
            across,
            DVec2::new(corner.x - 32.0 * self.boldness, end.y + 13.0 * self.boldness),
            "right",
            Ink::Strong,
        );
    }

    pub fn draw_marks(
        &self,
        brush: &Brush,
        curves: &[(Circle, Pen)],
        centers: &[Mark],
        hovered: Option<Circle>,
    ) {
        let pixel = |point| self.pixel(self.view.place_of(self.grid, point));
        self.clipped(brush, || {
            // A curve that is zoomed in on needs more points to stay smooth.
            let steps =
                (360.0 * self.view.zoom.sqrt().min(40.0 / curves.len() as f64).max(1.0)) as u32;
            for &(curve, pen) in curves {
                let mut last_phi = None;
                let points = (0..=steps).flat_map(|step| {
                    let point = curve
                        .point_at(Angle::from_degrees(360.0 * f64::from(step) / f64::from(steps)));
                    let phi = point.phi().degrees();
                    let wraps =
                        last_phi.replace(phi).is_some_and(|last: f64| (phi - last).abs() > 170.0);
                    wraps.then_some(None).into_iter().chain([Some(pixel(point))])
                });
                brush.line(points, pen);
            }
            for mark in centers {
                if let Mark::Spot { at, ink, label, .. } = mark {
                    let cell = (self.area() * self.view.zoom).y / f64::from(self.grid.rings());
                    if cell < NUMBERED.y {
                        brush.spot(pixel(*at), Glyph::Ring, *ink, label);
                    } else {
                        self.frame_cell(brush, pixel(*at), *ink);
                    }
                }
            }
            hovered
                .iter()
                .for_each(|circle| brush.glyph(pixel(circle.center()), Glyph::Plus, Ink::Strong));
        });
    }

    /// Outlines the cell around `at`, which leaves its count in sight.
    fn frame_cell(&self, brush: &Brush, at: DVec2, ink: Ink) {
        let Some(Cell { ring, .. }) = self.cell_at(at) else { return };
        let width = self.view.width_of(self.grid, ring) / f64::from(self.grid.columns(ring));
        let half =
            DVec2::new(width, 1.0 / f64::from(self.grid.rings())) * self.area() * self.view.zoom
                / 2.0;
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)];
        brush.line(
            corners.map(|corner| Some(at + half * DVec2::from(corner))),
            Pen::solid(ink, 2.5),
        );
    }
}
