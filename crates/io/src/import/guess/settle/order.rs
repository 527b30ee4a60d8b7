//! Which of two angles is which.

use std::f64::consts::PI;

use super::{Judge, ROUNDING};
use crate::import::guess::survey::Survey;
use crate::import::guess::words::folded;
use crate::import::guess::{Evidence, Role, is_numeric};
use crate::import::notation::is_lon_first;
use crate::import::report::counted;
use crate::import::{Layout, Units};

impl Judge<'_> {
    pub(super) fn is_lettered(&self) -> bool {
        self.surveys.iter().any(|survey| survey.is_most(survey.lettered))
    }

    /// Puts the angle that stays within ±90 first. Returns whether the values decide the order.
    fn order_by_range(&mut self) -> bool {
        let [across, around] = self.surveys;
        if across.past_pole > around.past_pole {
            self.swap();
        }
        // One such value could be a slip.
        self.is_lettered()
            || across.past_pole.abs_diff(around.past_pole) > usize::from(across.count > 3)
    }

    /// Swaps what a heading has named only where many values contradict it and none bears it out.
    fn check_named_order(&mut self, subject: &str) {
        let [across, around] = self.surveys;
        if around.past_pole > 0 || across.past_pole == 0 || self.is_lettered() {
            return;
        }
        let past = counted(across.past_pole, "row");
        if across.past_pole == across.count
            || across.past_pole > 1 && 5 * across.past_pole >= across.count
        {
            self.swap();
            self.notes.push(format!(
                "{subject} seem swapped and were exchanged: the latitude passes ±90 in {past}, \
                    and the longitude never does"
            ));
        } else {
            self.notes.push(format!(
                "the latitude passes ±90 in {past} and the longitude never \
                does; check that {subject} are not swapped"
            ));
        }
    }

    pub(super) fn order_of_columns(&mut self) {
        if self.evidence == Evidence::Headings {
            self.check_named_order(&format!("{} and {}", self.quoted(0), self.quoted(1)));
        } else if self.evidence == Evidence::Given {
            if matches!(self.heading(0).role, Some(Role::Lon | Role::X)) {
                self.notes.push(format!(
                    "{} was chosen as the latitude, against its heading",
                    self.quoted(0)
                ));
            }
        } else {
            let numeric = (0..self.frame.titles.len())
                .filter(|&column| self.frame.mostly(column, is_numeric));
            let has_rivals = !self.is_lettered() && numeric.take(3).count() > 2;
            if !self.order_by_range() || has_rivals {
                self.notes.push(format!(
                    "no heading names the coordinates, so {} was assumed to be latitude and {} \
                     longitude; choose the columns if that is wrong",
                    self.frame.label(self.column(0)),
                    self.frame.label(self.column(1))
                ));
            }
        }
    }

    pub(super) fn order_in_cell(&mut self) {
        if self.options.layout.is_some() {
            return;
        }
        let (column, [across, around]) = (self.column(0), self.surveys);
        let mostly = |test: &dyn Fn(&str) -> bool| self.frame.mostly(column, test);
        let fixed = [true, false]
            .into_iter()
            .find(|&order| mostly(&|cell| is_lon_first(cell) == Some(order)));
        // Catalogues write the sign of a declination, even a plus.
        let is_signed = across.is_most(across.sexagesimal)
            && across.negative == 0
            && across.most < 24.0
            && mostly(&|cell| cell.contains(['+', '-']));
        let is_catalogue = is_signed && self.frame.cells(column).any(|cell| cell.contains('+'));
        if across.is_most(across.in_hours)
            || self.heading(0).is_sky && self.heading(0).order.is_none()
            || is_catalogue
        {
            self.surveys.swap(0, 1);
            self.plan.layout = Layout::RaDecCell;
            if is_catalogue && !self.heading(0).is_sky {
                self.notes.push(format!(
                    "{} was assumed to hold right ascension and declination",
                    self.quoted(0)
                ));
            }
        } else if fixed.is_some() || self.heading(0).order.is_some() {
            if fixed.is_some_and(|lon_first| lon_first != (self.plan.layout == Layout::LonLatCell))
            {
                self.swap();
            }
            self.check_named_order(&format!("the two numbers of {}", self.quoted(0)));
        } else {
            // An array in square brackets most likely follows GeoJSON.
            if across.past_pole == around.past_pole && mostly(&|cell| cell.starts_with('[')) {
                self.swap();
            }
            if !self.order_by_range() {
                let first =
                    if self.plan.layout == Layout::LatLonCell { "latitude" } else { "longitude" };
                self.notes.push(format!(
                    "{} was assumed to give the {first} first; choose the other \
                    layout if that is wrong",
                    self.quoted(0)
                ));
            }
        }
    }

    /// Physicists take θ from the pole, mathematicians take φ from it, and some mean latitude by θ.
    pub(super) fn convention(&mut self) {
        if self.options.layout.is_some() || self.evidence == Evidence::Given {
            return;
        }
        let half_turn = if self.plan.units == Units::Radians { PI } else { 180.0 } + ROUNDING;
        let is_polar = |survey: Survey| survey.least >= 0.0 && survey.most <= half_turn;
        let is_latitude =
            |survey: Survey| survey.least < 0.0 && survey.reach() <= half_turn / 2.0 + ROUNDING;
        // The limits are in the units of φ.
        if let Some(units) = self.plan.across_units {
            let convert = if units == Units::Radians { f64::to_degrees } else { f64::to_radians };
            let theta = &mut self.surveys[0];
            (theta.least, theta.most) = (convert(theta.least), convert(theta.most));
        }
        let [theta, phi] = self.surveys;
        let is_named = folded(&self.frame.titles[self.column(0)]).contains("colat");
        if is_named || is_polar(theta) && !is_polar(phi) && theta.most > half_turn / 2.0 {
            return;
        }
        if !is_polar(theta) && !is_latitude(theta) && (is_polar(phi) || is_latitude(phi)) {
            self.swap();
        }
        let meaning = if is_latitude(self.surveys[0]) {
            self.plan.layout = Layout::LatLon;
            "latitude"
        } else {
            "angle from the north pole"
        };
        self.notes.push(format!(
            "{} was assumed to be the {meaning} and {} the azimuth; choose the layout and \
                columns if that is wrong",
            self.quoted(0),
            self.quoted(1)
        ));
    }
}
