//! Numbers and places as the page writes them.

pub use cocircle_geometry::counted;
use cocircle_geometry::{Angle, Body, Point, decimals_for, format_km};

/// To `decimals` at most, without trailing zeros.
pub fn number(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text } {
        "-0" => "0".into(),
        trimmed => trimmed.into(),
    }
}

/// To so many significant digits, but never coarser than whole numbers.
pub fn significant(value: f64, digits: i32) -> String {
    number(value, decimals_for(value, digits).clamp(0, 10) as usize)
}

/// `41,252`, `412 million`.
pub fn large(count: f64) -> String {
    match count.round() as u64 {
        1_000_000.. => format!("{} million", significant(count / 1e6, 3)),
        count @ 1000.. => format!("{},{:03}", count / 1000, count % 1000),
        count => count.to_string(),
    }
}

/// With a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    letters.next().iter().map(char::to_ascii_uppercase).chain(letters).chain(['.']).collect()
}

pub fn degrees(angle: Angle) -> String {
    format!("{}°", significant(angle.degrees(), 3))
}

/// `0.354° (39.3 km)`, and on the sky the degrees alone.
pub fn length(angle: Angle, body: Body) -> String {
    match body.km(angle) {
        Some(km) => format!("{} ({})", degrees(angle), format_km(km)),
        None => degrees(angle),
    }
}

pub fn latitude(lat: f64, body: Body, decimals: usize) -> String {
    let size = number(lat.abs(), decimals);
    match (size.as_str(), body == Body::Sky, lat < 0.0) {
        ("0", ..) => "0°".into(),
        (_, true, south) => format!("{}{size}°", if south { '−' } else { '+' }),
        (_, false, south) => format!("{size}° {}", if south { 'S' } else { 'N' }),
    }
}

pub fn longitude(lon: f64, body: Body, decimals: usize) -> String {
    if body == Body::Sky {
        return format!("{}°", number(lon.rem_euclid(360.0), decimals));
    }
    match number(lon.abs(), decimals) {
        size if size == "0" || size == "180" => format!("{size}°"),
        size => format!("{size}° {}", if lon < 0.0 { 'W' } else { 'E' }),
    }
}

pub fn position(point: Point, body: Body) -> String {
    position_to(point, body, 4)
}

/// To a tenth of a metre on Earth.
pub fn exact_position(point: Point, body: Body) -> String {
    position_to(point, body, 6)
}

fn position_to(point: Point, body: Body, decimals: usize) -> String {
    let lat = latitude(point.lat(), body, decimals);
    let lon = longitude(point.lon(), body, decimals);
    if body == Body::Sky { format!("RA {lon}, Dec {lat}") } else { format!("{lat}, {lon}") }
}

/// The paper's coordinates.
pub fn polar(point: Point) -> String {
    format!("θ {}°, φ {}°", number(point.theta().degrees(), 4), number(point.phi().degrees(), 4))
}

/// An expected number from its logarithm: `0.02`, `340`, `10⁻¹²`.
pub fn expectation(log10: f64) -> String {
    if log10.abs() < 3.0 {
        return significant(10f64.powf(log10), 2);
    }
    let raised = |character: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(character.to_digit(10).unwrap_or(10) as usize).unwrap_or('⁻')
    };
    format!("10{}", number(log10, 0).chars().map(raised).collect::<String>())
}

/// `word` as one argument of a POSIX shell.
pub fn shell_word(word: &str) -> String {
    let is_plain =
        !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_.,/".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
