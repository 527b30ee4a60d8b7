//! Files that are refused by name, each with its way out.

use crate::import::ImportErrorKind;

const UNPACK: &str = "unpack it first";
const WITH_GDAL: &str = "convert it with `ogr2ogr -t_srs EPSG:4326 out.geojson FILE`, or in QGIS";
const AS_QUAKEML: &str = "ask the service for QuakeML or CSV, or convert it with ObsPy";

/// How much of a file tells its kind.
pub const MAX_SNIFFED_BYTES: usize = 4096;

/// Files that are no text: where their signature stands, the signature, the kind and the way out.
const SIGNATURES: [(usize, &[u8], &str, &str); 11] = [
    (
        0,
        b"\x03",
        "a dBASE table, such as a shapefile's attributes",
        "open the .shp with it, or save it as CSV",
    ),
    (0, b"SQLite format 3", "a GeoPackage or another SQLite database", WITH_GDAL),
    (
        0,
        b"PAR1",
        "a Parquet file",
        "save it as CSV, as `read_parquet(FILE).to_csv()` of pandas does",
    ),
    (0, b"\x89HDF", "an HDF5 or netCDF file", "save its points as CSV"),
    (0, b"BZh", "a file compressed with bzip2", UNPACK),
    (0, b"\xfd7zXZ", "a file compressed with xz", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a file compressed with Zstandard", UNPACK),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"\x1f\x8b", "a file that is gzipped twice", UNPACK),
    (0, b"PK\x03\x04", "a zip archive inside another archive", UNPACK),
    (257, b"ustar", "a tar archive", UNPACK),
];

const IMAGES: [(&[u8], &str); 3] = [
    (b"\x89PNG", "an image or binary file, not a table (PNG)"),
    (b"\xff\xd8\xff", "an image or binary file, not a table (JPEG)"),
    (b"GIF8", "an image or binary file, not a table (GIF)"),
];

/// Files that are no table, though they may start as text does.
const DOCUMENTS: [(&[u8], &str); 2] = [
    (b"%PDF-", "a PDF document, not a table"),
    (b"{\\rtf", "a rich-text document, not plain text"),
];

/// Refuses a file whose first bytes show that it is no table.
pub fn check_bytes(bytes: &[u8], has_encoding: bool) -> Result<(), ImportErrorKind> {
    // A station may be called PAR1, so letters alone prove nothing. 0x1a ends a DOS text file.
    let is_control = |byte: &u8| byte.is_ascii_control() && !b"\t\n\r\x0c\x1a".contains(byte);
    let is_binary = bytes.iter().take(MAX_SNIFFED_BYTES).any(is_control);
    let has = |at: usize, signature: &[u8]| {
        bytes.get(at..).is_some_and(|rest| rest.starts_with(signature))
            && (is_binary || !signature.is_ascii())
    };
    if let Some(&(.., kind, way_out)) = SIGNATURES.iter().find(|(at, start, ..)| has(*at, start)) {
        return Err(ImportErrorKind::Foreign { kind, way_out });
    }
    let is_document = |start: &[u8]| bytes.starts_with(start) && (is_binary || !has_encoding);
    let image = IMAGES.iter().find(|(start, _)| has(0, start));
    match image.or_else(|| DOCUMENTS.iter().find(|(start, _)| is_document(start))) {
        Some(&(_, kind)) => Err(ImportErrorKind::Unsupported(kind.into())),
        None => Ok(()),
    }
}

/// Refuses a text whose lines or records are of several kinds, of which only some hold positions.
pub fn check_text(text: &str) -> Result<(), ImportErrorKind> {
    let top = &text[..(0..=MAX_SNIFFED_BYTES).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)];
    let has_line = |start: &str| top.lines().any(|line| line.starts_with(start));
    let is_timeline = ["\"semanticSegments\"", "\"timelineObjects\"", "\"topCandidate\""]
        .iter()
        .any(|key| top.contains(key));
    let (kind, way_out) = if has_line("CENTROID:") {
        ("a Global CMT catalogue in ndk format", AS_QUAKEML)
    } else if has_line("DATA_TYPE BULLETIN") || has_line("DATA_TYPE EVENT") {
        ("an earthquake bulletin in ISF or IMS format", AS_QUAKEML)
    } else if is_timeline && top.trim_start().starts_with(['[', '{']) {
        (
            "a phone's timeline of visits, journeys and paths",
            "convert the part that you want to GPX, KML or CSV",
        )
    } else {
        return Ok(());
    };
    Err(ImportErrorKind::Foreign { kind, way_out })
}
