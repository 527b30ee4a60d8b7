//! Google's Photo Sphere fields in XMP, which say what part of the sphere a photo shows.
//!
//! Their sizes are those of the photo when it was stitched. It may have been scaled since, but a
//! change of its shape makes them void.

use glam::DVec2;
use quick_xml::events::Event;
use quick_xml::{Reader, XmlVersion};

use crate::{Coverage, PhotoError};

/// Rounding to whole pixels may change a shape by this many of them.
const SLACK: f64 = 2.0;

/// The coverage of a photo of `size`, with this XMP packet or an empty one.
pub fn coverage(size: [usize; 2], xmp: &[u8]) -> Result<Coverage, PhotoError> {
    let fields = fields(&String::from_utf8_lossy(xmp));
    let text = |name: &str| fields.iter().find(|(key, _)| key == name).map(|(_, text)| text.trim());
    let number = |name: &str| text(name)?.parse().ok().filter(|it: &f64| it.is_finite());
    if let Some(other) =
        text("ProjectionType").filter(|it| !it.eq_ignore_ascii_case("equirectangular"))
    {
        return Err(PhotoError::Projection(other.chars().take(40).collect()));
    }
    let [width, height] = size;
    let pixels = DVec2::new(width as f64, height as f64);
    let has_shape = |other: DVec2| (pixels.x * other.y / other.x - pixels.y).abs() <= SLACK;
    let Some(full_width) = number("FullPanoWidthPixels") else {
        let is_whole = has_shape(DVec2::new(2.0, 1.0));
        return is_whole.then_some(Coverage::WHOLE).ok_or(PhotoError::NotTwoToOne(width, height));
    };
    let full = DVec2::new(full_width, number("FullPanoHeightPixels").unwrap_or(full_width / 2.0));
    let crop = DVec2::new(
        number("CroppedAreaImageWidthPixels").unwrap_or(pixels.x),
        number("CroppedAreaImageHeightPixels").unwrap_or(pixels.y),
    );
    if crop.min_element() < 1.0 || crop.cmpgt(full + SLACK).any() {
        return Err(PhotoError::Crop("name a crop that does not fit in the whole panorama"));
    }
    if (full.x / 2.0 - full.y).abs() > SLACK {
        return Err(PhotoError::Crop("name a whole panorama that is not twice as wide as high"));
    }
    if !has_shape(crop) {
        return Err(PhotoError::Crop("are for another shape, so it was cut or stretched since"));
    }
    let size = DVec2::select((full - crop).cmple(DVec2::splat(SLACK)), DVec2::ONE, crop / full);
    let top = match number("CroppedAreaTopPixels") {
        _ if size.y == 1.0 => 0.0,
        Some(top) if (0.0..=full.y - crop.y + SLACK).contains(&top) => top / full.y,
        _ => return Err(PhotoError::Crop("do not say where its top row lies on the sphere")),
    };
    // A wrong left edge would only turn every answer about the axis.
    let left = number("CroppedAreaLeftPixels").unwrap_or((full.x - crop.x) / 2.0) / full.x;
    Ok(Coverage { corner: DVec2::new(left.rem_euclid(1.0), top.min(1.0 - size.y)), size })
}

/// The names and values of all attributes and simple elements, since XMP may use either.
fn fields(xmp: &str) -> Vec<(String, String)> {
    let mut fields = Vec::new();
    let mut reader = Reader::from_str(xmp);
    let mut open = None;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                for attribute in tag.attributes().flatten() {
                    let value =
                        attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_default();
                    fields.push((attribute.key.local_name().as_ref().into(), value.into()));
                }
                open = Some(tag.local_name().as_ref().into());
            }
            Ok(Event::Text(text)) => {
                fields.extend(open.take().map(|name| (name, text.xml10_content().into())));
            }
            Ok(Event::Eof) | Err(_) => return fields,
            _ => {}
        }
    }
}
