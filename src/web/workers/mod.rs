//! The programs that run in Web Workers.

#[cfg(feature = "web")]
mod file_worker;
mod files;
mod fitting;
#[cfg(feature = "web")]
mod photo_worker;
mod rows;
#[cfg(feature = "web")]
mod search_worker;

#[cfg(feature = "web")]
pub use {
    file_worker::start as start_file_worker, photo_worker::start as start_photo_worker,
    search_worker::start as start_search_worker,
};
