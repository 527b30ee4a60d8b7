//! The uncertainty of a least-squares fit to the points within a tolerance.
//!
//! Those points are a poor sample of a band: some are background, the band's tails are cut off, and
//! the search chose the cut that held most. So the band is fitted whole, as a mixture, and the
//! least-squares circle is given that fit's uncertainty plus its own distance from it.

use cocircle_geometry::{Angle, Fit, Group, Point, wander_of};

use crate::band::{Setting, Shape, fit_band};

/// With no more than one point for so many members within `MARGIN` tolerances, nothing is cut off.
const MEMBERS_PER_OUTSIDER: usize = 50;
const MARGIN: f64 = 3.0;
/// Up to so many points are all looked at. Of more, only those within `REACH` tolerances are.
const MAX_UNFILTERED: usize = 20_000;
const REACH: f64 = 24.0;
const MAX_ROWS: usize = 50_000;
const MAX_ROUNDS: usize = 10;
/// A band with less evidence than this is a ripple of the background.
const MIN_EVIDENCE: f64 = 5.0;

/// A fit whose uncertainty holds.
pub(super) struct Corrected {
    pub fit: Fit,
    /// The width of the band that the members lie in, where one was fitted.
    pub band_width: Option<Angle>,
}

/// `fit` is of `fitted`, a sample of the `member_count` members, which are among `total` points.
pub(super) struct Correction<'a> {
    pub fit: Fit,
    pub fitted: &'a [Point],
    pub member_count: usize,
    pub total: usize,
    pub tolerance: Angle,
    pub min_width: Angle,
    /// Whether the circle stands out enough for a band to be worth fitting.
    pub stands_out: bool,
}

impl Correction<'_> {
    pub fn run(&self, remaining: impl Iterator<Item = Point> + Clone) -> Corrected {
        let Self { fit, tolerance, .. } = *self;
        let is_near = fit.circle.within_band(tolerance * MARGIN);
        let outsiders = remaining
            .clone()
            .filter(|&point| is_near(point))
            .count()
            .saturating_sub(self.member_count);
        if outsiders * MEMBERS_PER_OUTSIDER <= self.member_count {
            let wander = wander_of(Group::new(self.fitted), fit.circle);
            return Corrected { fit: fit.inflated(wander), band_width: None };
        }
        let from_band = self.stands_out.then(|| self.by_band(remaining)).flatten();
        from_band.unwrap_or_else(|| {
            // The members may be any points at all, and then place the circle no better than one does.
            let unknowns = if fit.radius_sigma.is_some() { 3.0 } else { 2.0 };
            Corrected {
                fit: fit.inflated((self.fitted.len() as f64 / unknowns).max(1.0)),
                band_width: None,
            }
        })
    }

    fn by_band(&self, remaining: impl Iterator<Item = Point>) -> Option<Corrected> {
        let reach =
            if self.total <= MAX_UNFILTERED { Angle::RIGHT * 2.0 } else { self.tolerance * REACH };
        let is_near = self.fit.circle.within_band(reach);
        let points: Vec<Point> = remaining.filter(|&point| is_near(point)).collect();
        let setting = Setting {
            points: &points,
            clusters: &[],
            free_radius: self.fit.radius_sigma.is_some(),
            min_width: self.min_width,
            max_rows: MAX_ROWS,
            max_rounds: MAX_ROUNDS,
        };
        let band = fit_band(&setting, self.fit.circle, self.fit.rms)?;
        let width = band.model.width();
        if width * 4.0 > reach || band.shape() != Shape::Band || band.evidence(0.0) < MIN_EVIDENCE {
            return None;
        }
        let fit = band.summary()?.reported_as(self.fit.circle, self.fit.rms);
        Some(Corrected { fit, band_width: Some(width) })
    }
}
