//! The reasons to doubt a fit.

use cocircle_geometry::{Fit, Group, GroupFit, Point, wander_of};

use super::note::FitNote;

/// Two points fix a great circle, and a third gives a residual to judge it by.
pub const MIN_POINTS: usize = 3;
/// Variances widened by less than this change no printed digit much.
const MIN_WANDER: f64 = 2.0;
/// A filled disc scatters about its best circle by 0.33 of its spread, a normal clump by 0.46, and a
/// girdle of bedding with 12° of scatter by about 0.25.
const MAX_SCATTER_SHARE: f64 = 0.3;
/// An outlier lies so many median residuals from the circle, which is 5.4σ of a normal scatter.
const OUTLIER_MEDIANS: f64 = 8.0;
/// The median of fewer residuals is too often small by luck.
const MIN_POINTS_FOR_OUTLIERS: usize = 20;
/// Residuals below this, in radians, are the rounding of exact points.
const ROUNDING: f64 = 1e-11;

/// The notes on each of `groups` in turn. `weights` is empty, or has one for each of `points`.
pub fn notes(points: &[Point], weights: &[f64], groups: &[GroupFit]) -> Vec<FitNote> {
    // A shared axis is widened by the wander of the largest group.
    let largest = (0..groups.len()).max_by_key(|&index| groups[index].members.len());
    let mut notes = Vec::new();
    for (index, fitted) in groups.iter().enumerate() {
        let group = || fitted.name.clone();
        let count = fitted.members.len();
        match fitted.own {
            None if count < MIN_POINTS => {
                notes.push(FitNote::TooFewPoints { group: group(), points: count })
            }
            None => notes.push(FitNote::Undetermined { group: group() }),
            Some(own) if own.small.is_none() => {
                notes.push(FitNote::NoSmallCircle { group: group() })
            }
            Some(_) => {}
        }
        let Some(fit) = fitted.chosen().filter(|fit| fit.rms.radians() > ROUNDING) else {
            continue;
        };
        let indices = fitted.members.iter().map(|&member| member as usize);
        let own_points = Vec::from_iter(indices.clone().map(|index| points[index]));
        let own_weights =
            Vec::from_iter(indices.map(|index| weights.get(index).copied().unwrap_or(1.0)));
        let members = Group { points: &own_points, weights: &own_weights };

        let share = fit.rms.radians() / spread(members);
        let wander = match fitted.own {
            _ if fitted.concentric.is_some() && Some(index) == largest => {
                wander_of(members, fit.circle)
            }
            Some(own) if fitted.concentric.is_none() => own.wander,
            _ => 1.0,
        };
        if share > MAX_SCATTER_SHARE && fitted.own.is_some_and(|own| own.small.is_some()) {
            notes.push(FitNote::Scattered { group: group(), share: share.min(1.0) });
        } else if let points @ 1.. = outliers(members, fit) {
            notes.push(FitNote::Outliers { group: group(), points });
        }
        if wander >= MIN_WANDER {
            notes.push(FitNote::Wander { group: group(), widening: wander.sqrt() });
        }
    }
    notes
}

/// The root mean square of the points' straight distances from their mean.
fn spread(group: Group) -> f64 {
    let total: f64 = group.weights.iter().sum();
    let weighted = group.points.iter().map(|point| point.vector()).zip(group.weights);
    let sum = weighted.clone().map(|(vector, &weight)| vector * weight).reduce(|a, b| a + b);
    let mean = sum.unwrap_or_default() / total;
    (weighted.map(|(vector, weight)| vector.distance_squared(mean) * weight).sum::<f64>() / total)
        .sqrt()
}

/// How many points are outliers, if those make most of the sum of squares; else 0.
fn outliers(group: Group, fit: Fit) -> usize {
    if group.points.len() < MIN_POINTS_FOR_OUTLIERS {
        return 0;
    }
    let square = |(&point, weight)| {
        let residual = fit.circle.residual(point).radians();
        residual * residual * weight
    };
    let mut squares: Vec<f64> = group.points.iter().zip(group.weights).map(square).collect();
    let (_, &mut median, _) =
        squares.select_nth_unstable_by(group.points.len() / 2, f64::total_cmp);
    let far = squares.iter().filter(|&&square| square > OUTLIER_MEDIANS * OUTLIER_MEDIANS * median);
    if 2.0 * far.clone().sum::<f64>() > squares.iter().sum::<f64>() { far.count() } else { 0 }
}
