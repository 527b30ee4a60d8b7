//! Which group each point belongs to.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// A group's name for each point, collected from the names in the points' order.
///
/// ```
/// # use cocircle_geometry as cocircle;
/// use cocircle::Groups;
///
/// let chains = Groups::from_iter(["Hawaii", "Hawaii", "Louisville", "Hawaii"]);
/// assert_eq!(chains.names(), ["Hawaii", "Louisville"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Groups {
    names: Vec<String>,
    /// For each point, an index into `names`.
    of_point: Vec<u32>,
}

impl Groups {
    /// The different names, in the order of their first points.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// How many points there are.
    pub fn point_count(&self) -> usize {
        self.of_point.len()
    }

    /// Each group that has some of `points`, with those. It panics past the last point.
    #[doc(hidden)]
    pub fn split(&self, points: &[u32]) -> Vec<(String, Vec<u32>)> {
        let mut members = vec![Vec::new(); self.names.len()];
        for &point in points {
            members[self.of_point[point as usize] as usize].push(point);
        }
        self.names.iter().cloned().zip(members).filter(|(_, members)| !members.is_empty()).collect()
    }
}

impl<S: AsRef<str>> FromIterator<S> for Groups {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut groups = Self::default();
        let mut known = BTreeMap::<String, u32>::new();
        for name in names {
            let name = name.as_ref();
            let group = known.get(name).copied().unwrap_or_else(|| {
                let next = groups.names.len() as u32;
                groups.names.push(name.into());
                known.insert(name.into(), next);
                next
            });
            groups.of_point.push(group);
        }
        groups
    }
}
