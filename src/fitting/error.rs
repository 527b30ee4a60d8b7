//! Why a fit gave nothing.

use crate::choice::Mismatch;

/// Why a [`Fitting`](crate::Fitting) gave no result. Its text names the cause and the way out.
///
/// ```
#[doc = include_str!("../aleutians.txt")]
/// use cocircle::{FitErrorKind, Fitting};
///
/// let error = Fitting::new().fit(&aleutian_volcanoes[..2]).unwrap_err();
/// assert_eq!(error.kind(), FitErrorKind::TooFewPoints);
/// assert_eq!(error.to_string(), "a fit needs at least 3 points, but got 2");
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(transparent)]
pub struct FitError(pub(super) Cause);

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Mismatch(#[from] Mismatch),
    #[error("there are {given} {plural} for {points} points; give one for each")]
    Count { plural: &'static str, given: usize, points: usize },
    #[error("the {noun} of point {point} is {value}, and must be a finite number above 0")]
    NotPositive { noun: &'static str, point: u32, value: f64 },
    #[error("a fit needs at least 3 points, but got {chosen}{}", of_total(*.chosen, *.total))]
    TooFewPoints { chosen: usize, total: usize },
    #[error(
        "none of the {groups} groups has the 3 points that a fit needs; group by something else"
    )]
    GroupsTooSmall { groups: usize },
    #[error("the points lie at one place or its antipode, so every circle through it fits them")]
    OnOneAxis,
    #[error(
        "the groups fix no shared axis; that takes three more points than there are groups, and \
         points that spread along their circles"
    )]
    NoAxis,
    #[error(
        "azimuths share a pole when they are fitted together; leave out the groups and the shared axis"
    )]
    SharedAxisOfTangents,
}

fn of_total(chosen: usize, total: usize) -> String {
    if chosen == total { String::new() } else { format!(" of the {total}") }
}

/// What kind of thing went wrong in a [`FitError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FitErrorKind {
    /// The weights, sigmas, groups or chosen indices do not match the number of points.
    Mismatch,
    /// A weight or a sigma is not a finite number above 0.
    InvalidWeight,
    /// No group has three points.
    TooFewPoints,
    /// The points lie so that they fix no circle, or no shared axis.
    Undetermined,
}

impl FitError {
    /// The kind of cause, for a program to act on.
    pub fn kind(&self) -> FitErrorKind {
        match self.0 {
            Cause::Mismatch(_) | Cause::Count { .. } => FitErrorKind::Mismatch,
            Cause::NotPositive { .. } => FitErrorKind::InvalidWeight,
            Cause::TooFewPoints { .. } | Cause::GroupsTooSmall { .. } => FitErrorKind::TooFewPoints,
            Cause::OnOneAxis | Cause::NoAxis | Cause::SharedAxisOfTangents => {
                FitErrorKind::Undetermined
            }
        }
    }
}
