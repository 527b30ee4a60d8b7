//! A map of the whole sphere that is small enough to stand on a button.

use std::fmt::Write;

use cocircle_geometry::Point;

use super::coasts::coasts;

/// The contents of an `<svg viewBox="-180 -90 360 180">`: a path of the class `coasts` unless the
/// points are on the sky, and one of the class `dots`, which needs round caps.
pub fn thumbnail(points: &[Point], is_sky: bool) -> String {
    let mut svg = String::from(r#"<path class="coasts" d=""#);
    for coast in coasts().iter().filter(|_| !is_sky) {
        let mut corners = Vec::from_iter(coast.iter().map(|corner| corner.round()));
        corners.dedup();
        for (index, corner) in corners.iter().enumerate() {
            let jumps = index == 0 || (corner.x - corners[index - 1].x).abs() > 180.0;
            _ = write!(svg, "{}{} {}", if jumps { 'M' } else { ' ' }, corner.x, -corner.y);
        }
    }
    svg += r#""/><path class="dots" d=""#;
    // The sky is seen from inside.
    let eastward = if is_sky { -1.0 } else { 1.0 };
    for point in points {
        _ = write!(svg, "M{:.1} {:.1}h0", eastward * point.lon(), -point.lat());
    }
    svg + r#""/>"#
}
