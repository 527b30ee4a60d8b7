//! The public library, as another crate uses it.

#![deny(warnings)]

mod first_release;
mod fit_coverage;
mod fitting;
mod searching;
