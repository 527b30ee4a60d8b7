//! The marks that the results and the pointer call for, which the globe and the plane share.

use leptos::prelude::*;

use super::{Hover, Signals};
use crate::web::logic::{Glyph, Ink, Mark, Pen, words};
use crate::web::state::{Source, Step, Tab};
use cocircle_geometry::{Angle, Body, Circle, Fit, Point, intersection_points};

/// With more points than this, their voting curves would paint the globe over.
const MAX_CURVES: usize = 120;

impl Signals {
    /// How many of the detected circles belong to the moment shown.
    pub fn circles_on_show(&self) -> usize {
        let found = self
            .shown
            .get()
            .filter(|_| self.visible.read().circles)
            .map_or(0, |shown| shown.circles.len());
        self.unvoted().map_or(found, |unvoted| found.min(unvoted + 1))
    }

    /// The points whose voting curves are drawn, each with its pen.
    pub fn curves(&self) -> Vec<(Circle, Pen)> {
        let (cloud, choices) = (self.cloud.get(), self.choices.read());
        if choices.any_radius || self.tab.get() == Tab::Measure {
            return Vec::new();
        }
        let voted =
            if let Step::Voted(count) = self.step.get() { Some(count as usize) } else { None };
        let mut curves: Vec<(Point, Pen)> = Vec::new();
        if self.visible.read().curves && cloud.points.len() <= MAX_CURVES {
            let count = cloud.points.len() as f64;
            let pen = Pen::solid(Ink::Curve, if count < 6.0 { 2.0 } else { 1.2 })
                .faded((2.4 / count.sqrt()).min(1.0));
            curves.extend(
                cloud.points.iter().take(voted.unwrap_or(usize::MAX)).map(|&point| (point, pen)),
            );
        }
        curves.extend(self.pointed_at().map(|point| (point, Pen::solid(Ink::Curve, 2.0))));
        curves.into_iter().map(|(point, pen)| (Circle::new(point, choices.radius()), pen)).collect()
    }

    /// The hovered point, the clicked one, and the one that has just voted.
    fn pointed_at(&self) -> impl Iterator<Item = Point> {
        let hovered =
            if let Some(Hover::Point(index)) = self.hover.get() { Some(index) } else { None };
        let point = |index: Option<usize>| self.cloud.read().points.get(index?).copied();
        [point(hovered), point(self.picked.get()), self.latest_voter()].into_iter().flatten()
    }

    fn latest_voter(&self) -> Option<Point> {
        let shown = self.shown.get()?;
        shown.voter(shown.settings.hough()?.max_voters?.checked_sub(1)? as usize)
    }

    /// The circle that the hovered cell stands for.
    pub fn hovered_circle(&self) -> Option<Circle> {
        let Hover::Cell(cell) = self.hover.get()? else { return None };
        let transform = self.ballot.read().as_ref()?.hough.params;
        transform.grid().contains(cell).then(|| transform.circle(cell))
    }

    /// The centres of the circles on show, with their numbers.
    pub fn centers(&self) -> Vec<Mark> {
        let Some(shown) = self.shown.get() else { return Vec::new() };
        let found = shown.circles.iter().enumerate().take(self.circles_on_show());
        found
            .map(|(index, found)| {
                Mark::spot(
                    found.circle.center(),
                    Glyph::Plus,
                    Ink::Circle(index),
                    (index + 1).to_string(),
                )
            })
            .collect()
    }

    /// All that is drawn over the globe, from the bottom up.
    pub fn globe_marks(&self) -> Vec<Mark> {
        let (layers, cloud) = (self.visible.get(), self.cloud.get());
        let is_searched = self.tab.get() != Tab::Measure || layers.circles;
        let mut marks = Vec::new();
        if let Some(region) = self.region.read().as_ref().filter(|_| is_searched) {
            marks.extend(Mark::rings(region.rings(), Pen::solid(Ink::Strong, 1.5)));
        }
        let planted = cloud.loaded.planted.iter().filter(|_| layers.planted);
        marks.extend(planted.map(|&circle| Mark::Circle(circle, Pen::dashed(Ink::Strong, 1.5))));
        marks.extend(self.curves().into_iter().map(|(curve, pen)| Mark::Circle(curve, pen)));

        if let Some(shown) = self.shown.get() {
            let found = &shown.circles[..self.circles_on_show()];
            let chosen = self.chosen_circle.get();
            if let Some(fit) = found.get(chosen).and_then(|found| found.fit).filter(|_| layers.fit)
            {
                marks.extend(fit_marks(fit, Ink::Circle(chosen)));
            }
            for (index, first) in found.iter().enumerate().filter(|_| layers.crossings) {
                let points = found[..index]
                    .iter()
                    .flat_map(|second| intersection_points(first.circle, second.circle));
                marks
                    .extend(points.map(|point| Mark::spot(point, Glyph::Diamond, Ink::Strong, "")));
            }
        }
        marks.extend(self.centers());
        marks.extend(
            self.choices
                .read()
                .through
                .iter()
                .map(|it| Mark::spot(it.at.point(), Glyph::Diamond, Ink::Strong, &it.name)),
        );
        marks.extend(self.tool.get().map(|tool| tool.marks()).unwrap_or_default());

        if let Some(circle) = self.hovered_circle() {
            marks.push(Mark::Circle(circle, Pen::dashed(Ink::Strong, 1.5)));
            marks.push(Mark::spot(circle.center(), Glyph::Ring, Ink::Strong, ""));
            let voters = self.hover_voters.get().map(|(_, voters)| voters);
            let lit = voters
                .iter()
                .flat_map(|voters| voters.iter())
                .filter_map(|&index| cloud.points.get(index as usize).copied());
            marks.push(Mark::Spots(lit.collect(), Ink::Curve));
        }
        marks.extend(self.pointed_at().map(|point| Mark::spot(point, Glyph::Ring, Ink::Curve, "")));
        let picked = self
            .picked
            .get()
            .and_then(|index| Some((*cloud.points.get(index)?, cloud.title(index))));
        marks
            .extend(picked.map(|(point, title)| Mark::spot(point, Glyph::Ring, Ink::Curve, title)));
        marks
    }

    /// What the heatmap counts. Per area, a cell on the equator has the unit of area.
    pub fn heat_unit(&self) -> &'static str {
        if self.ballot.read().as_ref().is_some_and(|ballot| ballot.hough.normalize_area) {
            "Votes per area"
        } else {
            "Votes"
        }
    }

    /// The numbers at the two ends of the colour bar.
    pub fn heat_ends(&self) -> [String; 2] {
        let [least, most] =
            self.heat_range.get().map(|value| words::significant(f64::from(value), 3));
        [if least == "0" { least } else { format!("≤ {least}") }, most]
    }

    pub fn shows_land(&self) -> bool {
        self.visible.read().land && self.body.get() == Body::Earth
    }

    /// Where the data and the land come from.
    pub fn credit(&self, has_land: bool) -> String {
        let data = match *self.source.read() {
            Source::Sample(sample) => Some(format!("Data: {}.", sample.credit())),
            Source::Scene(_) => Some("Generated points.".into()),
            _ => None,
        };
        Vec::from_iter(data.into_iter().chain(has_land.then(|| "Land: Natural Earth.".into())))
            .join(" ")
    }
}

/// The fitted circle, its centre's ellipse, and the lines two standard deviations to either side.
fn fit_marks(fit: Fit, ink: Ink) -> Vec<Mark> {
    const STEPS: u32 = 720;
    let (center, pen) = (fit.circle.center(), Pen::solid(ink, 1.2));
    let envelope = |side: f64| {
        let point = |step: u32| {
            let bearing = Angle::from_degrees(360.0 * f64::from(step) / f64::from(STEPS));
            // How the line moves outwards here with the centre's east and north, and the radius.
            let gradient = [bearing.radians().sin(), bearing.radians().cos(), 1.0];
            let variance: f64 = (0..9)
                .map(|at| gradient[at / 3] * fit.covariance[at / 3][at % 3] * gradient[at % 3])
                .sum();
            let radius = fit.circle.radius().radians() + side * 2.0 * variance.max(0.0).sqrt();
            center
                .destination(bearing, Angle::from_radians(radius.clamp(0.0, std::f64::consts::PI)))
        };
        Mark::Line((0..=STEPS).map(point).collect(), pen.faded(0.7))
    };
    let ellipse = fit.ellipse();
    vec![
        envelope(-1.0),
        envelope(1.0),
        Mark::Circle(fit.circle, Pen::dashed(Ink::Strong, 1.2)),
        Mark::Line(ellipse.outline(center, 2.0), Pen::solid(ink, 1.5)),
        Mark::spot(center, Glyph::Cross, Ink::Strong, ""),
    ]
}
