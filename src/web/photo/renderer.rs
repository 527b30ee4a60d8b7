//! Draws the photo, a heatmap and the edge points with WebGL.

use web_sys::{HtmlCanvasElement, WebGl2RenderingContext as Gl};

use super::store::{OpenPhoto, Outcome};
use crate::web::model::Viewport;
use crate::web::model::photo_protocol::HEAT_SIZE;
use crate::web::store::ByPtr;
use crate::web::views::globe::gl::{self, Dots, Program, Texture};
use crate::web::views::paint::resize;
use cocircle_geometry::Projection;

/// All that one picture depends on.
#[derive(Clone, PartialEq)]
pub struct Frame {
    pub viewport: Viewport,
    pub ratio: f64,
    pub photo: Option<ByPtr<OpenPhoto>>,
    /// The share of its brightness that the photo keeps.
    pub brightness: f64,
    pub has_edges: bool,
    /// An outcome, and which of its heatmaps.
    pub heat: Option<(ByPtr<Outcome>, usize)>,
}

pub struct Renderer {
    canvas: HtmlCanvasElement,
    gl: Gl,
    sphere: Program,
    points: Program,
    photo: Texture,
    heat: Texture,
    edges: Dots,
    last: Option<Frame>,
}

impl Renderer {
    pub fn new(canvas: &HtmlCanvasElement) -> Result<Self, String> {
        let gl = gl::context(canvas)?;
        let common = include_str!("../../../www/shaders/photo/common.glsl");
        let program = |vertex: &str, fragment: &str| {
            Program::new(&gl, &[common, vertex].concat(), &[common, fragment].concat())
        };
        let points = program(
            include_str!("../../../www/shaders/photo/edges.vert"),
            include_str!("../../../www/shaders/photo/edges.frag"),
        )?;
        let sphere = program(
            include_str!("../../../www/shaders/photo/sphere.vert"),
            include_str!("../../../www/shaders/photo/sphere.frag"),
        )?;
        sphere.bind();
        let ramp = (0..256).map(|step| colorous::MAGMA.eval_rational(step, 256).as_array());
        Texture::new(&sphere, "ramp", 0, Gl::LINEAR).set_colors(&Vec::from_iter(ramp));
        Ok(Self {
            canvas: canvas.clone(),
            photo: Texture::new(&sphere, "photo", 1, Gl::LINEAR_MIPMAP_LINEAR),
            heat: Texture::new(&sphere, "heat", 2, Gl::NEAREST),
            edges: Dots::new(&gl),
            gl,
            sphere,
            points,
            last: None,
        })
    }

    pub fn draw(&mut self, frame: &Frame) {
        resize(&self.canvas, frame.viewport.size * frame.ratio);
        self.gl.viewport(0, 0, self.canvas.width() as i32, self.canvas.height() as i32);
        self.upload(frame);
        aim(&self.sphere, frame);
        self.sphere.float("brightness", if frame.photo.is_some() { frame.brightness } else { 0.0 });
        self.sphere.float("heatShare", f64::from(u8::from(frame.heat.is_some())));
        if let Some(coverage) = frame.photo.as_ref().map(|photo| photo.raster.coverage) {
            self.sphere.vectors(
                "coverage",
                &[[coverage.corner.x, coverage.corner.y, coverage.size.x, coverage.size.y]],
            );
        }
        self.gl.draw_arrays(Gl::TRIANGLES, 0, 3);
        if frame.has_edges && frame.photo.is_some() {
            aim(&self.points, frame);
            self.edges.draw(usize::MAX);
        }
    }

    fn upload(&mut self, frame: &Frame) {
        let last = self.last.replace(frame.clone());
        if let Some(photo) =
            frame.photo.as_ref().filter(|_| last.as_ref().is_none_or(|it| it.photo != frame.photo))
        {
            self.photo.set_picture([photo.raster.width, photo.raster.height], &photo.pixels);
            self.edges.set_bytes(&photo.dots);
        }
        if let Some((outcome, which)) =
            frame.heat.as_ref().filter(|_| last.is_none_or(|it| it.heat != frame.heat))
        {
            self.heat.set_picture(HEAT_SIZE, &outcome.heatmaps[*which]);
        }
    }
}

/// Binds `program`, and gives it the view.
fn aim(program: &Program, Frame { viewport, ratio, .. }: &Frame) {
    program.bind();
    program.integers("isFlat", &[i32::from(viewport.projection() == Projection::LonLat)]);
    program.vectors("axes", &[viewport.projector.axes.to_cols_array()]);
    program.vectors("offset", &[viewport.projector.offset.to_array()]);
    program.vectors("size", &[(viewport.size * *ratio).to_array()]);
    program.float("radius", viewport.radius * ratio);
}
