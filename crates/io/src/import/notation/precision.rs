//! How finely a column of angles is written.

use super::angle::{ParsedAngle, angle};

/// The decimals that the longer of these angles have, without trailing zeros. Minutes and seconds
/// count as two each. `None` if most cells are no angles.
pub fn decimals<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    let count = |cell: &str| {
        let ParsedAngle { fields, .. } = angle(cell).ok()?;
        let fraction = cell.split(['.', ',']).nth(1).unwrap_or_default();
        let digits = fraction.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        Some(2 * (fields - 1) + digits.trim_end_matches('0').len())
    };
    let mut counts = Vec::from_iter(cells.clone().filter_map(count));
    counts.sort_unstable();
    // The upper quartile, since one value may have the noise of binary arithmetic.
    counts.get(counts.len() * 3 / 4).copied().filter(|_| 2 * counts.len() > cells.count())
}
