//! JPEG, PNG and WebP.

use std::fmt::Display;
use std::io::Cursor;

use jpeg_decoder::PixelFormat;

use super::{Collector, Decoded, check_size, exif, kept, raster_of};
use crate::{PhotoError, Raster};

fn damaged<E: Display>(format: &'static str) -> impl Fn(E) -> PhotoError {
    move |cause| PhotoError::Damaged { format, cause: cause.to_string() }
}

fn decoded(full: Raster, rows: Collector, exif: Option<&[u8]>) -> Decoded {
    Decoded {
        picture: rows.finish(),
        full_size: [full.width, full.height],
        is_turned: exif.and_then(exif::orientation).is_some_and(|it| (2..=8).contains(&it)),
    }
}

pub fn jpeg(bytes: &[u8]) -> Result<Decoded, PhotoError> {
    let mut decoder = jpeg_decoder::Decoder::new(bytes);
    decoder.read_info().map_err(damaged("JPEG"))?;
    let info = decoder.info().ok_or("it has no frame").map_err(damaged("JPEG"))?;
    let channels = match info.pixel_format {
        _ if info.coding_process == jpeg_decoder::CodingProcess::Lossless => {
            return Err(damaged("JPEG")("it is a lossless JPEG; save it as an ordinary one"));
        }
        PixelFormat::L8 => 1,
        PixelFormat::RGB24 => 3,
        _ => return Err(damaged("JPEG")("it is neither grey nor RGB; save it as RGB")),
    };
    let size = [info.width, info.height].map(usize::from);
    let full = raster_of(size, decoder.xmp_data())?;
    let target = kept(full);
    let fits = |divisor: &usize| {
        target.width * divisor <= full.width && target.height * divisor <= full.height
    };
    let divisor = [4, 2].into_iter().find(fits).unwrap_or(1);
    let [width, height] = size.map(|count| count.div_ceil(divisor));
    decoder.scale(width as u16, height as u16).map_err(damaged("JPEG"))?;
    let samples = decoder.decode().map_err(damaged("JPEG"))?;
    if samples.len() != width * height * channels {
        return Err(damaged("JPEG")("its pixels do not fill its size"));
    }
    let mut rows = Collector::new(full, divisor);
    samples.chunks(width * channels).for_each(|row| rows.push(row, channels));
    Ok(decoded(full, rows, decoder.exif_data()))
}

pub fn png(bytes: &[u8]) -> Result<Decoded, PhotoError> {
    let open = || {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let header = decoder.read_header_info().map_err(damaged("PNG"))?;
        let size = [header.width as usize, header.height as usize];
        check_size(size)?;
        Ok((size, decoder.read_info().map_err(damaged("PNG"))?))
    };
    // The metadata may follow the pixels, which a first pass skips.
    let (size, mut metadata) = open()?;
    metadata.finish().map_err(damaged("PNG"))?;
    let metadata = metadata.info();
    let xmp = metadata.utf8_text.iter().find(|text| text.keyword == "XML:com.adobe.xmp");
    let xmp = xmp.and_then(|text| text.get_text().ok());
    let full = raster_of(size, xmp.as_deref().map(str::as_bytes))?;

    let (_, mut reader) = open()?;
    let channels = reader.output_color_type().0.samples();
    let mut rows = Collector::new(full, 1);
    if metadata.interlaced {
        let mut samples = vec![0; full.width * full.height * channels];
        reader.next_frame(&mut samples).map_err(damaged("PNG"))?;
        samples.chunks(full.width * channels).for_each(|row| rows.push(row, channels));
    } else {
        for _ in 0..full.height {
            let row = reader.next_row().map_err(damaged("PNG"))?;
            rows.push(
                row.ok_or("its last rows are missing").map_err(damaged("PNG"))?.data(),
                channels,
            );
        }
    }
    Ok(decoded(full, rows, metadata.exif_metadata.as_deref()))
}

pub fn webp(bytes: &[u8]) -> Result<Decoded, PhotoError> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(bytes)).map_err(damaged("WebP"))?;
    let (width, height) = decoder.dimensions();
    // This bounds the metadata, whose stated lengths are otherwise believed.
    decoder.set_memory_limit(bytes.len());
    let xmp = decoder.xmp_metadata().map_err(damaged("WebP"))?;
    let exif = decoder.exif_metadata().map_err(damaged("WebP"))?;
    let full = raster_of([width as usize, height as usize], xmp.as_deref())?;
    let channels = if decoder.has_alpha() { 4 } else { 3 };
    let mut samples = vec![0; full.width * full.height * channels];
    decoder.read_image(&mut samples).map_err(damaged("WebP"))?;
    let mut rows = Collector::new(full, 1);
    samples.chunks(full.width * channels).for_each(|row| rows.push(row, channels));
    Ok(decoded(full, rows, exif.as_deref()))
}
