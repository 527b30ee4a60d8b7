//! Settings in, circles out: the one entry that the page and the command line both call.

mod found;
pub mod gridless;

pub use found::{Arc, Chance, Found, Peak, Proof};
