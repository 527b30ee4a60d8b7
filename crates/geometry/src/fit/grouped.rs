//! The fits of named groups among one list of points.

use serde::{Deserialize, Serialize};

use super::axes::{fit_axes, unrolled};
use super::least_squares::Group;
use super::summary::Fit;
use super::whole::{GreatAndSmall, fit_concentric, fit_great_and_small};
use crate::{Angle, Point, PointKind};

/// One group with its circles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GroupFit {
    /// Empty where the points were not grouped.
    pub name: String,
    /// Indices into the points, ascending.
    pub members: Vec<u32>,
    /// Absent where the members fix no circle.
    pub own: Option<GreatAndSmall>,
    /// Its circle about the axis that all groups share, if one was asked for and found.
    pub concentric: Option<Fit>,
}

impl GroupFit {
    /// The circle about the shared axis, or else the preferred one of its own.
    pub fn chosen(&self) -> Option<Fit> {
        self.concentric.or(self.own.map(|own| own.preferred()))
    }
}

/// Fits each of `groups`, which are names with at least one index into `points`.
///
/// `weights` is empty, or has one for each of `points`. A point of weight 1 is known to err by at
/// least `min_deviation`. Axes are turned to the ends that lie on their group's chosen circle.
pub fn fit_groups(
    points: &mut [Point],
    kind: &PointKind,
    groups: Vec<(String, Vec<u32>)>,
    weights: &[f64],
    min_deviation: Angle,
    shared_axis: bool,
) -> Vec<GroupFit> {
    let mut fits = Vec::new();
    let mut parts = Vec::new();
    for (name, members) in groups {
        let indices = members.iter().map(|&member| member as usize);
        let weights =
            Vec::from_iter(indices.clone().filter_map(|index| weights.get(index).copied()));
        let given = Vec::from_iter(indices.map(|index| points[index]));
        let (ends, own) = fit_group(given, &weights, kind, min_deviation);
        fits.push(GroupFit { name, members, own, concentric: None });
        parts.push((ends, weights));
    }
    let concentric = shared_axis.then(|| about_one_axis(&mut parts, kind, min_deviation)).flatten();
    for (index, (group, (ends, _))) in fits.iter_mut().zip(parts).enumerate() {
        group.concentric = concentric.as_ref().map(|fits| fits[index]);
        for (&member, end) in group.members.iter().zip(ends) {
            points[member as usize] = end;
        }
    }
    fits
}

fn fit_group(
    points: Vec<Point>,
    weights: &[f64],
    kind: &PointKind,
    min_deviation: Angle,
) -> (Vec<Point>, Option<GreatAndSmall>) {
    let group = Group { points: &points, weights };
    match kind {
        PointKind::Points => {
            let own = fit_great_and_small(group, min_deviation);
            (points, own)
        }
        PointKind::Axes => fit_axes(group, min_deviation),
        PointKind::Tangents(_) => {
            let ends = unrolled(group);
            let own = fit_great_and_small(Group { points: &ends, weights }, min_deviation);
            (ends, own.map(|own| GreatAndSmall { small: None, p_small: None, ..own }))
        }
    }
}

/// `parts` are the groups' points and weights. Those of axes end up on cones that open downwards.
fn about_one_axis(
    parts: &mut [(Vec<Point>, Vec<f64>)],
    kind: &PointKind,
    min_deviation: Angle,
) -> Option<Vec<Fit>> {
    let fit = |parts: &[(Vec<Point>, Vec<f64>)]| {
        let groups = parts.iter().map(|(points, weights)| Group { points, weights });
        fit_concentric(&Vec::from_iter(groups), min_deviation)
    };
    let fits = fit(parts)?;
    if !kind.is_axial() {
        return Some(fits);
    }
    for ((ends, _), fit) in parts.iter_mut().zip(fits) {
        let center = fit.circle.center();
        if (fit.circle.radius() > Angle::RIGHT) == (center == center.downward()) {
            *ends = ends.iter().map(|end| end.antipode()).collect();
        }
    }
    fit(parts)
}
