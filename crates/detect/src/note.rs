//! What a search has to say beside its circles.

use std::fmt::{self, Display};

use cocircle_geometry::{Angle, Edges, round_significant};
use serde::{Deserialize, Serialize};

/// Something that a search assumed or could not do. Its `Display` is a sentence without a full stop.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SearchNote {
    /// Only the points inside a region were searched.
    #[non_exhaustive]
    Region {
        /// How many lie inside.
        inside: usize,
        /// How many there are.
        total: usize,
    },
    /// An edge of the region spans more than 180° of longitude, so it could run either way.
    #[non_exhaustive]
    LongEdge {
        /// Whether it was taken to cross the date line.
        short_way: bool,
    },
    /// Joining the region's corners the other way would keep other points.
    #[non_exhaustive]
    EdgesMatter {
        /// How they were joined.
        edges: Edges,
        /// The points that the other way would leave out.
        dropped: usize,
        /// The points that it would take in.
        added: usize,
    },
    /// Circles of any radius were proposed from a sample of the points.
    #[non_exhaustive]
    Sampled {
        /// The size of the sample.
        sample: usize,
        /// How many points it was drawn from.
        total: usize,
    },
    /// The points are too few or too close together for a circle of any radius.
    TooFewPlaces,
    /// The search for any radius stopped proposing circles.
    #[non_exhaustive]
    WorkLimit {
        /// How many circles it had found by then.
        circles: usize,
    },
    /// A circle of the tolerance search may not be the one with the most points.
    #[non_exhaustive]
    OpenProof {
        /// Which circle, from 1.
        circle: usize,
        /// What stopped the proof.
        reason: StopReason,
        /// Its points.
        members: u32,
        /// No circle has more.
        upper_bound: u32,
    },
    /// The coordinates look rounded, and more coarsely than the tolerance.
    #[non_exhaustive]
    Rounded {
        /// The step between them.
        step: Angle,
    },
    /// The points hold fewer circles than were asked for.
    #[non_exhaustive]
    NoFurtherCircle {
        /// How many were found.
        circles: usize,
    },
    /// The automatic search found nothing that chance does not explain.
    NothingSignificant,
    /// The points fill a strip evenly up to sharp edges, which was taken for the edge of the data.
    #[non_exhaustive]
    Footprint {
        /// About how far it is from edge to edge.
        breadth: Angle,
    },
    /// A circle's members are a thin slice of a wider band.
    #[non_exhaustive]
    Slice {
        /// Which circle, from 1.
        circle: usize,
        /// The scatter of that band.
        width: Angle,
    },
}

/// Why the tolerance search could not prove its circle the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum StopReason {
    /// Whether some points fit within one tolerance is too close to call.
    EdgeOfTolerance,
    /// The proof would take too long.
    WorkLimit,
}

impl Display for SearchNote {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Region { inside, total } => {
                write!(out, "{inside} of the {total} points lie inside the region")
            }
            Self::LongEdge { short_way } => write!(
                out,
                "an edge of the region spans more than 180° of longitude; going by the ring's \
                 shape and winding (RFC 7946), it was taken to run {}",
                if short_way {
                    "the short way, across the date line"
                } else {
                    "the long way, across the map"
                }
            ),
            Self::EdgesMatter { edges, dropped, added } => {
                const FLAT: &str = "flat edges (straight in longitude and latitude)";
                const GEODESIC: &str = "geodesic edges (great-circle arcs)";
                let [taken, other] =
                    if edges == Edges::Flat { [FLAT, GEODESIC] } else { [GEODESIC, FLAT] };
                write!(
                    out,
                    "the region was read with {taken}; {other} would drop {dropped} of its points \
                     and add {added}"
                )
            }
            Self::Sampled { sample, total } => write!(
                out,
                "circles were looked for in a sample of {sample} of the {total} points; their \
                 members and chance come from all"
            ),
            Self::TooFewPlaces => out.write_str(
                "a circle of any radius needs three points that lie several tolerances apart",
            ),
            Self::WorkLimit { circles } => write!(
                out,
                "the work limit stopped the search for new circles after circle {circles}; any \
                 later ones were proposed before that, and the points left may hold better ones"
            ),
            Self::OpenProof { circle, reason, members, upper_bound } => {
                let reason = match reason {
                    StopReason::EdgeOfTolerance => {
                        "points on the very edge of the tolerance leave the proof open"
                    }
                    StopReason::WorkLimit => "the work limit stopped the proof",
                };
                write!(
                    out,
                    "circle {circle}: {reason}; it has {members} points, and no circle has more \
                     than {upper_bound}"
                )
            }
            Self::Rounded { step } => write!(
                out,
                "the coordinates look rounded to {}°, which is coarser than the tolerance, so \
                 parallels and meridians collect points; chance allows for that",
                round_significant(step.degrees(), 2)
            ),
            Self::NothingSignificant => {
                out.write_str("no circle stands out from what chance would give")
            }
            Self::Footprint { breadth } => write!(
                out,
                "the points fill a strip about {}° broad evenly up to sharp edges; that was taken for \
                 the edge of the data and not for a circle, and circles were looked for within it",
                round_significant(breadth.degrees(), 2)
            ),
            Self::Slice { circle, width } => write!(
                out,
                "circle {circle} is a thin slice of a band that scatters by {}°, so its centre and \
                 radius may be far off; the automatic search fits such a band whole",
                round_significant(width.degrees(), 2)
            ),
            Self::NoFurtherCircle { circles: 0 } => out.write_str("no circle was found"),
            Self::NoFurtherCircle { circles } => {
                write!(out, "the points left after circle {circles} give no further circle")
            }
        }
    }
}
