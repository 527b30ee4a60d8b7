//! The three tabs, which are put together from views.

#![expect(clippy::too_many_arguments, reason = "a tab names each part that its views use")]

pub mod explore;
pub mod learn;
pub mod measure;
