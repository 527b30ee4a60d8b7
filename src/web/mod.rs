//! The page and its workers. Nothing outside this folder knows of the browser.
//!
//! Data go one way: `state` → `engine` → workers → `app` → views. The modules without a
//! feature need no browser, and are tested natively.

pub mod files;
pub mod logic;
pub mod protocol;
pub mod samples;
pub mod state;

#[cfg(feature = "web")]
mod post;
#[cfg(feature = "web")]
pub mod reader;
#[cfg(feature = "web")]
pub mod worker;

#[cfg(feature = "page")]
mod app;
#[cfg(feature = "page")]
mod browser;
#[cfg(feature = "page")]
mod engine;
#[cfg(feature = "page")]
mod exports;
#[cfg(feature = "page")]
mod globe;
#[cfg(feature = "page")]
mod lessons;
#[cfg(feature = "page")]
mod measure;
#[cfg(feature = "page")]
pub mod page;
#[cfg(feature = "page")]
mod paint;
#[cfg(feature = "page")]
mod panels;
#[cfg(feature = "page")]
mod plane;
#[cfg(feature = "page")]
mod pool;
#[cfg(feature = "page")]
mod widgets;
