//! The big-endian values that FITS and VOTable share, as text.

use std::fmt::Write;

/// Longer arrays, such as spectra, leave their cell blank.
const MAX_ARRAY_ITEMS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Datatype {
    Boolean,
    Bit,
    UnsignedByte,
    Short,
    Int,
    Long,
    Float,
    Double,
    FloatComplex,
    DoubleComplex,
    Char,
    UnicodeChar,
}

/// How a column's bytes become text.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub datatype: Datatype,
    /// The integer that stands for no value.
    pub null: Option<i64>,
    /// A value is `zero + scale * stored`.
    pub zero: f64,
    pub scale: f64,
}

impl Datatype {
    /// The bytes of `count` items. `None` if that is beyond any file.
    pub fn size(self, count: usize) -> Option<usize> {
        count.checked_mul(match self {
            Self::Bit => return Some(count.div_ceil(8)),
            Self::Boolean | Self::UnsignedByte | Self::Char => 1,
            Self::Short | Self::UnicodeChar => 2,
            Self::Int | Self::Float => 4,
            Self::Long | Self::Double | Self::FloatComplex => 8,
            Self::DoubleComplex => 16,
        })
    }
}

impl Encoding {
    pub fn new(datatype: Datatype) -> Self {
        Self { datatype, null: None, zero: 0.0, scale: 1.0 }
    }

    /// Replaces `cell` by the value, or the short array, that fills `bytes`.
    pub fn decode(&self, bytes: &[u8], cell: &mut String) {
        cell.clear();
        match self.datatype {
            Datatype::Char => {
                let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
                cell.push_str(String::from_utf8_lossy(text).trim());
            }
            Datatype::UnicodeChar => {
                let units = bytes.as_chunks().0.iter().map(|&two| u16::from_be_bytes(two));
                let letters = char::decode_utf16(units.take_while(|&unit| unit != 0));
                cell.push_str(String::from_iter(letters.map(|it| it.unwrap_or('\u{fffd}'))).trim());
            }
            Datatype::Bit | Datatype::FloatComplex | Datatype::DoubleComplex => {}
            datatype => {
                let items = bytes.chunks_exact(datatype.size(1).unwrap_or(1));
                if items.len() <= MAX_ARRAY_ITEMS {
                    for (index, item) in items.enumerate() {
                        cell.push_str(if index > 0 { " " } else { "" });
                        self.write_item(item, cell);
                    }
                }
            }
        }
    }

    fn write_item(&self, item: &[u8], cell: &mut String) {
        let bits = item.iter().fold(0u64, |bits, &byte| bits << 8 | u64::from(byte));
        let is_scaled = (self.zero, self.scale) != (0.0, 1.0);
        let number = match (self.datatype, item) {
            (Datatype::Boolean, [b'T' | b't' | b'1']) => return cell.push_str("true"),
            (Datatype::Boolean, [b'F' | b'f' | b'0']) => return cell.push_str("false"),
            (Datatype::Boolean, _) => return,
            (Datatype::Float, _) => {
                let number = f32::from_bits(bits as u32);
                if number.is_finite() && !is_scaled {
                    _ = write!(cell, "{number:?}");
                    return;
                }
                number.into()
            }
            (Datatype::Double, _) => f64::from_bits(bits),
            (datatype, _) => {
                let spare =
                    if datatype == Datatype::UnsignedByte { 0 } else { 64 - 8 * item.len() };
                let stored = (bits << spare).cast_signed() >> spare;
                if Some(stored) == self.null {
                    return;
                }
                // FITS stores unsigned integers by an offset, and identifiers need every digit.
                if self.scale == 1.0 && self.zero.fract() == 0.0 {
                    _ = write!(cell, "{}", (self.zero as i128).saturating_add(stored.into()));
                    return;
                }
                stored as f64
            }
        };
        self.write_number(number, cell);
    }

    /// Appends what a stored number stands for.
    pub fn write_number(&self, stored: f64, cell: &mut String) {
        let value = self.zero + self.scale * stored;
        if value.is_finite() {
            _ = write!(cell, "{value:?}");
        }
    }
}
