//! Finds points by name.

use super::Names;

/// The indices of the first `count` points whose name is `wanted`, whatever the case; where there
/// are none, those whose name contains it.
pub fn named(names: &Names, count: usize, wanted: &str) -> Vec<usize> {
    let wanted = wanted.trim().to_lowercase();
    let (mut equal, mut containing, mut name) = (Vec::new(), Vec::new(), String::new());
    for index in (0..count).filter(|_| !wanted.is_empty()) {
        name.clear();
        name.extend(names.get(index).chars().flat_map(char::to_lowercase));
        if name == wanted {
            equal.push(index);
        } else if name.contains(&wanted) {
            containing.push(index);
        }
    }
    if equal.is_empty() { containing } else { equal }
}
