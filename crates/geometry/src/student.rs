//! Student's t distribution.

use crate::math;

/// Student's t over 2, so that two deviations that were measured with so few degrees of freedom cover
/// 95%, as they do for many. The series is Cornish and Fisher's at z = 2.
pub fn widening_for_few(degrees_of_freedom: f64) -> f64 {
    [1.844, 2.859, 3.0625, 2.5, 2.0].iter().fold(0.0, |sum, term| sum / degrees_of_freedom + term)
        / 2.0
}

/// The probability that t² exceeds `squared`, which is also the tail of F with 1 and so many degrees
/// of freedom. It is the regularised incomplete beta function.
pub(crate) fn two_sided_tail(squared: f64, degrees_of_freedom: f64) -> f64 {
    let x = degrees_of_freedom / (degrees_of_freedom + squared);
    let a = degrees_of_freedom / 2.0;
    // The continued fraction converges quickly only below the distribution's middle.
    if x < (a + 1.0) / (a + 2.5) {
        incomplete_beta(x, a, 0.5)
    } else {
        1.0 - incomplete_beta(1.0 - x, 0.5, a)
    }
}

/// By its continued fraction, summed from the far end.
fn incomplete_beta(x: f64, a: f64, b: f64) -> f64 {
    const TERMS: u32 = 200;
    let tail = (0..TERMS).rev().map(f64::from).fold(1.0, |tail, m| {
        let odd = -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0));
        let even = (m + 1.0) * (b - m - 1.0) * x / ((a + 2.0 * m + 1.0) * (a + 2.0 * m + 2.0));
        1.0 + odd / (1.0 + even / tail)
    });
    let ln_beta = math::ln_gamma(a) + math::ln_gamma(b) - math::ln_gamma(a + b);
    math::exp(a * math::ln(x) + b * math::ln(1.0 - x) - ln_beta) / (a * tail)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tails_are_those_of_scipy() {
        // scipy.stats.f.sf(squared, 1, degrees_of_freedom)
        for (squared, degrees_of_freedom, expected) in [
            (0.1, 5.0, 7.646047768e-01),
            (4.0, 1.0, 2.951672353e-01),
            (4.0, 13.0, 6.684035765e-02),
            (90.0, 13.0, 3.303796546e-07),
            (0.5, 2949.0, 4.795559923e-01),
            (3.2, 1000000.0, 7.363857270e-02),
            (200.0, 400.0, 4.157314373e-37),
        ] {
            assert!(
                (two_sided_tail(squared, degrees_of_freedom) / expected - 1.0).abs() < 1e-6,
                "{squared}"
            );
        }
        assert_eq!([0.0, f64::INFINITY].map(|squared| two_sided_tail(squared, 7.0)), [1.0, 0.0]);
    }
}
