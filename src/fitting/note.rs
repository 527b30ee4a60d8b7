//! What a fit has to say beside its circles.

use std::fmt::{self, Display};

use cocircle_detect::SearchNote;
use cocircle_geometry::{Angle, counted, round_significant};

/// Something that a fit left out, or a reason to doubt it. Its `Display` is a sentence without a full
/// stop. A `group` is the group's name, which is empty where the points were not grouped.
///
/// ```
#[doc = include_str!("../aleutians.txt")]
/// use cocircle::{FitNote, Fitting};
///
/// let islands = ["Rat"; 2].into_iter().chain(["Andreanof and Fox"; 10]).collect();
/// let result = Fitting::new().groups(islands).fit(&aleutian_volcanoes)?;
/// assert!(matches!(result.notes(), [FitNote::TooFewPoints { group, .. }] if group == "Rat"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FitNote {
    /// How the region chose the points, as a search would note it.
    Region(SearchNote),
    /// Some points have no group's name, and make a group together.
    #[non_exhaustive]
    Unnamed {
        /// How many.
        points: usize,
    },
    /// A group has fewer than three points, and so no circle of its own.
    #[non_exhaustive]
    TooFewPoints {
        /// Which group.
        group: String,
        /// How many it has.
        points: usize,
    },
    /// A group's points lie at one place or its antipode, and so have no circle of their own.
    #[non_exhaustive]
    Undetermined {
        /// Which group.
        group: String,
    },
    /// A group has a great circle, and too few points or places to test a small one.
    #[non_exhaustive]
    NoSmallCircle {
        /// Which group.
        group: String,
    },
    /// Neighbouring points err together, as on a traced line.
    #[non_exhaustive]
    Wander {
        /// Which group; empty for all that share an axis.
        group: String,
        /// The factor by which the standard deviations were widened.
        widening: f64,
    },
    /// The points lie so far from their circle that they hardly make one.
    #[non_exhaustive]
    Scattered {
        /// Which group.
        group: String,
        /// Their distance from the circle over their distance from their mean, as root mean squares.
        share: f64,
    },
    /// Some points lie much farther from the circle than the rest, and pull it away.
    #[non_exhaustive]
    Outliers {
        /// Which group.
        group: String,
        /// How many.
        points: usize,
    },
    /// Axes lie in two heaps, as on the limbs of a fold, so the cone that fits them better rests only on
    /// the heaps' shapes.
    #[non_exhaustive]
    TwoClumps {
        /// Which group.
        group: String,
    },
    /// The azimuths do not follow the pole that fits their tangents best, so it means nothing.
    #[non_exhaustive]
    NoRotation {
        /// Which group.
        group: String,
        /// How far they are on average from the azimuths of a rotation about it.
        misfit: Angle,
    },
}

impl FitNote {
    /// The name of the group that it is about, if it is about one.
    pub fn group(&self) -> Option<&str> {
        match self {
            Self::Region(_) | Self::Unnamed { .. } => None,
            Self::TooFewPoints { group, .. }
            | Self::Undetermined { group }
            | Self::NoSmallCircle { group }
            | Self::Wander { group, .. }
            | Self::Scattered { group, .. }
            | Self::TwoClumps { group }
            | Self::NoRotation { group, .. }
            | Self::Outliers { group, .. } => Some(group),
        }
    }
}

impl Display for FitNote {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(group) = self.group().filter(|group| !group.is_empty()) {
            write!(out, "group \"{group}\": ")?;
        }
        match *self {
            Self::Region(note) => note.fmt(out),
            Self::Unnamed { points } => {
                write!(
                    out,
                    "the group without a name holds the {} whose group is blank",
                    counted(points, "point")
                )
            }
            Self::TooFewPoints { points, .. } => {
                write!(out, "a circle of its own needs 3 points, and it has {points}")
            }
            Self::Undetermined { .. } => out.write_str(
                "its points lie at one place or its antipode, and fix no circle of their own",
            ),
            Self::NoSmallCircle { .. } => out.write_str(
                "only a great circle was fitted; a small one needs 4 points at 3 places",
            ),
            Self::Wander { widening, .. } => write!(
                out,
                "neighbouring points err together, as on a traced line, so the uncertainties were \
                 widened {} times; p_small takes the points to be independent, and is too small",
                round_significant(widening, 2)
            ),
            Self::Scattered { share, .. } => write!(
                out,
                "the points hardly make a circle, since their scatter about it is {:.0}% of their \
                 whole spread; the automatic search finds circles among other points",
                100.0 * share
            ),
            Self::TwoClumps { .. } => out.write_str(
                "the axes lie in two clumps, as on the limbs of a fold; the cone that fits them better \
                 rests only on the clumps' shapes, so the great circle is shown",
            ),
            Self::NoRotation { misfit, .. } => write!(
                out,
                "the pole means nothing, since the azimuths miss a rotation about it by {:.0}° on \
                 average and random ones would by 45°; the places are too close together, or the \
                 azimuths are not of one rotation",
                misfit.degrees()
            ),
            Self::Outliers { points, .. } => write!(
                out,
                "the circle is pulled by {} much farther from it than the rest; the automatic \
                 search leaves strangers out",
                counted(points, "point")
            ),
        }
    }
}
