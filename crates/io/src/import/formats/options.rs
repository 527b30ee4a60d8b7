//! What a format is told: the user's choices that concern it, and whom to ask where there are none.

use crate::import::quoting::{excerpt, listed};
use crate::import::raw_table::RawTable;
use crate::import::score::Scorer;
use crate::import::{ImportErrorKind, Separator};

#[derive(Clone)]
pub struct FormatOptions<'a> {
    pub sheet: Option<String>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    /// Whether the user has said where the headings are, and so takes a text for a plain table.
    pub has_header_line: bool,
    /// Decides among the tables that other separators or sheets would give.
    pub scorer: &'a dyn Scorer,
    pub read_heavy: HeavyReader,
}

pub type HeavyReader =
    fn(HeavyFormat, &FormatOptions, &mut dyn FnMut(f64)) -> Result<RawTable, ImportErrorKind>;

/// A file in one of the formats whose reader the page fetches only when it is needed.
#[derive(Clone, Copy)]
pub enum HeavyFormat<'a> {
    Xlsx(&'a [u8]),
    Xls(&'a [u8]),
    /// The `content.xml` of an OpenDocument file.
    Ods(&'a str),
    ExcelXml(&'a str),
    Shapefile(Shapefile<'a>),
    Fits(&'a [u8]),
    VoTable(&'a str),
    Ecsv(&'a str),
    Ipac(&'a str),
    MachineReadable(&'a str),
    QuakeMl(&'a str),
    StationXml(&'a str),
}

/// A `.shp` with those of its side files that are at hand.
#[derive(Clone, Copy, Default)]
pub struct Shapefile<'a> {
    pub shp: &'a [u8],
    pub dbf: Option<&'a [u8]>,
    pub prj: Option<&'a [u8]>,
    pub cpg: Option<&'a [u8]>,
}

/// The sheet that `wanted` means: a name, or else a number from 1.
pub fn find_sheet(sheets: &[String], wanted: &str) -> Result<usize, ImportErrorKind> {
    let numbered =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
    (sheets.iter().position(|sheet| sheet == wanted))
        .or_else(|| sheets.iter().position(|sheet| sheet.to_lowercase() == wanted.to_lowercase()))
        .or_else(numbered)
        .ok_or_else(|| ImportErrorKind::NotFound {
            kind: "sheet".into(),
            wanted: wanted.into(),
            present: listed(sheets.iter().map(|sheet| excerpt(sheet))),
        })
}
