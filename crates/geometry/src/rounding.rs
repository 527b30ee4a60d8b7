//! Rounding to decimals and to significant digits.

use crate::math;

/// `value` to so many decimals, and never −0. Negative decimals round to tens, hundreds and so on.
#[inline]
pub fn round_to(value: f64, decimals: i32) -> f64 {
    // Ten to a negative power is not exact in binary, so the scale is never below one.
    let scale = math::power_of_ten(decimals.unsigned_abs());
    let rounded = if decimals < 0 {
        (value / scale).round() * scale
    } else {
        (value * scale).round() / scale
    };
    if rounded.is_finite() { rounded + 0.0 } else { value }
}

/// Degrees to twelve decimals (0.1 µm on Earth), so that 64.1466 is written as it was read.
#[inline]
pub fn round_degrees(degrees: f64) -> f64 {
    round_to(degrees, 12)
}

/// How many decimals show `digits` significant ones of `value`. Zero counts as having one digit.
pub fn decimals_for(value: f64, digits: i32) -> i32 {
    let magnitude = if value == 0.0 { 0.0 } else { math::log10(value.abs()).floor() };
    (f64::from(digits - 1) - magnitude) as i32
}

/// `value` to so many significant digits.
pub fn round_significant(value: f64, digits: i32) -> f64 {
    round_to(value, decimals_for(value, digits))
}

/// The least round step between ticks or grid lines that is at least `min`.
pub fn round_step(min: f64, in_degrees: bool) -> f64 {
    if in_degrees && min > 10.0 {
        return [15.0, 30.0, 45.0].into_iter().find(|&step| step >= min).unwrap_or(90.0);
    }
    let decade = decade(min);
    [1.0, 2.0, 5.0].into_iter().find(|digit| digit * decade >= min).unwrap_or(10.0) * decade
}

/// The greatest power of ten that is at most `value`.
pub(crate) fn decade(value: f64) -> f64 {
    let decimals = decimals_for(value, 1);
    let scale = math::power_of_ten(decimals.unsigned_abs());
    if decimals < 0 { scale } else { 1.0 / scale }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_gives_the_number_that_a_person_would_write() {
        assert_eq!(round_to(1.234_56, 3), 1.235);
        assert_eq!(round_to(-1e-9, 3).to_string(), "0");
        assert_eq!(round_to(1e300, 12), 1e300);
        assert_eq!(
            [0.008_726, 1234.0, 0.0].map(|x| round_significant(x, 2)),
            [0.0087, 1200.0, 0.0]
        );
    }

    #[test]
    fn rounding_to_tens_or_more_is_exact() {
        for zeros in 1..=15 {
            for digits in 1..1000 {
                let typed: f64 = format!("{digits}e{zeros}").parse().unwrap();
                assert_eq!(round_to(typed * 1.0001, -zeros), typed);
            }
        }
    }
}
