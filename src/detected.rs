//! What a search found.

use cocircle_detect::{SearchNote, Verdict};
use cocircle_geometry::{Angle, Circle, Ellipse, Point, PointKind};

/// The circles of one search, and its notes.
///
/// ```
#[doc = include_str!("aleutians.txt")]
/// let search = Search::of_any_radius().tolerance(Angle::from_degrees(0.3)).max_circles(1);
/// let result = search.find(&aleutian_volcanoes)?;
/// for note in result.notes() {
///     eprintln!("note: {note}");
/// }
/// assert_eq!(result.circles().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SearchResult {
    pub(crate) circles: Vec<DetectedCircle>,
    pub(crate) notes: Vec<SearchNote>,
    pub(crate) kind: PointKind,
    /// The points that were searched, unless all were.
    pub(crate) among: Option<Vec<u32>>,
}

impl SearchResult {
    /// The circles in the order found. No point is a member of two.
    pub fn circles(&self) -> &[DetectedCircle] {
        &self.circles
    }

    /// What the search assumed or left undone.
    ///
    /// ```
    #[doc = include_str!("aleutians.txt")]
    /// use cocircle::SearchNote;
    ///
    /// let result = Search::of_radius(Angle::RIGHT).max_circles(20).find(&aleutian_volcanoes)?;
    /// assert!(matches!(result.notes(), [SearchNote::NoFurtherCircle { .. }]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn notes(&self) -> &[SearchNote] {
        &self.notes
    }
}

/// A circle that a [`Search`](crate::Search) found.
///
/// ```
#[doc = include_str!("aleutians.txt")]
/// let search = Search::of_any_radius().tolerance(Angle::from_degrees(0.3)).max_circles(1);
/// let result = search.find(&aleutian_volcanoes)?;
/// let arc = &result.circles()[0];
/// assert_eq!(arc.members().len(), 12);
/// for &member in arc.members() {
///     let residual = arc.circle().residual(aleutian_volcanoes[member as usize]);
///     assert!(residual.abs() <= arc.tolerance());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct DetectedCircle(pub(crate) cocircle_detect::DetectedCircle);

/// Another name for [`DetectedCircle`].
pub type Detected = DetectedCircle;

impl DetectedCircle {
    /// The circle as it was found; on a grid, around the winning cell's centre.
    pub fn circle(&self) -> Circle {
        self.0.circle
    }

    /// Every member lies within this distance of [`Self::circle`]; an axis does by one of its ends.
    pub fn tolerance(&self) -> Angle {
        self.0.tolerance
    }

    /// The ascending indices of the points on the circle.
    pub fn members(&self) -> &[u32] {
        &self.0.members
    }

    /// From the automatic search: the band's scatter, on the scale of a normal distribution's σ.
    pub fn width(&self) -> Option<Angle> {
        self.0.band.as_ref().map(|band| band.width)
    }

    /// From the automatic search: for each of [`Self::members`], the probability that it belongs to
    /// the band and not to the background.
    pub fn membership(&self) -> Option<&[f32]> {
        self.0.band.as_ref().map(|band| &band.membership[..])
    }

    /// The least-squares circle through the members, with its uncertainty. It takes three members,
    /// or four if the search chose the radius.
    pub fn least_squares(&self) -> Option<Fit> {
        self.0.fit.map(Fit)
    }

    /// The circle of [`Self::least_squares`] alone.
    pub fn fit(&self) -> Option<Circle> {
        self.0.fit.map(|fit| fit.circle)
    }

    /// The logarithm of how many circles this good the search would find in points without any.
    pub fn log10_false_alarms(&self) -> f64 {
        self.0.significance.log10_false_alarms
    }

    /// Whether there are fewer than 0.05 such false alarms. That means lined up, and not circular by
    /// nature: a circle that follows a coast for a while is significant too.
    pub fn is_significant(&self) -> bool {
        self.0.significance.is_significant()
    }

    /// The same in four grades, each with a phrase.
    ///
    /// ```
    #[doc = include_str!("aleutians.txt")]
    /// use cocircle::Verdict;
    ///
    /// // Any two points lie on a great circle.
    /// let result = Search::of_radius(Angle::RIGHT).find(&aleutian_volcanoes[..2])?;
    /// assert_eq!(result.circles()[0].verdict(), Verdict::Chance);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn verdict(&self) -> Verdict {
        self.0.significance.verdict()
    }

    /// The stretches of the circle that its members occupy. Members at fewer than three places
    /// make none.
    pub fn arcs(&self) -> Vec<CircleArc> {
        self.0.arcs.iter().map(|&arc| CircleArc { circle: self.0.circle, arc }).collect()
    }

    /// The winning cell's votes, if the search used a grid.
    pub fn votes(&self) -> Option<u32> {
        self.0.peak.map(|peak| peak.votes)
    }

    /// From the search for a given radius and tolerance: no such circle holds more of the points
    /// that were left. It equals the number of members once the proof is complete.
    ///
    /// ```
    #[doc = include_str!("aleutians.txt")]
    /// let search = Search::of_radius(Angle::RIGHT).tolerance(Angle::from_degrees(0.1));
    /// let best = &search.run(&aleutian_volcanoes)?[0];
    /// assert_eq!(best.upper_bound(), Some(best.members().len() as u32));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn upper_bound(&self) -> Option<u32> {
        self.0.optimality.map(|bound| bound.upper_bound)
    }
}

/// The circle that minimises the squared distances to a set of points.
///
/// Its uncertainties are one standard deviation. They allow for few points, short arcs and neighbours
/// that err together, and after a search for strangers among the members.
///
/// ```
#[doc = include_str!("aleutians.txt")]
/// let search = Search::of_any_radius().tolerance(Angle::from_degrees(0.3)).max_circles(1);
/// let result = search.find(&aleutian_volcanoes)?;
/// let fit = result.circles()[0].least_squares().unwrap();
/// let [radius, sigma] = [fit.circle().radius(), fit.radius_sigma().unwrap()].map(Angle::degrees);
/// assert!((10.0..16.0).contains(&radius) && sigma < 2.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit(pub(crate) cocircle_geometry::Fit);

impl Fit {
    /// The circle itself. A free radius may come out above 90°.
    pub fn circle(&self) -> Circle {
        self.0.circle
    }

    /// The root mean square of the points' distances from it.
    pub fn rms(&self) -> Angle {
        self.0.rms
    }

    /// The error ellipse of its centre.
    pub fn ellipse(&self) -> Ellipse {
        self.0.ellipse()
    }

    /// The uncertainty of its radius, unless that was given.
    pub fn radius_sigma(&self) -> Option<Angle> {
        self.0.radius_sigma
    }
}

/// A stretch of a circle that members occupy. It runs counter-clockwise, seen from outside.
///
/// ```
#[doc = include_str!("aleutians.txt")]
/// let search = Search::of_any_radius().tolerance(Angle::from_degrees(0.3)).max_circles(1);
/// let result = search.find(&aleutian_volcanoes)?;
/// let chain = result.circles()[0].arcs()[0];
/// let [kiska, pavlof] = [aleutian_volcanoes[0], aleutian_volcanoes[11]];
/// assert!(chain.start().distance(kiska).degrees() < 0.3 && chain.end().distance(pavlof).degrees() < 0.3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CircleArc {
    circle: Circle,
    arc: cocircle_detect::CircleArc,
}

impl CircleArc {
    /// Where it starts.
    pub fn start(&self) -> Point {
        self.circle.point_at(self.arc.start)
    }

    /// Where it ends.
    pub fn end(&self) -> Point {
        self.circle.point_at(self.arc.start + self.arc.sweep)
    }

    /// The angle that it spans at the circle's centre: 360° if members lie all round.
    pub fn sweep(&self) -> Angle {
        self.arc.sweep
    }

    /// How many members lie on it.
    pub fn member_count(&self) -> usize {
        self.arc.points as usize
    }
}
