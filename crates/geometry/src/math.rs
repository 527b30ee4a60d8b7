//! Elementary functions that give the same bits on every platform.
//!
//! Those of `f64` call the system's library, and two systems may round the last bit differently.
//! A search that refines a circle step by step turns that bit into other members. These are
//! written in Rust from operations that IEEE 754 rounds exactly; `clippy.toml` bars the others.

pub use libm::{
    acos, asin, atan, atan2, cos, erf, exp, hypot, lgamma as ln_gamma, log as ln, log10, sin,
    sincos as sin_cos, tan,
};

/// `f64::powi` makes no promise about its rounding.
#[inline]
pub fn square(x: f64) -> f64 {
    x * x
}

/// 10 to the power of `exponent`, exactly where f64 can hold it.
#[inline]
pub(crate) fn power_of_ten(exponent: u32) -> f64 {
    match exponent {
        ..=19 => 10u64.pow(exponent) as f64,
        _ => libm::pow(10.0, f64::from(exponent)),
    }
}
