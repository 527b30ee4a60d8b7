//! The page and its workers. Nothing outside this folder knows of the browser.
//!
//! The page has five layers, and each imports only from those to its left:
//! `model` ← `store` ← `runtime` ← `views` ← `tabs`. `browser` and `post` wrap the platform for all
//! but `model`, which needs no browser and is tested natively. `workers` use only `model` and
//! `post`. `photo` is a program of its own, which the page fetches when it is given a photo.

// Each program uses a part, so only a build with them all can tell what is dead.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

mod model;
#[cfg(feature = "web")]
mod post;
mod workers;

#[cfg(feature = "page")]
mod browser;
#[cfg(feature = "page")]
mod page;
#[cfg(feature = "page")]
pub mod photo;
#[cfg(feature = "page")]
mod runtime;
#[cfg(feature = "page")]
mod store;
#[cfg(feature = "page")]
mod tabs;
#[cfg(feature = "page")]
mod views;

#[cfg(feature = "page")]
pub use page::start as start_page;
#[cfg(feature = "web")]
pub use workers::{start_file_worker, start_photo_worker, start_search_worker};
