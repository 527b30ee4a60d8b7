//! The formats of spreadsheets, maps and catalogues whose readers the page fetches on demand.
//!
//! A count or a size in a file is only ever compared with the bytes that are there, and never sets
//! the size of an allocation.

mod binary;
mod dbase;
mod ecsv;
mod excel;
mod excel_xml;
mod fits;
mod fixed;
mod ods;
mod quakeml;
mod shapefile;
mod sheets;
mod station_xml;
mod votable;

use super::options::{FormatOptions, HeavyFormat};
use crate::import::ImportErrorKind;
use crate::import::raw_table::RawTable;

pub fn read(
    format: HeavyFormat,
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    match format {
        HeavyFormat::Xlsx(bytes) => excel::read_xlsx(bytes, options, progress),
        HeavyFormat::Xls(bytes) => excel::read_xls(bytes, options),
        HeavyFormat::Ods(xml) => ods::read(xml, options, progress),
        HeavyFormat::ExcelXml(xml) => excel_xml::read(xml, options, progress),
        HeavyFormat::Shapefile(parts) => shapefile::read(parts, options, progress),
        HeavyFormat::Fits(bytes) => fits::read(bytes, options, progress),
        HeavyFormat::VoTable(xml) => votable::read(xml, options, progress),
        HeavyFormat::Ecsv(text) => ecsv::read(text, progress),
        HeavyFormat::Ipac(text) => fixed::read_ipac(text),
        HeavyFormat::MachineReadable(text) => fixed::read_machine_readable(text),
        HeavyFormat::QuakeMl(xml) => quakeml::read(xml, options, progress),
        HeavyFormat::StationXml(xml) => station_xml::read(xml, options, progress),
    }
}
