//! The words that headings are made of, in lower case and without accents.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::import::notation::Hemisphere;

/// What a column holds. Where a heading has several such words, the earliest here wins.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Role {
    Theta,
    Lat,
    Lon,
    Ra,
    Dec,
    Phi,
    Lambda,
    X,
    Y,
    Z,
    Position,
    Alpha,
    Delta,
    L,
    B,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Degrees,
    Radians,
    Hours,
    Minutes,
    Seconds,
    Length,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word {
    Role(Role),
    Unit(Unit),
    Direction(Hemisphere),
    Positive,
    Negative,
    /// The column holds a hemisphere or a sign.
    Side,
    Sky,
    /// The column says something about a coordinate, but is not one.
    NotACoordinate,
    Neutral,
}

const LISTS: &[(Word, &str)] = &[
    (
        Word::Role(Role::Lat),
        "lat latitude latitudes latitud latitudine latitudo lattitude latitute latt lati \
         breite breitengrad breedte breedtegraad breddegrad bredde breiddargrada leveysaste \
         szerokosc sirka sirina szelesseg enlem lintang platuma широта πλατος 纬度 緯度 위도 \
         ละติจูด अक्षांश العرض רוחב",
    ),
    (
        Word::Role(Role::Lon),
        "lon long lng lngs longitude longitudes longitud longitudine longtitude \
         longitute longitudo longi lange laenge langengrad laengengrad lengte lengtegraad \
         laengdegrad lengdegrad lengde lengdargrada pituusaste dlugosc delka dlzka duzina \
         hosszusag boylam bujur ilguma долгота довгота μηκος 经度 経度 經度 경도 ลองจิจูด \
         देशांतर الطول אורך",
    ),
    (Word::Role(Role::Ra), "ra ascension ascensao ascensione rektaszension"),
    (
        Word::Role(Role::Dec),
        "dec de decl declination deklination declinaison declinacion declinazione",
    ),
    (Word::Role(Role::Theta), "theta θ ϑ colat colatitude"),
    (Word::Role(Role::Phi), "phi φ ϕ azimuth"),
    (Word::Role(Role::Lambda), "lambda λ"),
    (Word::Role(Role::Alpha), "alpha α"),
    (Word::Role(Role::Delta), "delta δ"),
    (Word::Role(Role::X), "x easting eastings rechtswert ostwert"),
    (Word::Role(Role::Y), "y northing northings hochwert nordwert"),
    (Word::Role(Role::Z), "z"),
    (Word::Role(Role::L), "l"),
    (Word::Role(Role::B), "b"),
    (
        Word::Role(Role::Position),
        "coordinates coordinate coords coord coor position pos location loc geolocation point \
         geopoint geometry geom geog geography wkt ewkt wkb ewkb shape gps koordinaten koordinate koordinater coordenadas \
         coordenada coordonnees coordinaten координаты 坐标 座標 经纬度",
    ),
    (
        Word::Unit(Unit::Degrees),
        "deg degs degree degrees d dd ddd dms ddm grad grados graus gradi degres",
    ),
    (Word::Unit(Unit::Radians), "rad rads radian radians"),
    (Word::Unit(Unit::Hours), "h hh hr hrs hour hours hms hourangle"),
    (Word::Unit(Unit::Minutes), "m mm min mins minute minutes minuten minutos arcmin"),
    (Word::Unit(Unit::Seconds), "ss sec secs second seconds sek sekunden seg segundos arcsec mas"),
    (Word::Unit(Unit::Length), "km metres meters metre meter ft feet utm"),
    (Word::Positive, "positive positiv positif"),
    (Word::Negative, "negative negativ negatif neg"),
    (Word::Side, "hem hemi hemisphere hemisferio dir direction ref sign ns ew we"),
    (Word::Sky, "gal galactic ecl ecliptic supergalactic icrs"),
    (
        Word::NotACoordinate,
        "err error errors sigma sig std stdev sd unc uncertainty accuracy precision resolution \
         pm offset diff span corr rms",
    ),
    (
        Word::Neutral,
        "decimal decimale dezimal wgs epsg j fk geo geographic geographical geodetic \
         geographische geografische geografica geograficzna zemepisna γεωγραφικο right in the \
         is g value val",
    ),
];

/// Headings that say that a column holds names.
pub const NAME_WORDS: &str = "name names nom nombre nome naam navn namn nimi nazwa nazev название имя \
    名称 名前 이름 label title bezeichnung designation";
/// Headings that say what the points are.
pub const SUBJECT_WORDS: &str = "city town place site station ort stadt ville ciudad cidade locality \
    object star target volcano airport location";
pub const ID_WORDS: &str = "id ident identifier code key";

/// Whether the heading is that of a column which names or numbers the rows.
pub fn names_rows(header: &str) -> bool {
    let lists = [NAME_WORDS, SUBJECT_WORDS, ID_WORDS, "n no nr num number index row fid"];
    let header = normalize(header);
    let mut words = header.split(|c: char| !c.is_alphabetic());
    words.any(|word| lists.iter().any(|list| list.split(' ').any(|known| known == word)))
}

fn listed(word: &str) -> Option<Word> {
    static WORDS: LazyLock<BTreeMap<&str, Word>> = LazyLock::new(|| {
        let mut words = BTreeMap::new();
        for &(meaning, list) in LISTS {
            words.extend(list.split(' ').map(|word| (word, meaning)));
        }
        words
    });
    WORDS.get(word).copied().or_else(|| Hemisphere::parse(word).map(Word::Direction))
}

/// What a header word of the Seismic Analysis Code locates, an event or a station, and by which angle.
pub fn sac_word(word: &str) -> Option<(&'static str, Role)> {
    match word {
        "evla" => Some(("ev", Role::Lat)),
        "evlo" => Some(("ev", Role::Lon)),
        "stla" => Some(("st", Role::Lat)),
        "stlo" => Some(("st", Role::Lon)),
        _ => None,
    }
}

/// The meanings of a word, which may be two run together, as in `latdd` and `decimallatitude`.
pub fn meanings(word: &str) -> Option<Vec<Word>> {
    match word {
        "glat" | "elat" | "sgb" => return Some(vec![Word::Sky, Word::Role(Role::Lat)]),
        "glon" | "elon" | "sgl" => return Some(vec![Word::Sky, Word::Role(Role::Lon)]),
        // A plural, or the seconds after `LatD` and `LatM`, but never south.
        "lats" => return Some(vec![Word::Role(Role::Lat), Word::Unit(Unit::Seconds)]),
        "lons" | "longs" => return Some(vec![Word::Role(Role::Lon), Word::Unit(Unit::Seconds)]),
        // A version, not the Swedish for west.
        "v" => return None,
        // Ordinary words that would part into known ones.
        "late" | "rain" | "dew" | "den" | "des" | "del" | "deo" => return None,
        _ => {}
    }
    if let Some(meaning) = listed(word) {
        return Some(vec![meaning]);
    }
    word.char_indices().skip(1).find_map(|(at, _)| {
        let parts = [listed(&word[..at])?, listed(&word[at..])?];
        let is_long = |part, length| matches!(part, Word::Role(_)) && length > 1;
        let qualifies = !matches!(parts[0], Word::Unit(_) | Word::Direction(_));
        let joins = is_long(parts[0], at) || is_long(parts[1], word.len() - at) && qualifies;
        joins.then(|| parts.to_vec())
    })
}

/// In lower case and without the accents that the lists leave out.
pub fn normalize(text: &str) -> String {
    // Not Unicode's decomposition, which leaves ł and ð whole and takes й and Hangul apart.
    let bare = |c| match c {
        'á' | 'à' | 'â' | 'ä' | 'ã' | 'å' => 'a',
        'ç' | 'ć' | 'č' => 'c',
        'ď' | 'ð' => 'd',
        'é' | 'è' | 'ê' | 'ë' | 'ę' | 'ě' => 'e',
        'í' | 'ì' | 'î' | 'ï' => 'i',
        'ĺ' | 'ľ' | 'ł' => 'l',
        'ñ' | 'ń' => 'n',
        'ó' | 'ò' | 'ô' | 'ö' | 'õ' => 'o',
        'ř' => 'r',
        'ś' | 'š' => 's',
        'ú' | 'ù' | 'û' | 'ü' => 'u',
        'ý' => 'y',
        'ž' | 'ż' | 'ź' => 'z',
        'ά' => 'α',
        'ή' => 'η',
        'ό' => 'ο',
        _ => c,
    };
    let lower =
        text.chars().flat_map(char::to_lowercase).filter(|c| !('\u{300}'..='\u{36f}').contains(c));
    lower.map(bare).collect::<String>().replace('æ', "ae")
}
