//! What the page shows. A view's parameters name the parts of the store that it reads and changes,
//! and the services of the runtime that it may call.

pub mod accumulator_view;
mod annotations;
pub mod export_menu;
pub mod globe;
pub mod paint;
pub mod panels;
pub mod widgets;
