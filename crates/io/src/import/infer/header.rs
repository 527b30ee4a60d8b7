//! What a heading says about its column.

use super::attitude::Attitude;
use super::words::{Role, Unit, Word, meanings, normalize, sac_word};
use crate::import::Layout;
use crate::import::notation::{Hemisphere, is_minus};

/// Longer cells are prose.
const MAX_HEADER_BYTES: usize = 120;

#[derive(Clone, Debug, Default)]
pub struct ParsedHeader {
    pub role: Option<Role>,
    /// Where it names two coordinates, as `lat/lon` does.
    pub order: Option<Layout>,
    pub unit: Option<Unit>,
    /// How many of its unit make a degree, where that is a part of one.
    pub per_degree: Option<f64>,
    /// The side of a box that it could be, if another column is the opposite one.
    pub edge: Option<Edge>,
    /// Whether the file declares its role.
    pub is_declared: bool,
    /// What the file declares of its frame on the sky, in lower case.
    pub system: String,
    /// The direction in which its values grow.
    pub positive_direction: Option<Hemisphere>,
    /// Whether it would suit a column of hemispheres or signs.
    pub is_side: bool,
    pub is_sky: bool,
    /// The words that mean nothing here, such as `pickup`.
    pub others: Vec<String>,
    pub attitude: Attitude,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    NorthOrEast,
    SouthOrWest,
    Max,
    Min,
}

impl Edge {
    pub fn opposite(self) -> Self {
        match self {
            Self::NorthOrEast => Self::SouthOrWest,
            Self::SouthOrWest => Self::NorthOrEast,
            Self::Max => Self::Min,
            Self::Min => Self::Max,
        }
    }

    fn named_by(word: &str) -> Option<Self> {
        let stems = ["lat", "lon", "lng", "long", "latitude", "longitude"];
        let bare =
            stems.iter().rev().find_map(|it| word.strip_prefix(it).or(word.strip_suffix(it)));
        match bare.unwrap_or(word) {
            "n" | "e" | "north" | "east" | "northern" | "eastern" | "ne" => Some(Self::NorthOrEast),
            "s" | "w" | "south" | "west" | "southern" | "western" | "sw" => Some(Self::SouthOrWest),
            "max" | "maximum" | "top" | "right" | "upper" | "ur" => Some(Self::Max),
            "min" | "minimum" | "bottom" | "left" | "lower" | "ll" => Some(Self::Min),
            _ => None,
        }
    }
}

/// The heading without its ending E7 or E6, and the power of ten that this stands for.
fn without_exponent(text: &str) -> (&str, Option<f64>) {
    let bare = text.trim_end_matches([')', ']']);
    [("7", 1e7), ("6", 1e6)]
        .into_iter()
        .find_map(|(digit, power)| {
            let stem = bare.strip_suffix(digit)?;
            // The e of `latitude7` is the word's own.
            let stem =
                stem.strip_suffix('E').or(stem.strip_suffix("_e")).or(stem.strip_suffix("1e"))?;
            (!stem.ends_with("ITUD")).then_some((stem, Some(power)))
        })
        .unwrap_or((text, None))
}

impl ParsedHeader {
    pub fn new(text: &str) -> Self {
        if text.len() > MAX_HEADER_BYTES {
            return Self { others: vec![String::new()], ..Self::default() };
        }
        let (text, power) = without_exponent(text);
        let (words, others) = words(text);
        let has = |wanted: Word| words.contains(&wanted);
        let roles: Vec<Role> = words
            .iter()
            .filter_map(|word| if let Word::Role(role) = word { Some(*role) } else { None })
            .collect();
        let mut unit = words
            .iter()
            .find_map(|word| if let Word::Unit(unit) = word { Some(*unit) } else { None });
        let sides: Vec<Hemisphere> = words
            .iter()
            .filter_map(|word| if let Word::Direction(side) = word { Some(*side) } else { None })
            .collect();
        if sides == [Hemisphere::South] {
            // The s of `lat_s` is for seconds if a column of minutes comes before it.
            unit = unit.or(Some(Unit::Seconds));
        }
        let place = |role| roles.iter().position(|&other| other == role);
        let order = match [Role::Lat, Role::Lon, Role::Ra, Role::Dec].map(place) {
            [Some(lat), Some(lon), ..] if lat < lon => Some(Layout::LatLonCell),
            [Some(_), Some(_), ..] => Some(Layout::LonLatCell),
            [.., Some(_), Some(_)] if !text.contains(" de ") => Some(Layout::RaDecCell),
            _ => None,
        };
        // The s of `Latitude(s)` is not south.
        let is_plural =
            sides == [Hemisphere::South] && !text.contains('S') && !text.contains("south");
        let positive_direction = positive_direction(&words, &sides).filter(|_| !is_plural);
        let mut role = roles.iter().copied().min();
        if let (None | Some(Role::Position), &[side]) = (role, &sides[..]) {
            role = Some(if side.is_latitude() { Role::Y } else { Role::X });
        }
        // VizieR heads errors `e_RAJ2000`.
        let is_change = role < Some(Role::Delta) && roles.first() == Some(&Role::Delta);
        if has(Word::NotACoordinate) || is_change || text.starts_with("e_") {
            role = None;
        } else if order.is_some() {
            role = Some(Role::Position);
        }
        let is_side = has(Word::Side) || sides.len() > 1 || text.ends_with('-');
        let chunks = text.split(|c: char| !c.is_alphanumeric()).flat_map(camel_parts);
        let parts = Vec::from_iter(chunks.flat_map(without_number).map(normalize));
        let per_degree = parts.iter().find_map(|part| match part.as_str() {
            "arcmin" => Some(60.0),
            "arcsec" => Some(3600.0),
            "mas" => Some(3.6e6),
            _ => None,
        });
        Self {
            role,
            order,
            unit,
            // A heading such as `lat (deg arcmin)` is of degrees.
            per_degree: power.or(per_degree.filter(|_| !has(Word::Unit(Unit::Degrees)))),
            edge: parts.iter().find_map(|part| Edge::named_by(part)),
            positive_direction,
            is_side,
            is_sky: has(Word::Sky),
            others,
            attitude: Attitude::new(parts.into_iter()),
            ..Self::default()
        }
    }

    /// Whether a cell under the headings only adds a unit to them, as `degrees_north` does.
    pub fn is_unit(text: &str) -> bool {
        let parsed = Self::new(text);
        !text.contains(|c: char| c.is_ascii_digit())
            && parsed.others.is_empty()
            && parsed.unit.is_some()
    }
}

/// The positive direction of `°W`, `west negative` or `east positive, west negative`.
fn positive_direction(words: &[Word], sides: &[Hemisphere]) -> Option<Hemisphere> {
    let signs: Vec<&Word> =
        words.iter().filter(|word| matches!(word, Word::Positive | Word::Negative)).collect();
    let positive = signs.iter().position(|&sign| *sign == Word::Positive);
    match (sides, positive) {
        // The s of `d m s`.
        ([Hemisphere::South], _) if words.contains(&Word::Unit(Unit::Minutes)) => None,
        (_, Some(index)) => sides.get(index).copied(),
        ([side], None) if signs.is_empty() => Some(*side),
        ([Hemisphere::East], None) => Some(Hemisphere::West),
        _ => None,
    }
}

/// The known words of a heading in order, and the others.
fn words(text: &str) -> (Vec<Word>, Vec<String>) {
    let mut known = Vec::new();
    let mut others = Vec::new();
    for chunk in spelled_out(text).split_whitespace() {
        // Only its capitals tell the seconds of a declination from a French word.
        if chunk == "DEs" {
            known.extend([Word::Role(Role::Dec), Word::Unit(Unit::Seconds)]);
            continue;
        }
        if let Some((subject, role)) = sac_word(&normalize(chunk)) {
            known.push(Word::Role(role));
            others.push(subject.into());
            continue;
        }
        if let Some(words) = meanings(&normalize(chunk)) {
            known.extend(words);
            continue;
        }
        for part in camel_parts(chunk).into_iter().map(normalize) {
            if let Some(words) = meanings(&part) {
                known.extend(words);
                continue;
            }
            // Whatever runs into the full word, as in `sitelatitude`, leaves it a latitude.
            let (before, role) = match part.split_once("latitude") {
                Some((before, _)) => (before, Some(Role::Lat)),
                None => part
                    .split_once("longitude")
                    .map_or((&*part, None), |(before, _)| (before, Some(Role::Lon))),
            };
            known.extend(role.map(Word::Role));
            others.push(before.into());
        }
    }
    (known, others)
}

/// The heading with words for its symbols, and spaces for its punctuation and digits.
fn spelled_out(text: &str) -> String {
    let mut spelled = String::new();
    let mut bracketed = false;
    let mut before = ' ';
    for c in text.chars() {
        bracketed |= matches!(c, '(' | '[');
        match c {
            '°' | 'º' | '˚' => spelled += " deg ",
            '′' => spelled += " min ",
            '″' => spelled += " sec ",
            '\'' if text.len() == 1 => spelled += " min ",
            '"' if text.len() == 1 => spelled += " sec ",
            '+' => spelled += " positive ",
            _ if is_minus(c) && bracketed && !text.contains(|c: char| c.is_ascii_digit()) => {
                spelled += " negative ";
            }
            // A dot inside an abbreviation such as R.A. parts nothing.
            '.' if before == 'R' => {}
            _ if c.is_ascii() && !c.is_ascii_alphabetic() || c.is_whitespace() => spelled.push(' '),
            '（' | '）' => spelled.push(' '),
            _ => spelled.push(c),
        }
        before = c;
    }
    spelled
}

/// `decimalLatitude` and `GPSLatitude`, parted at their capitals.
fn camel_parts(chunk: &str) -> Vec<&str> {
    let letters: Vec<(usize, char)> = chunk.char_indices().collect();
    let is_lower = |index: usize| letters.get(index).is_some_and(|(_, c)| c.is_lowercase());
    let starts = letters.iter().enumerate().skip(1).filter_map(|(index, &(offset, c))| {
        (c.is_uppercase() && (is_lower(index - 1) || is_lower(index + 1))).then_some(offset)
    });
    let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([chunk.len()]).collect();
    bounds.windows(2).map(|bounds| &chunk[bounds[0]..bounds[1]]).collect()
}

/// `dip2` as `dip` and `2`.
fn without_number(word: &str) -> impl Iterator<Item = &str> {
    let (letters, digits) =
        word.split_at(word.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    [letters, digits].into_iter().filter(|part| !part.is_empty())
}
