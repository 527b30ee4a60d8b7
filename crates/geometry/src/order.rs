//! One sort for many uses, since each instance of a sort adds kilobytes to the page's download.

/// The indices of `keys` from the least key to the greatest. Ties keep their order.
pub fn ascending(keys: &[f64]) -> Vec<u32> {
    let mut keyed: Vec<(f64, u32)> = keys.iter().copied().zip(0..).collect();
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// `items` from the least key to the greatest.
pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    let keys: Vec<f64> = items.iter().map(key).collect();
    ascending(&keys).into_iter().map(|index| items[index as usize].clone()).collect()
}
