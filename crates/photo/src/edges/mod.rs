//! Edge points: where the brightness changes fastest, to a fraction of a pixel.
//!
//! The method is Canny's non-maximum suppression (1986), with Devernay's parabola along a row or a
//! column for the position (1995). Blur and gradient are measured on the sphere, where a pixel is
//! narrower by the cosine of its latitude.

mod blur;
mod inspect;

use cocircle_geometry::{Point, math};
use glam::{DVec2, DVec3};

use crate::{PhotoNote, Raster};

/// In grey levels a pixel. The corners of a white room are hardly stronger.
const MIN_GRADIENT: f32 = 2.0;
/// The cosine of 23°. Where the gradient turns more from one pixel of an edge to the next, it is texture.
const MIN_COHERENCE: f32 = 0.92;
/// Nearer to a pole than about 7°, a pixel is too narrow for a gradient along its row.
const MIN_COS_LAT: f64 = 0.12;
/// The blur makes up values within so many pixels of a border.
const MARGIN: usize = 3;

/// A point on an edge.
#[derive(Clone, Copy, Debug)]
pub struct EdgePoint {
    /// Where it is.
    pub position: Point,
    /// The direction in which the brightness rises, which is the pole of the edge's great circle.
    pub gradient: Point,
}

/// The edge points of a photo, and the pixels that they lie in.
#[derive(Clone, Debug)]
pub struct EdgeMap {
    /// The pixels.
    pub raster: Raster,
    /// Row by row.
    pub points: Vec<EdgePoint>,
    /// For each pixel, the index of its point or `NONE`.
    pub(crate) indices: Vec<u32>,
}

/// The gradient of each pixel of one row, in grey levels a pixel of the equator.
#[derive(Default)]
struct GradientRow {
    east: Vec<f32>,
    south: Vec<f32>,
    magnitude: Vec<f32>,
}

impl EdgeMap {
    pub(crate) const NONE: u32 = u32::MAX;

    /// From the brightness of each pixel of `raster`.
    pub(crate) fn find(luma: Vec<f32>, raster: Raster) -> (Self, Vec<PhotoNote>) {
        let (rows, notes) = inspect::inspect(&luma, raster);
        let blurred = blur::blur(&luma, raster);
        let indices = vec![Self::NONE; luma.len()];
        let mut map = Self { raster, points: Vec::new(), indices };
        let lons = Vec::from_iter((0..raster.width).map(|x| raster.lon(x as f64 + 0.5).sin_cos()));
        let mut gradients: [GradientRow; 3] = Default::default();
        for below in rows.start + MARGIN - 1..(rows.end + 1).saturating_sub(MARGIN) {
            gradients.rotate_left(1);
            gradients[2].measure(&blurred, raster, below);
            if below > rows.start + MARGIN {
                map.add_row(below - 1, &gradients, &lons);
            }
        }
        (map, notes)
    }

    fn add_row(&mut self, y: usize, [above, row, below]: &[GradientRow; 3], lons: &[(f64, f64)]) {
        let Self { raster, points, indices } = self;
        let width = raster.width;
        let (cos_lat, sin_lat) = raster.theta(y as f64 + 0.5).sin_cos();
        if cos_lat < MIN_COS_LAT {
            return;
        }
        let pixel = DVec2::new(raster.column().radians() * cos_lat, raster.pixel().radians());
        let margin = if raster.coverage.wraps() { 0 } else { (MARGIN as f64 / cos_lat) as usize };
        for x in margin..width.saturating_sub(margin) {
            let magnitude = row.magnitude[x];
            if magnitude < MIN_GRADIENT {
                continue;
            }
            let is_upright = row.east[x].abs() > row.south[x].abs();
            let west = if x == 0 { width - 1 } else { x - 1 };
            let beside = [(row, west), (row, if x + 1 == width { 0 } else { x + 1 })];
            let over = [(above, x), (below, x)];
            let (across, along) = if is_upright { (beside, over) } else { (over, beside) };
            let [before, after] = across.map(|(row, x)| row.magnitude[x]);
            // Narrow columns would give a level edge more points than its length deserves.
            let is_spare = || (x as f64 * cos_lat) as usize == ((x + 1) as f64 * cos_lat) as usize;
            let goes_on = |&(other, at): &(&GradientRow, usize)| {
                row.east[x] * other.east[at] + row.south[x] * other.south[at]
                    > MIN_COHERENCE * magnitude * other.magnitude[at]
            };
            if magnitude <= before
                || magnitude < after
                || !is_upright && is_spare()
                || !along.iter().all(goes_on)
            {
                continue;
            }
            let shift = f64::from(0.5 * (before - after) / (before - 2.0 * magnitude + after));
            let (sin_lon, cos_lon) = lons[x];
            let center = DVec3::new(cos_lat * cos_lon, cos_lat * sin_lon, sin_lat);
            let east = DVec3::new(-sin_lon, cos_lon, 0.0);
            let south = east.cross(center);
            let step = if is_upright { east * pixel.x } else { south * pixel.y };
            let position = (center + step * shift).normalize();
            let gradient = east * f64::from(row.east[x]) + south * f64::from(row.south[x]);
            indices[y * width + x] = points.len() as u32;
            points.push(EdgePoint {
                position: Point::from_unit(position),
                gradient: Point::from_unit(gradient.reject_from_normalized(position).normalize()),
            });
        }
    }
}

impl GradientRow {
    /// By central differences, for a row that is not the first or the last.
    fn measure(&mut self, blurred: &[f32], raster: Raster, y: usize) {
        let row = |y: usize| &blurred[y * raster.width..][..raster.width];
        let cos_lat = math::sin(raster.theta(y as f64 + 0.5).radians());
        let scale = (0.5 * raster.pixel().radians() / raster.column().radians() / cos_lat) as f32;
        blur::along_row(row(y), raster, &mut self.east, |[west, _, east]| (east - west) * scale);
        self.south.clear();
        self.south.extend(row(y - 1).iter().zip(row(y + 1)).map(|(up, down)| 0.5 * (down - up)));
        self.magnitude.clear();
        let parts = self.east.iter().zip(&self.south);
        self.magnitude.extend(parts.map(|(east, south)| (east * east + south * south).sqrt()));
    }
}
