//! Fitting circles to points that all belong.

mod diagnosis;
mod error;
mod note;
mod result;
mod settings;

pub use error::{FitError, FitErrorKind};
pub use note::FitNote;
pub use result::{Axis, FitResult, GroupFit};
pub use settings::Fitting;
