//! Cocircle's files: bytes to points, and circles to bytes.
//!
//! This is an inner crate of [`cocircle`](https://docs.rs/cocircle). Only what that crate documents
//! is promised to stay; use it instead.

pub mod export;
pub mod import;
