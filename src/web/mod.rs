//! The page and its workers. Nothing outside this folder knows of the browser.
//!
//! Data go one way: `state` → `engine` → workers → `app` → views. The modules without a
//! feature need no browser, and are tested natively.

// Each of the three programs uses a part, so only a build with them all can tell what is dead.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod files;
mod logic;
mod protocol;
mod samples;
mod state;

#[cfg(feature = "web")]
mod post;
#[cfg(feature = "web")]
mod reader;
#[cfg(feature = "web")]
mod worker;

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
mod page;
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

#[cfg(feature = "page")]
pub use page::start as start_page;
#[cfg(feature = "web")]
pub use {reader::start as start_reader, worker::start as start_worker};
