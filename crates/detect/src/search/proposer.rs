//! The four ways of proposing the next circle, behind one interface.

use cocircle_geometry::{Angle, Point};

use super::any_radius::AnyRadius;
use super::auto::Automatic;
use super::consensus::MaxConsensus;
use super::iteration_context::IterationContext;
use super::voting::HoughSearch;
use crate::dataset::{DatasetStats, default_tolerance};
use crate::executor::{Cancelled, Executor, run_one};
use crate::hough::{AccumulatorImage, AccumulatorWindow};
use crate::iteration::{Band, Iteration};
use crate::note::SearchNote;
use crate::options::{Method, SearchOptions};
use crate::result::DetectedCircle;
use crate::task::{Proposal, Task, expect_output};

/// A method, with what it keeps from one circle to the next.
pub(super) enum Proposer {
    Hough(HoughSearch),
    Tolerance(Gridless, MaxConsensus),
    AnyRadius(Gridless, AnyRadius),
    Automatic(Automatic),
}

/// What the searches without a grid share: members are the points within a tolerance.
pub(super) struct Gridless {
    stats: DatasetStats,
    tolerance: Angle,
    through: Option<Point>,
}

impl Proposer {
    pub async fn new(
        executor: &impl Executor,
        options: &SearchOptions,
        window: Option<AccumulatorWindow>,
    ) -> Result<Self, Cancelled> {
        let through = options.through();
        let gridless = async |tolerance: Option<Angle>| {
            let stats = expect_output!(Stats, run_one(executor, Task::Stats).await?);
            let tolerance = tolerance.unwrap_or_else(|| default_tolerance(stats.extent));
            Ok(Gridless { stats, tolerance, through })
        };
        Ok(match options.method() {
            Method::Grid(hough) => Self::Hough(HoughSearch::new(hough, through, window)),
            Method::Automatic { radius } => {
                Self::Automatic(Automatic::new(gridless(None).await?.stats, radius, through))
            }
            Method::Tolerance { radius, tolerance } => {
                Self::Tolerance(gridless(Some(tolerance)).await?, MaxConsensus::new(radius))
            }
            Method::AnyRadius { tolerance } => {
                Self::AnyRadius(gridless(tolerance).await?, AnyRadius::new())
            }
        })
    }

    /// About how many later circles take as long as the first.
    pub fn first_circle_cost(&self) -> f64 {
        match self {
            Self::Hough(_) | Self::AnyRadius(..) => 5.0,
            Self::Automatic(_) => 30.0,
            Self::Tolerance(..) => 1.0,
        }
    }

    /// The best circle among the points that the context's circles left, if there is one.
    pub async fn propose(
        &mut self,
        context: &IterationContext<'_, impl Executor>,
        notes: &mut Vec<SearchNote>,
    ) -> Result<Option<Proposal>, Cancelled> {
        match self {
            Self::Hough(search) => search.propose(context).await,
            Self::Automatic(search) => search.propose(context, notes).await,
            Self::Tolerance(gridless, search) => {
                let Some((iteration, points_left)) = gridless.after(context.found) else {
                    return Ok(None);
                };
                search.propose(context, iteration, points_left).await
            }
            Self::AnyRadius(gridless, search) => {
                let Some((iteration, points_left)) = gridless.after(context.found) else {
                    return Ok(None);
                };
                search.propose(context, iteration, &gridless.stats, points_left, notes).await
            }
        }
    }

    pub fn rounding_note(&self) -> Option<SearchNote> {
        let (Self::Tolerance(gridless, _) | Self::AnyRadius(gridless, _)) = self else {
            return None;
        };
        let step = gridless.stats.coordinate_step;
        (step > gridless.tolerance * 2.0).then_some(SearchNote::Rounded { step })
    }

    /// What to say when it has found only so many circles, and fewer than were asked for.
    pub fn shortfall_note(&self, circles: usize) -> Option<SearchNote> {
        match self {
            Self::Automatic(_) => (circles == 0).then_some(SearchNote::NothingSignificant),
            // It gave up looking and said so, and the points left may hold more circles.
            Self::AnyRadius(_, search) if search.is_exhausted() => None,
            _ => Some(SearchNote::NoFurtherCircle { circles }),
        }
    }

    pub fn into_accumulator(self) -> Option<AccumulatorImage> {
        let Self::Hough(search) = self else { return None };
        search.accumulator
    }
}

impl Gridless {
    /// The iteration that follows `found`, and how many points it has, unless it has none.
    fn after(&self, found: &[DetectedCircle]) -> Option<(Iteration, usize)> {
        let taken: usize = found.iter().map(|circle| circle.members.len()).sum();
        let points_left = self.stats.points as usize - taken;
        let band =
            |&DetectedCircle { circle, tolerance, .. }: &DetectedCircle| Band { circle, tolerance };
        let previous_circles = found.iter().map(band).collect();
        let iteration =
            Iteration { tolerance: self.tolerance, through: self.through, previous_circles };
        (points_left > 0).then_some((iteration, points_left))
    }
}
