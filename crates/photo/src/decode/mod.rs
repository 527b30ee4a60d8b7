//! From a file's bytes to a picture of bounded size, and its place on the sphere.

mod exif;
mod formats;
mod gpano;

use crate::picture::Shrinker;
use crate::{PhotoError, Picture, Raster};

/// The widest photo that is taken. None may have more rows than half of this.
const MAX_WIDTH: usize = 16_384;
const MIN_SIDE: usize = 32;
/// Every phone has textures and canvases of this width.
const MAX_KEPT_WIDTH: usize = 4096;

/// A file's picture, and what else the file says.
pub struct Decoded {
    pub picture: Picture,
    /// The columns and rows in the file.
    pub full_size: [usize; 2],
    /// Whether Exif asks viewers to turn or mirror it.
    pub is_turned: bool,
}

enum Format {
    Jpeg,
    Png,
    WebP,
}

fn format_of(bytes: &[u8]) -> Option<Format> {
    match bytes {
        [0xff, 0xd8, 0xff, ..] => Some(Format::Jpeg),
        [0x89, b'P', b'N', b'G', ..] => Some(Format::Png),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some(Format::WebP),
        _ => None,
    }
}

/// Whether a file whose first 12 bytes are these is a JPEG, PNG or WebP image.
pub fn is_image(start: &[u8]) -> bool {
    format_of(start).is_some()
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, PhotoError> {
    match format_of(bytes).ok_or(PhotoError::Format)? {
        Format::Jpeg => formats::jpeg(bytes),
        Format::Png => formats::png(bytes),
        Format::WebP => formats::webp(bytes),
    }
}

/// Refuses a photo by its header, before any memory is set aside for it.
fn check_size([width, height]: [usize; 2]) -> Result<(), PhotoError> {
    if width > MAX_WIDTH || height > MAX_WIDTH / 2 {
        return Err(PhotoError::TooLarge(width, height));
    }
    if width.min(height) < MIN_SIDE {
        return Err(PhotoError::TooSmall(width, height));
    }
    Ok(())
}

/// The raster of the file's own pixels.
pub fn raster_of(size: [usize; 2], xmp: Option<&[u8]>) -> Result<Raster, PhotoError> {
    check_size(size)?;
    let [width, height] = size;
    Ok(Raster { width, height, coverage: gpano::coverage(size, xmp.unwrap_or_default())? })
}

/// The raster in which a photo of the raster `full` is kept.
fn kept(full: Raster) -> Raster {
    let longest = full.width.max(2 * full.height);
    full.scaled((MAX_KEPT_WIDTH as f64 / longest as f64).min(1.0))
}

/// Collects a photo's rows into a picture that is small enough to keep.
pub struct Collector {
    picture: Picture,
    shrinker: Option<Shrinker>,
    row: Vec<[u8; 3]>,
}

impl Collector {
    /// For a photo of the raster `full`, whose rows come `divisor` times as coarse.
    pub fn new(full: Raster, divisor: usize) -> Self {
        let raster = kept(full);
        let size = [full.width, full.height].map(|count| count as f64 / divisor as f64);
        let is_kept_size = size == [raster.width as f64, raster.height as f64];
        Self {
            picture: Picture { raster, pixels: Vec::with_capacity(raster.width * raster.height) },
            shrinker: (!is_kept_size).then(|| Shrinker::new(size, raster)),
            row: Vec::new(),
        }
    }

    /// Takes a row of grey or of colour, with or without opacity. What is clear becomes black.
    pub fn push(&mut self, samples: &[u8], channels: usize) {
        let dim = |value: u8, opacity: u8| (u16::from(value) * u16::from(opacity) / 255) as u8;
        self.row.clear();
        self.row.extend(samples.chunks_exact(channels).map(|pixel| match *pixel {
            [red, green, blue] => [red, green, blue],
            [red, green, blue, opacity] => [red, green, blue].map(|it| dim(it, opacity)),
            [grey, opacity] => [dim(grey, opacity); 3],
            _ => [pixel[0]; 3],
        }));
        let pixels = &mut self.picture.pixels;
        match &mut self.shrinker {
            Some(shrinker) => shrinker.push(&self.row, |means| {
                pixels.extend(means.iter().map(|mean| mean.map(|it| (it + 0.5) as u8)));
            }),
            None => pixels.extend(&self.row),
        }
    }

    /// The picture, once all rows are in.
    pub fn finish(self) -> Picture {
        self.picture
    }
}
