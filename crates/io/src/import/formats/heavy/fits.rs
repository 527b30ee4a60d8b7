//! The binary and ASCII tables of FITS, by the FITS Standard 4.0 (IAU, 2018), sections 4 and 7.

use std::collections::BTreeMap;
use std::ops::Range;

use super::binary::{Datatype, Encoding};
use super::sheets::Tables;
use crate::import::ImportErrorKind;
use crate::import::formats::options::FormatOptions;
use crate::import::raw_table::{Declaration, RawTable};
use crate::import::table::{RowKind, Table};

const BLOCK_BYTES: usize = 2880;
const CARD_BYTES: usize = 80;
/// The standard's limit on axes and on columns.
const MAX_INDEX: usize = 999;

fn damaged(detail: impl std::fmt::Display) -> ImportErrorKind {
    ImportErrorKind::damaged("FITS file", detail)
}

pub fn read(
    bytes: &[u8],
    options: &FormatOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<RawTable, ImportErrorKind> {
    let mut tables = Tables::default();
    let mut rest = bytes;
    // Some programs pad a file with blocks of zeros.
    while rest.iter().any(|&byte| byte != 0 && byte != b' ') {
        let header = Header::take(&mut rest)?;
        let size = header.data_size().ok_or_else(|| damaged("a header gives no valid size"))?;
        let data = rest.get(..size).ok_or_else(|| damaged("it ends before its data do"))?;
        let start = bytes.len() - rest.len();
        rest = rest.get(size.next_multiple_of(BLOCK_BYTES)..).unwrap_or_default();
        if matches!(header.text("XTENSION"), "BINTABLE" | "TABLE") && header.text("ZIMAGE") != "T" {
            let mut report = |done: usize| progress((start + done) as f64 / bytes.len() as f64);
            tables.push(header.text("EXTNAME"), table(&header, data, &mut report)?)?;
        }
    }
    if tables.is_empty() {
        return Err(ImportErrorKind::Unsupported(
            "a FITS file without a table, such as an image".into(),
        ));
    }
    tables.choose(options)
}

/// The values of a header's cards, by keyword.
struct Header(BTreeMap<String, String>);

impl Header {
    fn take(rest: &mut &[u8]) -> Result<Self, ImportErrorKind> {
        let mut values = BTreeMap::new();
        for (index, card) in rest.as_chunks::<CARD_BYTES>().0.iter().enumerate() {
            let (keyword, value) = card.split_at(8);
            if keyword == b"END     " {
                let size = ((index + 1) * CARD_BYTES).next_multiple_of(BLOCK_BYTES);
                *rest = rest.get(size..).ok_or_else(|| damaged("it ends inside a header"))?;
                return Ok(Self(values));
            }
            if let Some(value) = value.strip_prefix(b"=") {
                let keyword = String::from_utf8_lossy(keyword).trim_end().to_string();
                values
                    .entry(keyword)
                    .or_insert_with(|| card_value(&String::from_utf8_lossy(value)));
            }
        }
        Err(damaged("it ends inside a header"))
    }

    fn text(&self, keyword: &str) -> &str {
        self.0.get(keyword).map_or("", String::as_str)
    }

    fn count(&self, keyword: &str) -> Option<usize> {
        self.text(keyword).parse().ok()
    }

    /// The bytes of the data that follow, without their padding (equation 2 of the standard).
    fn data_size(&self) -> Option<usize> {
        let axes = self.count("NAXIS").filter(|&axes| axes <= MAX_INDEX)?;
        let mut items = usize::from(axes > 0);
        // Random groups have a first axis of length 0, which does not count.
        for axis in 1 + usize::from(self.text("GROUPS") == "T")..=axes {
            items = items.checked_mul(self.count(&format!("NAXIS{axis}"))?)?;
        }
        let bits: usize = self.text("BITPIX").trim_start_matches('-').parse().ok()?;
        let group = items.checked_add(self.count("PCOUNT").unwrap_or(0))?;
        group.checked_mul(self.count("GCOUNT").unwrap_or(1))?.checked_mul(bits / 8)
    }
}

/// A string without its quotes, or else what stands before the comment.
fn card_value(field: &str) -> String {
    let Some(quoted) = field.trim_start().strip_prefix('\'') else {
        return field.split('/').next().unwrap_or_default().trim().into();
    };
    // Two quotes stand for one.
    let marked = quoted.replace("''", "\n");
    marked.split('\'').next().unwrap_or_default().replace('\n', "'").trim().into()
}

struct Column {
    /// Its bytes within a row.
    span: Range<usize>,
    encoding: Encoding,
    /// In an ASCII table: the text for no value, and for numbers the decimals that a field without
    /// a point implies.
    null: String,
    decimals: Option<i32>,
}

impl Column {
    /// Column `number` from 1, which in a binary table starts at `offset`.
    fn new(header: &Header, number: usize, offset: usize) -> Option<Self> {
        let text = |keyword: &str| header.text(&format!("{keyword}{number}"));
        let real = |keyword| text(keyword).replace('D', "E").parse::<f64>().ok();
        let form = text("TFORM");
        let (repeats, rest) = form.split_at(form.find(|c: char| c.is_ascii_alphabetic())?);
        let (letter, width) = rest.split_at(1);
        let (start, size, datatype, decimals) = if header.text("XTENSION") == "TABLE" {
            let (width, decimals) = width.split_once('.').unwrap_or((width, "0"));
            let start = text("TBCOL").parse::<usize>().ok()?.checked_sub(1)?;
            (
                start,
                width.parse().ok()?,
                Datatype::Char,
                decimals.parse().ok().filter(|_| letter != "A"),
            )
        } else {
            let datatype = binary_datatype(letter)?;
            let count = if repeats.is_empty() { 1 } else { repeats.parse().ok()? };
            (offset, datatype.size(count)?, datatype, None)
        };
        let encoding = Encoding {
            datatype,
            null: text("TNULL").parse().ok(),
            zero: real("TZERO").unwrap_or(0.0),
            scale: real("TSCAL").unwrap_or(1.0),
        };
        let span = start..start.checked_add(size)?;
        Some(Self { span, encoding, null: text("TNULL").into(), decimals })
    }

    fn decode(&self, row: &[u8], cell: &mut String) {
        self.encoding.decode(&row[self.span.clone()], cell);
        if self.encoding.datatype == Datatype::Char && *cell == self.null {
            cell.clear();
        }
        let Some(decimals) = self.decimals else { return };
        let implied = if cell.contains('.') { 0 } else { decimals };
        if (implied, self.encoding.zero, self.encoding.scale) != (0, 0.0, 1.0)
            && let Ok(number) = cell.replace('D', "E").parse::<f64>()
        {
            cell.clear();
            self.encoding
                .write_number(number / format!("1e{implied}").parse().unwrap_or(1.0), cell);
        }
    }
}

fn binary_datatype(letter: &str) -> Option<Datatype> {
    Some(match letter {
        "L" => Datatype::Boolean,
        "X" => Datatype::Bit,
        "B" => Datatype::UnsignedByte,
        "I" => Datatype::Short,
        "J" => Datatype::Int,
        "K" => Datatype::Long,
        "E" => Datatype::Float,
        "D" => Datatype::Double,
        "A" => Datatype::Char,
        // P and Q point to arrays in the heap. They are as long as these, and as little use in a cell.
        "C" | "P" => Datatype::FloatComplex,
        "M" | "Q" => Datatype::DoubleComplex,
        _ => return None,
    })
}

fn declaration(header: &Header, number: usize) -> (String, Declaration) {
    let text = |keyword: &str| header.text(&format!("{keyword}{number}"));
    let ucd = ["TUCD", "TBUCD", "UCD"].into_iter().map(text).find(|ucd| !ucd.is_empty());
    let system = ["RADESYS", "RADECSYS", "EQUINOX"].map(|keyword| header.text(keyword)).join(" ");
    let unit = text("TUNIT").into();
    (text("TTYPE").into(), Declaration { unit, ucd: ucd.unwrap_or_default().into(), system })
}

/// `report` is told how many bytes of `data` are done.
fn table(
    header: &Header,
    data: &[u8],
    report: &mut dyn FnMut(usize),
) -> Result<RawTable, ImportErrorKind> {
    let [row_bytes, rows] = ["NAXIS1", "NAXIS2"].map(|keyword| header.count(keyword).unwrap_or(0));
    let count = header.count("TFIELDS").filter(|&count| count <= MAX_INDEX);
    let count = count.ok_or_else(|| damaged("a table does not count its columns"))?;
    let mut columns: Vec<Column> = Vec::new();
    for number in 1..=count {
        let offset = columns.last().map_or(0, |column| column.span.end);
        let column = Column::new(header, number, offset).filter(|it| it.span.end <= row_bytes);
        columns.push(column.ok_or_else(|| damaged(format!("column {number} has no valid form")))?);
    }
    if row_bytes.checked_mul(rows).is_none_or(|size| size > data.len()) {
        return Err(damaged("a table's rows do not fit its data"));
    }
    let mut table = Table::default();
    let mut cell = String::new();
    for (row, line) in data.chunks_exact(row_bytes.max(1)).take(rows).zip(1..) {
        for column in &columns {
            column.decode(row, &mut cell);
            table.push(&cell)?;
        }
        table.end_row(line, RowKind::Data)?;
        report(line as usize * row_bytes);
    }
    let declared = (1..=count).map(|number| declaration(header, number)).collect();
    Ok(RawTable::declared(table, "a FITS table", declared))
}
