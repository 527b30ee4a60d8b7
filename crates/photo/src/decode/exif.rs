//! The one field of Exif that changes how a photo is shown.

const ORIENTATION: u16 = 0x0112;
const ENTRY_BYTES: usize = 12;

/// From 1, for as stored, to 8. `tiff` starts with the mark of its byte order.
pub fn orientation(tiff: &[u8]) -> Option<u16> {
    let is_big_endian = tiff.starts_with(b"MM");
    let short = |at: usize| {
        let bytes = *tiff.get(at..)?.first_chunk()?;
        Some(if is_big_endian { u16::from_be_bytes(bytes) } else { u16::from_le_bytes(bytes) })
    };
    // Exif has at most 64 KB, so the low half of an offset is all of it.
    let directory = usize::from(short(if is_big_endian { 6 } else { 4 })?);
    let mut entries =
        (0..usize::from(short(directory)?)).map(|it| directory + 2 + it * ENTRY_BYTES);
    short(entries.find(|&entry| short(entry) == Some(ORIENTATION))? + 8)
}
