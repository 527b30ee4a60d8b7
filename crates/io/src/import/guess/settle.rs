//! From chosen columns to a plan: order, units and signs, with a note on each assumption.

mod order;

use std::f64::consts::{FRAC_PI_2, TAU};

use super::columns::{Choice, Evidence};
use super::frame::Frame;
use super::heading::Heading;
use super::parts::axes;
use super::prefix::split_prefix;
use super::survey::Survey;
use super::vectors::{Verdict, verdict};
use super::words::{Role, Unit, folded};
use crate::import::formats::check_cell;
use crate::import::notation::{DecimalMark, Hemisphere, number};
use crate::import::plan::Plan;
use crate::import::report::excerpt;
use crate::import::{Layout, Problem, ReadOptions, Units};

/// Leaves room for π written as 3.142.
const ROUNDING: f64 = 1e-3;

pub fn settle(
    frame: &Frame,
    choice: &Choice,
    options: &ReadOptions,
) -> Result<(Plan, Vec<String>), Problem> {
    let mark = DecimalMark::of(choice.columns.iter().flat_map(|&column| frame.cells(column)));
    let plan = Plan {
        layout: choice.layout,
        axes: axes(frame, &choice.columns),
        units: Units::Degrees,
        across_units: None,
        south_positive: false,
        west_positive: false,
        o_is_west: true,
        mark,
    };
    let mut judge = Judge {
        frame,
        evidence: choice.evidence,
        options,
        plan,
        surveys: Default::default(),
        notes: Vec::new(),
    };
    if let [column] = choice.columns[..] {
        frame.table.data(frame.first).try_for_each(|row| check_cell(row.cell(column)))?;
    }
    if judge.plan.layout == Layout::Xyz {
        judge.vectors()?;
    }
    if judge.plan.layout != Layout::Xyz {
        judge.survey();
        judge.refuse_metres()?;
        match judge.plan.layout {
            Layout::LatLon => judge.order_of_columns(),
            Layout::LatLonCell | Layout::LonLatCell => judge.order_in_cell(),
            _ => {}
        }
        judge.units();
        if judge.plan.layout == Layout::ThetaPhi {
            judge.convention();
        }
        judge.signs();
    }
    Ok((judge.plan, judge.notes))
}

struct Judge<'a> {
    frame: &'a Frame<'a>,
    evidence: Evidence,
    options: &'a ReadOptions,
    plan: Plan,
    /// Of the angle between the poles, and of the angle around the axis.
    surveys: [Survey; 2],
    notes: Vec<String>,
}

impl Judge<'_> {
    /// The column of the angle between the poles (0) or around the axis (1).
    fn column(&self, angle: usize) -> usize {
        let index = if self.plan.layout == Layout::RaDec { 1 - angle } else { angle };
        self.plan.axes.get(index).unwrap_or(&self.plan.axes[0]).column
    }

    fn heading(&self, angle: usize) -> &Heading {
        &self.frame.headings[self.column(angle)]
    }

    fn quoted(&self, angle: usize) -> String {
        format!("\"{}\"", excerpt(&self.frame.label(self.column(angle))))
    }

    fn survey(&mut self) {
        for row in self.frame.table.data(self.frame.first) {
            // A faulty row is reported when the points are read.
            let _ = self.plan.written(row, |angles| {
                self.surveys.iter_mut().zip(angles).for_each(|(survey, angle)| survey.add(angle));
                Ok(())
            });
        }
    }

    fn swap(&mut self) {
        self.surveys.swap(0, 1);
        self.plan.axes.reverse();
        if let Some(across) = &mut self.plan.across_units {
            std::mem::swap(across, &mut self.plan.units);
        }
        self.plan.layout = match self.plan.layout {
            Layout::LatLonCell => Layout::LonLatCell,
            Layout::LonLatCell => Layout::LatLonCell,
            layout => layout,
        };
    }

    fn projected(&self) -> Problem {
        let mut columns: Vec<usize> = self.plan.axes.iter().map(|axis| axis.column).collect();
        columns.sort_unstable();
        let described = columns.iter().map(|&column| {
            let example = self.frame.cells(column).next().unwrap_or_default();
            format!("\"{}\" ({})", excerpt(&self.frame.label(column)), excerpt(example))
        });
        Problem::Projected(format!("the values of {}", described.collect::<Vec<_>>().join(" and ")))
    }

    fn vectors(&mut self) -> Result<(), Problem> {
        if self.options.layout.is_some() || self.evidence == Evidence::Given {
            return Ok(());
        }
        let vectors: Vec<_> =
            self.frame.sample.iter().filter_map(|&row| self.plan.vector(row).ok()).collect();
        match verdict(&vectors) {
            Verdict::Sphere => {}
            Verdict::Projected => return Err(self.projected()),
            Verdict::Directions => self.notes.push(
                "the vectors x, y, z differ in length; only their directions were used".into(),
            ),
            Verdict::LonLatHeight => {
                self.plan.layout = Layout::LatLon;
                self.plan.axes.truncate(2);
                self.plan.axes.reverse();
                self.notes.push(format!(
                    "x, y and z are not vectors of one length, so {} was read as longitude and {} \
                     as latitude, in degrees; choose the layout xyz if they are vectors",
                    self.quoted(1),
                    self.quoted(0)
                ));
            }
        }
        Ok(())
    }

    fn refuse_metres(&self) -> Result<(), Problem> {
        let [across, around] = self.surveys;
        let grouped = |column| {
            self.frame.mostly(column, |cell| {
                number(cell, self.plan.mark).is_some_and(|value| value.abs() > 1e4)
            })
        };
        let is_huge = across.is_most(across.huge)
            || around.is_most(around.huge)
            || !self.is_lettered() && (grouped(self.column(0)) || grouped(self.column(1)));
        // Part of a site grid may fall within the range of degrees. That part is no position.
        let is_grid = self.evidence != Evidence::Given && self.heading(0).role == Some(Role::Y);
        let strays = across.huge + around.huge + across.past_pole.min(around.past_pole);
        let in_metres = matches!(self.heading(0).unit, Some(Unit::Length | Unit::Minutes));
        let overflows = strays > 1 && 10 * strays > across.count;
        if is_huge || is_grid && (in_metres || overflows) { Err(self.projected()) } else { Ok(()) }
    }

    fn units(&mut self) {
        let [across, around] = [0, 1].map(|angle| match self.heading(angle).unit {
            Some(Unit::Radians) => Some(Units::Radians),
            Some(Unit::Degrees) => Some(Units::Degrees),
            Some(Unit::Hours) => Some(Units::Hours),
            _ => None,
        });
        let is_ra = matches!(self.plan.layout, Layout::RaDec | Layout::RaDecCell);
        let headed = match (across, around) {
            // No latitude is in hours, so the h of `lat_h` and `lon_h` stands for something else.
            (Some(Units::Hours), Some(Units::Hours)) if !is_ra => None,
            (Some(Units::Hours), _) => around,
            // Beside a declination in degrees, the right ascension may well be in hours.
            (Some(Units::Degrees), None) if is_ra => None,
            _ => around.or(across),
        };
        let (units, note) = match self.options.units.or(headed) {
            Some(units) => (units, None),
            None => self.units_by_range(),
        };
        let differs = |own: &Units| (*own == Units::Radians) != (units == Units::Radians);
        let is_own = |own: &Units| *own != Units::Hours && self.options.units.is_none();
        self.plan.across_units = across.filter(is_own).filter(differs);
        self.plan.units = units;
        self.notes.extend(note.map(|note| format!("{note}; choose other units if that is wrong")));
    }

    fn units_by_range(&self) -> (Units, Option<&'static str>) {
        let [across, around] = self.surveys;
        let is_bare = across.marked + around.marked + across.sexagesimal + around.sexagesimal == 0;
        let within = |limit: f64| {
            is_bare && across.reach() <= limit + ROUNDING && around.reach() <= TAU + ROUNDING
        };
        match self.plan.layout {
            Layout::ThetaPhi if within(TAU) => (
                Units::Radians,
                Some("θ and φ never pass 2π, so they were assumed to be in radians"),
            ),
            Layout::RaDec | Layout::RaDecCell if around.is_most(around.in_hours) => {
                (Units::Hours, None)
            }
            Layout::RaDec | Layout::RaDecCell if around.is_most(around.sexagesimal) => (
                if around.past_pole == 0 && around.most < 25.0 {
                    Units::Hours
                } else {
                    Units::Degrees
                },
                None,
            ),
            _ if within(FRAC_PI_2) && around.fractional > 2 => (
                Units::Degrees,
                Some(
                    "the coordinates are small enough to be radians, but were assumed to be degrees",
                ),
            ),
            Layout::RaDec | Layout::RaDecCell if around.reach() <= 24.0 && around.marked == 0 => {
                // A field that spans the sky from north to south hardly stops at 24°.
                if around.most > 12.0 && around.least >= 0.0 && across.most - across.least > 45.0 {
                    (
                        Units::Hours,
                        Some(
                            "the right ascension never passes 24, so it was assumed to be in hours",
                        ),
                    )
                } else {
                    (
                        Units::Degrees,
                        Some(
                            "the right ascension never passes 24 and could be in hours, but was \
                                assumed to be in degrees",
                        ),
                    )
                }
            }
            _ => (Units::Degrees, None),
        }
    }

    fn signs(&mut self) {
        self.plan.south_positive =
            self.options.south_positive.unwrap_or_else(|| self.is_reversed(0, Hemisphere::South));
        self.plan.west_positive =
            self.options.west_positive.unwrap_or_else(|| self.is_reversed(1, Hemisphere::West));
        let [across, around] = self.surveys;
        let title = folded(&self.frame.titles[self.column(1)]);
        let is_germanic = ["lange", "laenge", "lengte"].iter().any(|word| title.contains(word));
        let by_partner = ((around.east > 0) != (around.west > 0)).then_some(around.east > 0);
        self.plan.o_is_west = self.options.o_is_west.or(by_partner).unwrap_or(!is_germanic);
        if around.letter_o > 0 && self.options.o_is_west.or(by_partner).is_none() {
            let meaning = if is_germanic {
                "east (Ost), not west (Oeste)"
            } else {
                "west (Oeste, Ouest), not east (Ost)"
            };
            self.notes.push(format!("the hemisphere O was assumed to mean {meaning}"));
        }
        if across.doubly_negative + around.doubly_negative > 0 {
            self.notes
                .push("values with both a minus sign and S or W were read as south or west".into());
        }
    }

    /// Whether the heading says that the values grow towards `side`.
    fn is_reversed(&mut self, angle: usize, side: Hemisphere) -> bool {
        let survey = self.surveys[angle];
        let is_ra = matches!(self.plan.layout, Layout::RaDec | Layout::RaDecCell);
        if self.heading(angle).toward != Some(side) || is_ra || survey.is_most(survey.lettered) {
            return false;
        }
        // No longitude is south, so the S of `Lat_S` and `Lon_S` stands for something else.
        if self.column(0) != self.column(1) && self.heading(1 - angle).toward == Some(side) {
            return false;
        }
        if self.is_edge_of_box(angle) {
            return false;
        }
        // People head a column `Longitude (W)` and then write -77 all the same.
        let is_signed = survey.negative == survey.count
            && !folded(&self.frame.titles[self.column(angle)]).contains("positi");
        let (side, flag) = match angle {
            0 => ("south", "--lat-positive north"),
            _ => ("west", "--positive east"),
        };
        if is_signed {
            self.notes.push(format!(
                "{} is negative throughout, which was assumed to mean {side}",
                self.quoted(angle)
            ));
        } else if let Some((letter, _)) = split_prefix(&self.frame.titles[self.column(angle)])
            && side.starts_with(letter)
        {
            self.notes.push(format!(
                "the first letter of {} was assumed to mean {side}, so its signs were reversed; \
                 {flag} keeps them",
                self.quoted(angle)
            ));
        }
        !is_signed
    }

    /// Whether the column is one of four such as `south_lat`, `north_lat`, `west_lon`, `east_lon`.
    fn is_edge_of_box(&self, angle: usize) -> bool {
        let headings = self.frame.headings.iter();
        let kin = headings.filter(|other| other.others == self.heading(angle).others);
        let has = |side: Hemisphere| {
            let role = if side.is_latitude() { Role::Lat } else { Role::Lon };
            kin.clone().any(|other| other.role == Some(role) && other.toward == Some(side))
        };
        [Hemisphere::North, Hemisphere::South, Hemisphere::East, Hemisphere::West]
            .into_iter()
            .all(has)
    }
}
