//! What a fit found.

use cocircle_geometry::{Ellipse, Point, PointKind};

use super::note::FitNote;
use crate::detected::Fit;

/// The circles of one [`Fitting`](crate::Fitting), and its notes.
///
/// ```
#[doc = include_str!("../aleutians.txt")]
/// let result = cocircle::Fitting::new().fit(&aleutian_volcanoes)?;
/// for note in result.notes() {
///     eprintln!("note: {note}");
/// }
/// assert_eq!((result.groups().len(), result.axis()), (1, None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FitResult {
    pub(super) groups: Vec<GroupFit>,
    pub(super) notes: Vec<FitNote>,
    pub(crate) kind: PointKind,
}

impl FitResult {
    /// Each group that has a chosen point, in the order of [`Groups::names`](crate::Groups::names).
    /// Points that were not grouped make one.
    pub fn groups(&self) -> &[GroupFit] {
        &self.groups
    }

    /// The axis that the groups share, if [one was asked for](crate::Fitting::shared_axis).
    pub fn axis(&self) -> Option<Axis> {
        self.groups.first()?.about_axis().map(Axis)
    }

    /// What was left out, and the reasons to doubt the circles.
    pub fn notes(&self) -> &[FitNote] {
        &self.notes
    }
}

/// The circles of one group of points.
///
/// ```
/// use cocircle::{Fitting, Point};
///
/// // Quito, Macapá, Libreville, Kisumu and Pontianak.
/// let towns = [(-0.18, -78.47), (0.03, -51.07), (0.39, 9.45), (-0.09, 34.77), (-0.02, 109.34)];
/// let result = Fitting::new().fit(&towns.map(|(lat, lon)| Point::from_lat_lon(lat, lon).unwrap()))?;
/// let equator = &result.groups()[0];
/// assert!(equator.p_small().unwrap() > 0.05);
/// assert_eq!(equator.preferred(), equator.great());
/// assert!(equator.great().unwrap().circle().center().lat() > 89.8);
/// # Ok::<(), cocircle::FitError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GroupFit(pub(crate) cocircle_geometry::GroupFit);

impl GroupFit {
    /// Its name; empty where the points were not grouped.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The ascending indices of its points.
    pub fn members(&self) -> &[u32] {
        &self.0.members
    }

    /// The great circle whose pole is the least eigenvector of the orientation tensor, taken in the
    /// north. It needs three points that are not all on one axis.
    pub fn great(&self) -> Option<Fit> {
        self.0.own.map(|own| Fit(own.great))
    }

    /// The circle of up to 90° with the least squared residuals. It needs four points at three places,
    /// and tangents have none.
    pub fn small(&self) -> Option<Fit> {
        self.0.own?.small.map(Fit)
    }

    /// How often independent points of a great circle would fit a small one so much better, by an F test.
    pub fn p_small(&self) -> Option<f64> {
        self.0.own?.p_small
    }

    /// Whether [`Self::p_small`] is under 0.05.
    pub fn prefers_small(&self) -> bool {
        self.0.own.is_some_and(|own| own.prefers_small())
    }

    /// The small circle if it is [preferred](Self::prefers_small), and else the great one. Axes in
    /// [two clumps](FitNote::TwoClumps) get the great one all the same.
    pub fn preferred(&self) -> Option<Fit> {
        self.0.own.map(|own| Fit(own.preferred()))
    }

    /// The factor by which the variances of its better circle were widened because neighbours err
    /// together. It is 1 for independent errors, and for fewer than 16 points, where none can tell.
    pub fn wander(&self) -> Option<f64> {
        self.0.own.map(|own| own.wander)
    }

    /// Its circle about the [shared axis](FitResult::axis), whose radius may be above 90°. One point
    /// is enough for it.
    pub fn about_axis(&self) -> Option<Fit> {
        self.0.concentric.map(Fit)
    }
}

/// The common centre of concentric circles; see [`Fitting::shared_axis`](crate::Fitting::shared_axis).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis(Fit);

impl Axis {
    /// The end of the axis that lies within 90° of the first group.
    pub fn point(&self) -> Point {
        self.0.circle().center()
    }

    /// Its error ellipse.
    pub fn ellipse(&self) -> Ellipse {
        self.0.ellipse()
    }
}
