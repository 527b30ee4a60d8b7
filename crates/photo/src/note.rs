//! What the user should know beside a photo's result.

use std::fmt;

use cocircle_geometry::{Angle, Point, format_number};
use serde::{Deserialize, Serialize};

/// What was noticed in a photo, or left open. Its text is for people, and may change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PhotoNote {
    /// Exif asks viewers to turn or mirror the photo.
    Turned,
    /// Rows at the top or the bottom only repeat another, and were left out.
    Padded,
    /// The left and right edges do not meet, and the top or bottom row is no single point.
    NotSpherical,
    /// Too few long straight lines meet in common points.
    FewLines,
    /// The lines that agree leave the vertical free to turn.
    Loose,
    /// Another vertical explains nearly as much of the lines.
    #[non_exhaustive]
    RunnerUp {
        /// Where it points.
        up: Point,
        /// How far it is from the best.
        distance: Angle,
        /// Whether they are near enough for the best to stand.
        is_settled: bool,
    },
    /// Another axis is nearly as close to the top of the photo as the one that was taken as up.
    #[non_exhaustive]
    OtherAxis {
        /// Where it points.
        up: Point,
    },
}

impl fmt::Display for PhotoNote {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const UNSETTLED: &str = "the lines do not settle the vertical";
        let position = |point: &Point| {
            format!("{}, {}", format_number(point.lat(), 1), format_number(point.lon(), 1))
        };
        match self {
            Self::Turned => out.write_str(
                "the file asks viewers to turn or mirror it; positions are those of its pixels as stored",
            ),
            Self::Padded => out.write_str(
                "rows at the top or bottom only repeat another; they were left out as padding",
            ),
            Self::NotSpherical => write!(
                out,
                "{UNSETTLED}: the left and right edges do not meet, so this seems to be an ordinary \
                 photo and no 360° panorama"
            ),
            Self::FewLines => write!(
                out,
                "{UNSETTLED}: too few long straight edges meet in common points, as in a forest or a field"
            ),
            Self::Loose => write!(out, "{UNSETTLED}: those that agree leave it free to turn"),
            Self::RunnerUp { up, distance, is_settled } => write!(
                out,
                "{}: a second vertical at {}, {:.1}° from the best, is nearly as good",
                if *is_settled { "the vertical is in doubt" } else { UNSETTLED },
                position(up),
                distance.degrees(),
            ),
            Self::OtherAxis { up } => write!(
                out,
                "the axis nearest to the top of the photo was taken as up, but the one at {} is \
                 nearly as near",
                position(up)
            ),
        }
    }
}
