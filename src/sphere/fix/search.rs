//! Finds every position that the observations allow, by descending from several starts.

use glam::DVec3;

use super::observation::Locus;
use crate::sphere::eigen::principal_axes;
use crate::sphere::geometry::Geometry;
use crate::sphere::solver::{Estimate, Row, minimize};
use crate::sphere::{Circle, Point, Random, crossings, math};

/// Residuals below this many radians (6 µm on Earth) are rounding.
const EXACT: f64 = 1e-12;
/// Crossings are taken among at most so many observations.
const CROSSED: usize = 6;
/// Of each kind of start, so many of the best are followed down.
const FOLLOWED: usize = 6;
/// A strongly flattened spheroid is so unlike the sphere that starts are also strewn all over it.
const STREWN: usize = 48;

pub struct Search<'a> {
    pub geometry: &'a dyn Geometry,
    pub loci: &'a [Locus],
}

impl Search<'_> {
    pub fn rows(&self, point: Point) -> impl Iterator<Item = Row> {
        self.loci.iter().map(move |locus| locus.row(self.geometry, point))
    }

    /// The different minima that the data cannot tell from the best one, the best first.
    pub fn minima(&self) -> Vec<Estimate> {
        let circles: Vec<Circle> = self.loci.iter().map(|locus| locus.circle()).collect();
        let axes = principal_axes(circles.iter().map(|circle| circle.center().vector()));
        let mut starts = linear_solutions(&circles, axes);
        starts.extend(self.best_of(pair_crossings(&circles)));
        if !self.geometry.is_sphere() {
            let mut random = Random::new(0);
            starts.extend(self.best_of((0..STREWN).map(|_| random.point()).collect()));
        }
        let mut found: Vec<Estimate> =
            starts.into_iter().map(|start| self.descend(start)).collect();
        let by_squares = |a: &Estimate, b: &Estimate| a.squares.total_cmp(&b.squares);
        // Stations near one great circle leave a second minimum mirrored in it.
        let best = found.iter().copied().min_by(by_squares);
        let mirrored =
            best.and_then(|best| Point::from_vector(best.point.vector().reflect(axes[0].1)));
        found.extend(mirrored.map(|start| self.descend(start)));
        found.sort_by(by_squares);

        let mut minima: Vec<Estimate> = Vec::new();
        for candidate in found {
            if minima.first().is_none_or(|best| self.is_as_good(&candidate, best))
                && minima.iter().all(|better| self.ridge_parts(&candidate, better))
            {
                minima.push(candidate);
            }
        }
        minima
    }

    /// Where two lines cross nearest to `point`. The sphere's crossings are only starts, since a
    /// spheroid moves them and a bearing covers half of its circle.
    pub fn crossing_near(&self, point: Point) -> Option<Point> {
        let starts = crossings(self.loci[0].circle(), self.loci[1].circle());
        let found = starts.into_iter().chain([point]).map(|start| self.descend(start));
        let distance = |other: &Point| point.distance(*other).radians();
        (found.filter(|estimate| self.is_exact(estimate)).map(|estimate| estimate.point))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    pub fn is_exact(&self, estimate: &Estimate) -> bool {
        estimate.squares <= self.rounding()
    }

    fn rounding(&self) -> f64 {
        self.loci.len() as f64 * EXACT * EXACT
    }

    fn squares(&self, point: Point) -> f64 {
        self.rows(point).map(|row| row.residual * row.residual).sum()
    }

    fn descend(&self, start: Point) -> Estimate {
        minimize(start, |point, rows| {
            let scale = self.geometry.scale(point);
            rows.extend(self.rows(point).map(|row| Row { gradient: row.gradient * scale, ..row }));
        })
    }

    fn best_of(&self, mut starts: Vec<Point>) -> Vec<Point> {
        // Floats that are not negative sort as their bits do.
        starts.sort_by_cached_key(|&start| self.squares(start).to_bits());
        starts.truncate(FOLLOWED);
        starts
    }

    /// An F test at 95%: `other` is worse by no more than a residual of two deviations.
    fn is_as_good(&self, other: &Estimate, best: &Estimate) -> bool {
        let margin = match self.loci.len() - 2 {
            0 => 1e-6 * best.squares,
            spare => math::square(2.0 * best.deviation(spare)),
        };
        other.squares <= best.squares + margin + self.rounding()
    }

    /// Whether two minima are different ones: the fit is worse halfway between them.
    fn ridge_parts(&self, worse: &Estimate, better: &Estimate) -> bool {
        Point::from_vector(worse.point.vector() + better.point.vector()).is_none_or(|middle| {
            self.squares(middle) > worse.squares * (1.0 + 1e-9) + self.rounding()
        })
    }
}

/// Solves cᵢ · x = cos ρᵢ by least squares. The equations may say nothing along their weakest axis
/// (great circles only, or stations on one great circle), so |x| = 1 gives two more solutions.
fn linear_solutions(circles: &[Circle], axes: [(f64, DVec3); 3]) -> Vec<Point> {
    let right_side: DVec3 =
        circles.iter().map(|circle| circle.center().vector() * circle.radius().cos()).sum();
    let [weak, middle, strong] = axes.map(|(value, axis)| axis * axis.dot(right_side) / value);
    let in_plane = middle + strong;
    // On the plane itself the two mirror images pull equally, and a descent would never leave it.
    let least_lift = circles.iter().map(|c| c.radius().sin() / 10.0).fold(1.0, f64::min);
    let lift = axes[0].1 * (1.0 - in_plane.length_squared()).sqrt().max(least_lift);
    let solutions = [in_plane + weak, in_plane + lift, in_plane - lift, in_plane];
    solutions.into_iter().filter_map(Point::from_vector).chain([circles[0].center()]).collect()
}

fn pair_crossings(circles: &[Circle]) -> Vec<Point> {
    let few: Vec<Circle> =
        circles.iter().copied().step_by(circles.len().div_ceil(CROSSED)).collect();
    let pairs = (0..few.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.flat_map(|(i, j)| crossings(few[i], few[j])).collect()
}
