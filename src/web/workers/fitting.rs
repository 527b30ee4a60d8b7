//! Fits all the points that a search worker holds.

use crate::Fitting;
use crate::web::model::occupied;
use crate::web::model::protocol::{Fits, Fitted, RowData};
use crate::web::model::state::{Edits, Origin};
use cocircle_detect::{
    BandSummary, CircleArc, DetectedCircle, PointSet, Significance, one_end_each,
};
use cocircle_geometry::{Angle, Fit, Groups};

/// The name of the group of the points that have no row.
const ADDED: &str = "Added by hand";

/// The points of a fit, and where they came from.
pub struct FitInput<'a> {
    /// All the edited points.
    pub points: &'a PointSet,
    /// The indices of those that are fitted, unless all are.
    pub among: Option<&'a [u32]>,
    pub edits: &'a Edits,
    pub loaded: usize,
    pub rows: &'a RowData,
}

impl FitInput<'_> {
    pub fn fit(&self, shared_axis: bool) -> Fitted {
        let result = match self.fitting().shared_axis(shared_axis).fit(self.points) {
            Ok(result) => result,
            Err(error) => return Fitted { notes: vec![error.to_string()], ..Fitted::default() },
        };
        let mut groups = Vec::from_iter(result.groups().iter().map(|group| group.0.clone()));
        let mut circles = Vec::new();
        for group in &mut groups {
            if let Some(fit) = group.chosen() {
                circles.push(as_circle(fit, self.points, std::mem::take(&mut group.members)));
            }
        }
        let notes = result.notes().iter().map(ToString::to_string).collect();
        Fitted { fits: Fits(groups), circles, notes }
    }

    fn fitting(&self) -> Fitting {
        let mut fitting = Fitting::new().kind(self.points.kind().clone());
        if let Some(indices) = self.among {
            fitting = fitting.among(indices);
        }
        if let Some(groups) = &self.rows.groups {
            fitting = fitting.groups(self.edited_groups(groups));
        }
        match self.edited_weights() {
            None => fitting,
            Some(sigmas) if self.rows.are_sigmas => fitting.sigmas(sigmas.map(Angle::from_degrees)),
            Some(weights) => fitting.weights(weights),
        }
    }

    /// For each edited point, its index among the loaded ones.
    fn origins(&self) -> impl Iterator<Item = Option<usize>> {
        (0..self.points.len()).map(|point| match self.edits.origin(point, self.loaded) {
            Origin::Loaded(row) => Some(row),
            Origin::Added(_) => None,
        })
    }

    fn edited_groups(&self, groups: &Groups) -> Groups {
        let split = groups.split(&Vec::from_iter(0..self.loaded as u32));
        let mut names = vec![""; self.loaded];
        for (name, members) in &split {
            for &member in members {
                names[member as usize] = name;
            }
        }
        self.origins().map(|row| row.map_or(ADDED, |row| names[row])).collect()
    }

    /// A point that was added by hand gets the mean.
    fn edited_weights(&self) -> Option<impl Iterator<Item = f64>> {
        let by_row = Some(&self.rows.weights).filter(|weights| !weights.is_empty())?;
        let known = by_row.iter().filter(|weight| !weight.is_nan());
        let mean = known.clone().sum::<f64>() / known.count() as f64;
        Some(self.origins().map(move |row| row.map_or(mean, |row| by_row[row])))
    }
}

fn as_circle(fit: Fit, points: &PointSet, members: Vec<u32>) -> DetectedCircle {
    let circle = fit.circle;
    let points = &one_end_each(points, circle, &members);
    let distance = |&index: &u32| circle.residual(points[index as usize]).radians().abs();
    let (start, sweep) = occupied(circle, points, &members);
    let [start, sweep] = [start, sweep].map(Angle::from_radians);
    DetectedCircle {
        circle,
        tolerance: Angle::from_radians(members.iter().map(distance).fold(0.0, f64::max)),
        peak: None,
        optimality: None,
        fit: Some(fit),
        significance: Significance { log10_false_alarms: 0.0 },
        arcs: vec![CircleArc { start, sweep, points: members.len() as u32 }],
        band: Some(BandSummary { width: fit.rms, membership: Vec::new() }),
        sliced_width: None,
        members,
    }
}
